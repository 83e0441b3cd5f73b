package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Solves every scenario's recourse at a design that the user gives. */
public final class FixedDesign {
    private FixedDesign() {}

    /** Ranges hold only for designs that the first stage allows, so any other is refused. */
    public static double[] designOf(Stage<?> first, Map<Variable, Double> design) {
        Program program = first.program();
        var values = new double[program.columnCount()];
        design.forEach((variable, value) -> values[first.scope().indexOf(variable)] = value);
        var check = Validation.of("Design");
        for (int j = 0; j < values.length; j++) {
            Variable variable = first.variables().get(j);
            String name = "\"" + variable.name() + "\"";
            if (!design.containsKey(variable)) {
                check.problem(name + " has no value, but every first-stage variable needs one.");
            } else {
                check.require(
                        Double.isFinite(values[j]) && program.columns().clamp(j, values[j]) == values[j],
                        name,
                        values[j],
                        "in [" + Validation.text(variable.lower()) + ", " + Validation.text(variable.upper()) + "]");
                check.require(!variable.isInteger() || values[j] == Math.rint(values[j]), name, values[j], "whole");
            }
        }
        check.throwIfInvalid();
        for (int i = 0; i < program.rowCount(); i++) {
            if (!PrimalCheck.meetsRow(program, i, values, Tolerances.GIVEN_ROW_FRACTION)) {
                check.problem("it breaks the first stage's row \""
                        + first.rows().get(i).name() + "\".");
            }
        }
        if (!program.keepsPairs(values)) {
            check.problem("two variables of which at most one may be positive both are.");
        }
        check.throwIfInvalid();
        return values;
    }

    /** Returns a result for each scenario. Those that are done when a stop comes keep theirs. */
    public static List<ScenarioResult> run(ScenarioModels<?> models, double[] design, SolveOptions options) {
        return Run.of(
                options,
                run -> run(models, design, run),
                stop -> IntStream.range(0, models.count())
                        .mapToObj(s -> new ScenarioResult(s, stop.status(), Optional.empty()))
                        .toList());
    }

    static List<ScenarioResult> run(ScenarioModels<?> models, double[] design, Run run) {
        try (Subproblems subproblems = Subproblems.write(models, run.solvers(), run.workers())) {
            var longScenarios = new LongScenarios(subproblems, run);
            IntPredicate isShort = s -> !longScenarios.isCut(s);
            List<ScenarioResult> results = solve(subproblems, isShort, design, run);
            return IntStream.range(0, results.size())
                    .mapToObj(s -> isShort.test(s) ? results.get(s) : longScenarios.evaluate(s, design))
                    .toList();
        }
    }

    private static List<ScenarioResult> solve(Subproblems subproblems, IntPredicate wanted, double[] design, Run run) {
        SolveOptions options = run.options();
        Deadline deadline = run.deadline();

        CostScale scale = subproblems.costScale();
        double gap = Math.max(Tolerances.PRECISION, run.gap(subproblems.haveIntegers()));
        var gapLimit = new GapLimit(gap, Math.max(options.absoluteGap(), scale.precision(0)));
        Predicate<IntegerRecourse> isSettled =
                recourse -> recourse.isSettled(gapLimit.forIntegerCost(recourse.cost(), recourse.magnitude()))
                        || recourse.isSettled(new GapLimit(0, scale.precision(recourse.magnitude())));
        var found = new HashMap<Integer, IntegerRecourse>();
        IntPredicate open =
                s -> Optional.ofNullable(found.get(s)).filter(isSettled).isEmpty();
        // Under a time limit the easy scenarios go first, so that a hard one cannot use up their time.
        for (Effort effort : options.timeLimit().isPresent()
                ? List.of(Effort.BRIEF, Effort.MODERATE, Effort.FULL)
                : List.of(Effort.FULL)) {
            subproblems
                    .trySolving(design, wanted.and(open), gapLimit.times(0.9), effort)
                    .forEach((s, recourse) -> found.merge(s, recourse, IntegerRecourse::better));
        }
        Status unfinished = deadline.isDue() ? deadline.stopped().status() : Status.NUMERICAL_FAILURE;
        return IntStream.range(0, subproblems.count())
                .mapToObj(s -> Optional.ofNullable(found.get(s))
                        .map(recourse ->
                                ScenarioResult.of(recourse, isSettled.test(recourse) ? Status.OPTIMAL : unfinished))
                        .orElseGet(() -> new ScenarioResult(s, unfinished, Optional.empty())))
                .toList();
    }
}
