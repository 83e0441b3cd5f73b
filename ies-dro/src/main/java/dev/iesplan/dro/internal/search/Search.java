package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.tree.DesignNode;
import dev.iesplan.dro.internal.search.tree.DesignTree;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One solve of a problem with scenarios: the search of all designs, and where integers stall that, of narrower boxes.
 */
public final class Search {

    private Search() {}

    public static SearchResult solve(ScenarioModels<?> models, Weights weights, SolveOptions options) {
        return Run.of(
                options,
                run -> solve(models, weights, run),
                stop -> SearchResult.of(stop, MethodChoice.of(options, models.count())));
    }

    static SearchResult solve(ScenarioModels<?> models, Weights weights, Run run) {
        try (Subproblems subproblems = Subproblems.write(models, run.solvers(), run.workers())) {
            var longScenarios = new LongScenarios(subproblems, run);
            SolveOptions options = run.options();
            boolean isWide =
                    options.method() == Method.AUTOMATIC && options.blockSteps().isEmpty() && longScenarios.isWide();
            if (weights.partSteps().isPresent() || (!isWide && longScenarios.areCut())) {
                return longScenarios.solve(weights);
            }
            WorstCaseOracle worstCase = WorstCaseOracle.of(weights.ambiguity(), weights.probabilities());
            return solve(
                    new Decomposition(models.first().program(), subproblems, worstCase, run.solvers()),
                    isWide ? Method.SHARED_RECOURSE : MethodChoice.of(options, subproblems.count()),
                    run);
        }
    }

    static SearchResult solve(Decomposition problem, Method method, Run run) {
        Subproblems subproblems = problem.subproblems();

        Bounds bounds = run.bounds(problem.firstStage(), subproblems.costScale(), subproblems.haveIntegers());
        List<Integer> inside = IntStream.range(0, method == Method.SHARED_RECOURSE ? subproblems.count() : 0)
                .boxed()
                .toList();
        try (var root = new ScenarioNode(problem, inside, bounds, run)) {
            return search(root, bounds, method, run);
        }
    }

    /** Searches all designs, and puts the result together however that ends. */
    static SearchResult search(DesignNode root, Bounds bounds, Method method, Run run) {
        var tree = new DesignTree(bounds, run.deadline());
        Optional<Stopped> stop = Optional.empty();
        try {
            tree.closeGap(root);
            root.solveNeglected();
            run.deadline().check();
        } catch (Stopped stopped) {
            stop = Optional.of(bounds.withProgress(stopped, root::obstacles));
        }
        bounds.finish(tree.insideCount());
        return SearchResult.of(bounds, stop, method, Optional.of(root.master()));
    }
}
