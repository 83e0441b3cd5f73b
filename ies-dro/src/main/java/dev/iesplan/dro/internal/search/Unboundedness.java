package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.failure.Explanations;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Settles what an unbounded relaxation means, without putting every scenario into one program.
 *
 * <p>Integers do not stop a ray. So the problem is unbounded if it has a solution from which the ray can start: one in
 * which the other variable of each pair that the ray moves is 0.
 */
final class Unboundedness {
    private final Decomposition problem;
    private final double[] designRay;
    private final Map<Integer, double[]> scenarioRays;

    private Unboundedness(Decomposition problem, double[] designRay, Map<Integer, double[]> scenarioRays) {
        this.problem = problem;
        this.designRay = designRay;
        this.scenarioRays = scenarioRays;
    }

    /** Returns how the solve ends, or nothing if pairs stand in the ray's way. */
    static Optional<Stopped> settle(Decomposition problem, BendersDecomposition.Round.Unbounded found, Run run) {
        Map<Integer, double[]> alongDesign = new HashMap<>();
        for (Map.Entry<Integer, RelaxedRecourse> entry : found.relaxations().entrySet()) {
            if (entry.getValue() instanceof RelaxedRecourse.Unbounded bottomless) {
                double[] ray = bottomless.relaxed().ray();
                var still = new double[problem.firstStage().columnCount()];
                return new Unboundedness(problem, still, Map.of(entry.getKey(), ray))
                        .confirm(Explanations.unboundedScenario(problem.subproblems(), entry.getKey(), ray), run);
            } else if (entry.getValue() instanceof RelaxedRecourse.Optimal feasible) {
                alongDesign.put(entry.getKey(), feasible.relaxed().values());
            } else {
                return Optional.empty();
            }
        }
        double[] ray = found.trial().design();
        return new Unboundedness(problem, ray, alongDesign)
                .confirm(Explanations.unbounded(problem.subproblems(), ray, Map.of()), run);
    }

    private Optional<Stopped> confirm(Stopped unbounded, Run run) {
        Subproblems subproblems = problem.subproblems();
        boolean breaksPair = !problem.firstStage().keepsPairs(designRay)
                || IntStream.range(0, subproblems.count())
                        .anyMatch(s -> !subproblems.program(s).keepsPairs(ray(s)));
        if (breaksPair) {
            return Optional.empty();
        }
        try (Subproblems starts = subproblems.changed((s, program) -> starts(program, ray(s)))) {
            SearchResult start = Search.solve(
                    new Decomposition(
                            starts(problem.firstStage(), designRay), starts, problem.worstCase(), problem.solvers()),
                    MethodChoice.of(SolveOptions.defaults(), subproblems.count()),
                    run.inner(SolveOptions.defaults()));
            if (start.status() == Status.OPTIMAL) {
                return Optional.of(unbounded);
            }
            boolean mayHavePairs = subproblems.haveIntegers()
                    || !problem.firstStage().integrality().isNone();
            return start.status() == Status.INFEASIBLE && mayHavePairs
                    ? Optional.empty()
                    : Optional.of(new Stopped(start.status(), start.failure().orElseThrow()));
        }
    }

    /** In the columns of the scenario's program. The design's are left at 0, since none of its pairs is there. */
    private double[] ray(int scenario) {
        var ray = new double[problem.subproblems().program(scenario).columnCount()];
        double[] own = scenarioRays.getOrDefault(scenario, new double[0]);
        System.arraycopy(own, 0, ray, designRay.length, own.length);
        return ray;
    }

    /** The points from which the ray can start, at no cost. */
    private static Program starts(Program program, double[] ray) {
        Limits columns = program.columns().copy();
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k++) {
            if (ray[pairs[k]] > Tolerances.FEASIBILITY) {
                int partner = pairs[k % 2 == 0 ? k + 1 : k - 1];
                columns.upper()[partner] = 0;
            }
        }
        return program.withColumns(columns).withoutCost();
    }
}
