package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One solve of a problem with scenarios: the search of all designs, and where integers stall that, of narrower boxes.
 */
public final class Search {
    private static final double CONTINUOUS_GAP = 1e-6;
    private static final double INTEGER_GAP = 1e-3;

    /** With more scenarios than this, the decomposed method is the faster. */
    static final int FEW_SCENARIOS = 3;

    private Search() {}

    public static SearchResult solve(ScenarioModels<?> models, Weights weights, SolveOptions options) {
        try {
            Solvers solvers = Solvers.start(options);
            try (var workers = new Workers(options, solvers.deadline());
                    Subproblems subproblems = Subproblems.write(models, solvers, workers)) {
                var longScenarios = new LongScenarios(subproblems, solvers, workers, options);
                if (longScenarios.areCut(weights)) {
                    return longScenarios.solve(weights);
                }
                WorstCaseOracle worstCase = WorstCaseOracle.of(weights.ambiguity(), weights.probabilities());
                return run(new Decomposition(models.first().program(), subproblems, worstCase, solvers), options);
            }
        } catch (Stopped stop) {
            return SearchResult.of(stop, method(options, models.count()));
        }
    }

    /** The gap that was asked for, or else the default. */
    public static double gap(SolveOptions options, boolean integerRecourse) {
        return options.gap().orElse(integerRecourse ? INTEGER_GAP : CONTINUOUS_GAP);
    }

    static SearchResult run(Decomposition problem, SolveOptions options) {
        Subproblems subproblems = problem.subproblems();
        Method method = method(options, subproblems.count());
        Bounds bounds = bounds(problem.firstStage(), subproblems, options, problem.solvers());
        bounds.startHeartbeat();
        try (var root = new Node(problem, bounds)) {
            var tree = new SpatialBranchAndBound(bounds);
            Optional<Stopped> stop = Optional.empty();
            try {
                root.explore(IntStream.range(0, method == Method.SHARED_RECOURSE ? subproblems.count() : 0)
                                .boxed()
                                .toList())
                        .filter(stall -> !tree.closeGap(problem, root.master(), stall))
                        .ifPresent(root::closeByEntering);
                root.solveNeglected();
            } catch (Stopped stopped) {
                stop = Optional.of(bounds.withProgress(stopped, root::obstacles));
            }
            bounds.finish(Math.max(root.master().insideCount(), tree.insideCount()));
            return SearchResult.of(
                    bounds, stop, method, Optional.of(root.master().layout()));
        }
    }

    static Bounds bounds(Program firstStage, Subproblems subproblems, SolveOptions options, Solvers solvers) {
        boolean integerRecourse = subproblems.haveIntegers();
        return new Bounds(
                gap(options, integerRecourse),
                subproblems.costScale(),
                integerRecourse || !firstStage.integrality().isNone(),
                options,
                solvers.deadline());
    }

    private static Method method(SolveOptions options, int scenarios) {
        if (options.method() != Method.AUTOMATIC) {
            return options.method();
        }
        return scenarios <= FEW_SCENARIOS ? Method.SHARED_RECOURSE : Method.DECOMPOSED;
    }
}
