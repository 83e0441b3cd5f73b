package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.internal.decomposition.linked.Blocks;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.decomposition.linked.LinkedProblem;
import dev.iesplan.dro.internal.decomposition.linked.Period;
import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.blocks.Cutting;
import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.search.failure.Explanations;
import dev.iesplan.dro.internal.search.failure.Obstacles;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Decides whether scenarios are solved as linked blocks, and solves those that are: long ones, or many that share a budget. */
final class LongScenarios {
    /** A few scenarios would stand in the master whole, which is the slower way from about this many columns. */
    private static final int LONG_IF_FEW = 8_000;

    private final Subproblems subproblems;
    private final Run run;
    private final SolveOptions options;
    private final FirstStageUse design;

    LongScenarios(Subproblems subproblems, Run run) {
        this.subproblems = subproblems;
        this.run = run;
        this.options = run.options();
        this.design = FirstStageUse.of(
                subproblems.models().first().program().columnCount(),
                IntStream.range(0, subproblems.count())
                        .mapToObj(subproblems::program)
                        .toList());
    }

    boolean isWide() {
        return MethodChoice.isWide(subproblems, design, areCut(), run.gap(subproblems.haveIntegers()));
    }

    boolean areCut() {
        int least = subproblems.count() > MethodChoice.FEW_SCENARIOS
                ? Cutting.LONG
                : options.method() == Method.DECOMPOSED ? 2 * Cutting.COLUMNS_PER_BLOCK : LONG_IF_FEW;
        return options.method() != Method.SHARED_RECOURSE
                && (IntStream.range(0, subproblems.count()).anyMatch(s -> isCut(s, least))
                        || (design.hasManyAllowances()
                                && IntStream.range(0, subproblems.count())
                                        .allMatch(s -> subproblems.steps(s).count() > 0)));
    }

    /** Whether a scenario is cut to be solved by itself. */
    boolean isCut(int scenario) {
        return options.method() != Method.SHARED_RECOURSE && isCut(scenario, Cutting.LONG);
    }

    SearchResult solve(Weights weights) {
        var periods = new Period[subproblems.count()];
        run.workers().forEach(periods.length, s -> periods[s] = period(s, weights.partSteps()));
        var problem = LinkedProblem.of(subproblems.models().first().program(), List.of(periods), weights);
        return solve(problem, run);
    }

    /** Solves one scenario at a design. */
    ScenarioResult evaluate(int scenario, double[] design) {
        try {
            SearchResult result =
                    solve(LinkedProblem.at(design, period(scenario, OptionalInt.empty())), run.inner(options));
            return new ScenarioResult(
                    scenario,
                    result.status(),
                    result.incumbent().map(found -> found.recourses().get(0).withBound(result.lowerBound())));
        } catch (Stopped stop) {
            return new ScenarioResult(scenario, stop.status(), Optional.empty());
        }
    }

    private SearchResult solve(LinkedProblem problem, Run within) {
        Bounds bounds = within.bounds(problem.firstStage(), subproblems.costScale(), subproblems.haveIntegers());
        Method method = options.method() == Method.AUTOMATIC ? Method.DECOMPOSED : options.method();
        try (var blocks = new Blocks(problem, false, run.solvers(), run.workers(), subproblems::explain)) {
            return Search.search(
                    new BlockNode(this, new LinkedMaster(problem, blocks), bounds, within), bounds, method, within);
        }
    }

    String obstacles(LinkedProblem problem, double[] pointOfFirst) {
        return new Obstacles()
                .count(subproblems.models().rewrite(problem.periods().get(0).version()), pointOfFirst)
                .describe("the operation");
    }

    private boolean isCut(int scenario, int leastColumns) {
        return subproblems.steps(scenario).count() > 1
                && (options.blockSteps().isPresent()
                        || subproblems.program(scenario).columnCount() > leastColumns);
    }

    private Period period(int scenario, OptionalInt partSteps) {
        run.deadline().check();
        Program program = subproblems.program(scenario);
        Steps steps = subproblems.steps(scenario);
        int designSize = design.designSize();
        if (partSteps.isPresent() && steps.count() == 0) {
            throw new InvalidInputException(
                    "Scenario \"" + subproblems.models().name(scenario)
                            + "\": its parts are to be weighed, but none of its variables has a step. Give them theirs with Model.inStep.");
        }
        OptionalInt length = partSteps.isPresent() ? partSteps : options.blockSteps();
        if (length.isEmpty() && design.hasManyAllowances() && !Cutting.isLong(program, steps)) {
            length = OptionalInt.of(steps.count());
        }
        Cutting cutting = length.isPresent()
                ? Cutting.every(length.getAsInt(), program, designSize, steps)
                : Cutting.chosen(program, designSize, steps);
        return new Period(new Partition(program, design, cutting), subproblems.version(scenario));
    }

    /** Ends a search whose bounds are closed. What a scenario without weight does is all one to them, but the user may read it. */
    void finish(LinkedProblem problem, Bounds bounds, boolean wereInside) {
        Incumbent best = bounds.incumbent()
                .orElseThrow(() -> problem.periods().size() == 1
                        ? Explanations.unserved(
                                subproblems.models(),
                                problem.periods().get(0).version().scenario())
                        : new Stopped(Status.INFEASIBLE, "No first stage can serve every scenario."));
        boolean weighsBlocks = problem.weighing().weighsBlocks();
        if (!weighsBlocks && problem.periods().size() == 1) {
            return;
        }
        var points = new ArrayList<double[]>();
        for (int s = 0; s < best.recourses().size(); s++) {
            IntegerRecourse recourse = best.recourses().get(s);
            if (!weighsBlocks
                    && best.neglects(s)
                    && Vectors.largest(problem.periods().get(s).program().cost(), 0) >= 0) {
                recourse = evaluate(s, best.design())
                        .recourse()
                        .map(recourse::better)
                        .orElse(recourse);
            }
            points.add(Vectors.joined(best.design(), ((Result.Solved) recourse.result()).values()));
        }
        if (weighsBlocks) {
            // Where few parts carry all the weight, one of them may only have tied with the true worst, and could cost
            // less too.
            boolean areMost = 2
                            * IntStream.range(0, best.worst().length)
                                    .filter(best::neglects)
                                    .count()
                    >= best.worst().length;
            new NeglectedParts(problem, points, bounds.gapLimit(), run.solvers())
                    .solve(part -> areMost || best.neglects(part), wereInside);
        }

        problem.solution(points).ifPresent(bounds::replace);
    }

    /** @param rays along which the cost falls without end, one for each period */
    Stopped unbounded(LinkedProblem problem, List<double[]> rays) {
        var own = new TreeMap<Integer, double[]>();
        for (int k = 0; k < rays.size(); k++) {
            Period period = problem.periods().get(k);
            own.put(
                    period.version().scenario(),
                    Arrays.copyOfRange(
                            rays.get(k), problem.designSize(), period.program().columnCount()));
        }
        return Explanations.unbounded(subproblems, Arrays.copyOf(rays.get(0), problem.designSize()), own);
    }
}
