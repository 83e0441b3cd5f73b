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

/**
 * Settles what an unbounded relaxation means, without putting every scenario into one program.
 *
 * <p>Integers do not stop a ray. So the problem is unbounded if it has a solution from which the ray can start: one in
 * which the other variable of each pair that the ray moves is 0.
 */
final class Unboundedness {
    private Unboundedness() {}

    /** Returns the verdict, or nothing if pairs stand in the ray's way. */
    static Optional<Stopped> settle(Context context, Descent.Round.Unbounded found) {
        Map<Integer, double[]> rays = new HashMap<>();
        Stopped verdict = null;
        for (Map.Entry<Integer, Probe> entry : found.probes().entrySet()) {
            if (entry.getValue() instanceof Probe.Bottomless bottomless) {
                rays = Map.of(entry.getKey(), bottomless.relaxed().ray());
                verdict = Diagnosis.unboundedScenario(
                        context, entry.getKey(), bottomless.relaxed().ray());
                break;
            } else if (entry.getValue() instanceof Probe.Served served
                    && found.trial().isRay()) {
                rays.put(entry.getKey(), served.relaxed().values());
            }
        }
        int designSize = context.firstStage().columnCount();
        double[] designRay = verdict == null ? found.trial().design() : new double[designSize];
        Map<Integer, double[]> moving = rays;
        try (Subproblems starts = context.subproblems()
                .changed((s, program) ->
                        start(program, moving.getOrDefault(s, new double[program.columnCount()]), designSize))) {
            Program firstStage = start(context.firstStage(), designRay, 0);
            if (breaksPair(context.firstStage(), designRay, 0)
                    || moving.keySet().stream()
                            .anyMatch(s -> breaksPair(context.subproblems().program(s), moving.get(s), designSize))) {
                return Optional.empty();
            }
            var feasibility = new Context(firstStage, starts, context.worstCase(), context.solvers());
            Verdict start = Search.run(feasibility, SolveOptions.defaults());
            if (start.status() == Status.OPTIMAL) {
                return Optional.of(verdict == null ? Diagnosis.unboundedDesign(context, designRay) : verdict);
            }
            boolean restricted = context.subproblems().haveIntegers()
                    || !context.firstStage().integrality().isNone();
            return start.status() == Status.INFEASIBLE && restricted
                    ? Optional.empty()
                    : Optional.of(new Stopped(start.status(), start.failure().orElseThrow()));
        }
    }

    private static boolean breaksPair(Program program, double[] ray, int shift) {
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (ray[pairs[k] - shift] > 0 && ray[pairs[k + 1] - shift] > 0) {
                return true;
            }
        }
        return false;
    }

    /** The points from which the ray can start, at no cost. */
    private static Program start(Program program, double[] ray, int shift) {
        Limits columns = program.columns().copy();
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k++) {
            if (ray[pairs[k] - shift] > 0) {
                columns.upper()[pairs[k ^ 1]] = 0;
            }
        }
        return program.withColumns(columns).withoutCost();
    }
}
