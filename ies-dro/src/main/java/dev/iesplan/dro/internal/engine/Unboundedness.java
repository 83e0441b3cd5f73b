package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.recourse.Subproblems;
import dev.iesplan.dro.internal.run.Stopped;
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
    private final Context context;
    private final double[] designRay;
    private final Map<Integer, double[]> scenarioRays;

    private Unboundedness(Context context, double[] designRay, Map<Integer, double[]> scenarioRays) {
        this.context = context;
        this.designRay = designRay;
        this.scenarioRays = scenarioRays;
    }

    /** Returns the verdict, or nothing if pairs stand in the ray's way. */
    static Optional<Stopped> settle(Context context, Descent.Round.Unbounded found) {
        Map<Integer, double[]> alongDesign = new HashMap<>();
        for (Map.Entry<Integer, Probe> entry : found.probes().entrySet()) {
            if (entry.getValue() instanceof Probe.Bottomless bottomless) {
                double[] ray = bottomless.relaxed().ray();
                var still = new double[context.firstStage().columnCount()];
                return new Unboundedness(context, still, Map.of(entry.getKey(), ray))
                        .confirm(Diagnosis.unboundedScenario(context, entry.getKey(), ray));
            } else if (entry.getValue() instanceof Probe.Served served) {
                alongDesign.put(entry.getKey(), served.relaxed().values());
            } else {
                return Optional.empty();
            }
        }
        double[] ray = found.trial().design();
        return new Unboundedness(context, ray, alongDesign).confirm(Diagnosis.unboundedDesign(context, ray));
    }

    private Optional<Stopped> confirm(Stopped unbounded) {
        Subproblems subproblems = context.subproblems();
        boolean breaksPair = !context.firstStage().keepsPairs(designRay)
                || IntStream.range(0, subproblems.count())
                        .anyMatch(s -> !subproblems.program(s).keepsPairs(ray(s)));
        if (breaksPair) {
            return Optional.empty();
        }
        try (Subproblems starts = subproblems.changed((s, program) -> starts(program, ray(s)))) {
            Verdict start = Search.run(
                    new Context(
                            starts(context.firstStage(), designRay), starts, context.worstCase(), context.solvers()),
                    SolveOptions.defaults());
            if (start.status() == Status.OPTIMAL) {
                return Optional.of(unbounded);
            }
            boolean mayHavePairs = subproblems.haveIntegers()
                    || !context.firstStage().integrality().isNone();
            return start.status() == Status.INFEASIBLE && mayHavePairs
                    ? Optional.empty()
                    : Optional.of(new Stopped(start.status(), start.failure().orElseThrow()));
        }
    }

    /** In the columns of the scenario's program. The design's are left at 0, since none of its pairs is there. */
    private double[] ray(int scenario) {
        var ray = new double[context.subproblems().program(scenario).columnCount()];
        double[] own = scenarioRays.getOrDefault(scenario, new double[0]);
        System.arraycopy(own, 0, ray, designRay.length, own.length);
        return ray;
    }

    /** The points from which the ray can start, at no cost. */
    private static Program starts(Program program, double[] ray) {
        Limits columns = program.columns().copy();
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k++) {
            if (ray[pairs[k]] > Program.FEASIBILITY) {
                int partner = pairs[k % 2 == 0 ? k + 1 : k - 1];
                columns.upper()[partner] = 0;
            }
        }
        return program.withColumns(columns).withoutCost();
    }
}
