package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.model.ScenarioModels;
import dev.iesplan.dro.internal.model.Stage;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.subproblem.Subproblems;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Operates every scenario at a design that the user gives. */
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
            if (!program.meetsRow(i, values)) {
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

    public static List<ScenarioResult> run(ScenarioModels<?> models, double[] design, SolveOptions options) {
        Solvers solvers = Solvers.start(options);
        try (var workers = new Workers(options);
                Subproblems subproblems = Subproblems.write(models, solvers, workers)) {
            var gapLimit = new GapLimit(
                    Math.max(1e-9, Search.gap(options, subproblems.haveIntegers())), 1e-9 * subproblems.costUnit());
            return subproblems.solveRecourse(design, s -> true, Map.of(), gapLimit.times(0.9)).values().stream()
                    .map(recourse -> ScenarioResult.of(
                            recourse,
                            recourse.isSettled(gapLimit) || !solvers.deadline().isDue()
                                    ? Status.OPTIMAL
                                    : solvers.deadline().stopped().status()))
                    .toList();
        } catch (Stopped stop) {
            return IntStream.range(0, models.count())
                    .mapToObj(s -> new ScenarioResult(s, stop.status(), Optional.empty()))
                    .toList();
        }
    }
}
