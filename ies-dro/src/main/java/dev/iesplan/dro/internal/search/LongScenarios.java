package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.internal.decomposition.level.LinkedSearch;
import dev.iesplan.dro.internal.decomposition.level.LinkedSearch.NoOptimum;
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

    boolean areCut(Weights weights) {
        if (weights.partSteps().isPresent()) {
            return true;
        }
        int least = subproblems.count() > Search.FEW_SCENARIOS
                ? Cutting.LONG
                : options.method() == Method.DECOMPOSED ? 2 * Cutting.COLUMNS_PER_BLOCK : LONG_IF_FEW;
        return options.method() != Method.SHARED_RECOURSE
                && (IntStream.range(0, subproblems.count()).anyMatch(s -> isCut(s, least))
                        || (design.hasManyShares()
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
        Bounds bounds = run.bounds(problem.firstStage(), subproblems.costScale(), subproblems.haveIntegers());
        Method method = options.method() == Method.AUTOMATIC ? Method.DECOMPOSED : options.method();
        try (var search = new LinkedSearch(problem, bounds, run.solvers(), run.workers(), subproblems::explain)) {
            Optional<Stopped> stop = run(
                            search,
                            method == Method.DECOMPOSED,
                            IntStream.range(0, periods.length).toArray())
                    .map(stopped -> bounds.withProgress(stopped, () -> obstacles(search)));
            if (stop.isEmpty() && !problem.weighing().weighsBlocks()) {
                solveNeglected(problem, bounds);
            }
            bounds.finish(search.insideCount());
            return SearchResult.of(bounds, stop, method, Optional.of(search.layout()));
        }
    }

    /** Solves one scenario at a design. */
    ScenarioResult evaluate(int scenario, double[] design) {
        Bounds bounds = run.inner(options)
                .bounds(subproblems.program(scenario), subproblems.costScale(), subproblems.haveIntegers());
        Optional<Stopped> stop;
        try (var search = new LinkedSearch(
                LinkedProblem.at(design, period(scenario, OptionalInt.empty())),
                bounds,
                run.solvers(),
                run.workers(),
                (failure, any) -> failure)) {
            stop = run(search, true, new int[] {scenario});
        } catch (Stopped stopped) {
            stop = Optional.of(stopped);
        }

        SearchResult result = SearchResult.of(bounds, stop, Method.DECOMPOSED, Optional.empty());
        return new ScenarioResult(
                scenario,
                result.status(),
                result.incumbent().map(found -> found.recourses().get(0).withBound(result.lowerBound())));
    }

    private String obstacles(LinkedSearch search) {
        return search.bestPoints().stream()
                .findFirst()
                .map(point -> new Obstacles()
                        .count(subproblems.models().rewrite(subproblems.version(0)), point)
                        .describe("the operation"))
                .orElse("");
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
        if (length.isEmpty() && design.hasManyShares() && !Cutting.isLong(program, steps)) {
            length = OptionalInt.of(steps.count());
        }
        Cutting cutting = length.isPresent()
                ? Cutting.every(length.getAsInt(), program, designSize, steps)
                : Cutting.chosen(program, designSize, steps);
        return new Period(new Partition(program, design, cutting), subproblems.version(scenario));
    }

    private Optional<Stopped> run(LinkedSearch search, boolean decomposes, int[] scenarios) {
        try {
            return search.closeGap(decomposes).map(reason -> explain(reason, scenarios));
        } catch (Stopped stop) {
            search.joinAfterStop();
            return Optional.of(stop);
        }
    }

    /** What a scenario without weight does is all one to the master, but the user may read it. */
    private void solveNeglected(LinkedProblem problem, Bounds bounds) {
        Incumbent best = bounds.incumbent().orElseThrow();
        var points = new ArrayList<double[]>();
        for (int s = 0; s < best.recourses().size(); s++) {
            IntegerRecourse recourse = best.recourses().get(s);
            if (best.neglects(s)
                    && Vectors.largest(problem.periods().get(s).program().cost(), 0) >= 0) {
                recourse = evaluate(s, best.design())
                        .recourse()
                        .map(recourse::better)
                        .orElse(recourse);
            }
            points.add(Vectors.joined(best.design(), ((Result.Solved) recourse.result()).values()));
        }
        problem.solution(points).ifPresent(bounds::replace);
    }

    private Stopped explain(NoOptimum reason, int[] scenarios) {
        if (!(reason instanceof NoOptimum.Unbounded unbounded)) {
            return scenarios.length == 1
                    ? Explanations.unserved(subproblems.models(), scenarios[0])
                    : new Stopped(Status.INFEASIBLE, "No first stage can serve every scenario.");
        }
        int designSize = subproblems.models().first().program().columnCount();
        double[] design = Arrays.copyOf(unbounded.rays().get(0), designSize);
        for (int k = 0; k < scenarios.length && Vectors.largest(design, 0) < 0; k++) {
            Program program = subproblems.program(scenarios[k]);
            if (Vectors.dot(program.cost(), unbounded.rays().get(k)) < 0) {
                return Explanations.unboundedScenario(
                        subproblems,
                        scenarios[k],
                        Arrays.copyOfRange(unbounded.rays().get(k), designSize, program.columnCount()));
            }
        }
        return Explanations.unbounded(subproblems.models().first().variables(), design);
    }
}
