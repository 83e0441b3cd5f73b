package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.Result.Solved;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A solver's claim of a linear optimum, put to the check.
 *
 * @param bound the best that follows from its duals
 * @param violation why it is refused, if it is
 */
@SuppressWarnings("ArrayRecordComponent")
record LinearCheck(Program program, double[] values, DualBound bound, Optional<Violation> violation) {
    static LinearCheck of(Program program, double[] point, double[] duals) {
        var values = new double[point.length];
        Arrays.setAll(values, j -> program.columns().clamp(j, point[j]));
        DualBound bound = DualBound.of(program, duals);
        // A dual that should be 0 and is 1e-17 can spoil the proof. Any multipliers may be tried, so try without those.
        for (double noise = Tolerances.ROUNDING;
                noise < Tolerances.TINY && !proves(bound, program, values);
                noise *= 1000) {
            DualBound cleaned = DualBound.of(program, without(noise, duals));
            bound = cleaned.value() > bound.value() ? cleaned : bound;
        }
        bound = DualRepair.of(program, bound);
        Optional<Violation> violation = PrimalCheck.ofRows(program, values);
        if (violation.isEmpty() && !proves(bound, program, values)) {
            violation = Optional.of(bound.weakest(program, values));
        }
        return new LinearCheck(program, values, bound, violation);
    }

    /** Returns the optimum, if it passed. */
    Optional<Solved> optimum() {
        double cost = program.objective(values);
        return violation.isPresent()
                ? Optional.empty()
                : Optional.of(new Solved(values, cost, Math.min(cost, bound.value()), bound));
    }

    /** If a variable rests on a huge bound that no reduced cost presses on, returns the program without any such. */
    Optional<Program> withoutIdleBounds() {
        Limits columns = program.columns();
        if (IntStream.range(0, values.length)
                .noneMatch(j ->
                        isIdle(j, values[j]) && (values[j] == columns.lower()[j] || values[j] == columns.upper()[j]))) {
            return Optional.empty();
        }
        Limits open = columns.copy();
        for (int j = 0; j < values.length; j++) {
            open.lower()[j] =
                    open.lower()[j] < 0 && isIdle(j, open.lower()[j]) ? Double.NEGATIVE_INFINITY : open.lower()[j];
            open.upper()[j] =
                    open.upper()[j] > 0 && isIdle(j, open.upper()[j]) ? Double.POSITIVE_INFINITY : open.upper()[j];
        }
        return Optional.of(program.withColumns(open));
    }

    private boolean isIdle(int column, double limit) {
        return Math.abs(limit) >= Tolerances.HUGE
                && bound.reducedCosts()[column] * limit >= 0
                && Math.abs(program.columns().clamp(column, 0)) < Tolerances.HUGE;
    }

    /** A cost below the bound is no better than one above: it was bought with the rows' tolerance. */
    private static boolean proves(DualBound bound, Program program, double[] values) {
        double distance = Math.abs(program.objective(values) - bound.value());
        double allowed = Tolerances.DUALITY_GAP * program.magnitude(values) + Tolerances.ROUNDING * bound.magnitude();
        return Double.isFinite(distance)
                && (distance <= allowed
                        || distance <= allowed + Tolerances.PRECISION * Vectors.smallest(program.cost()));
    }

    private static double[] without(double noise, double[] duals) {
        int largest = Vectors.largest(duals, 0);
        double least = largest < 0 ? 0 : noise * Math.abs(duals[largest]);
        return Arrays.stream(duals)
                .map(dual -> Math.abs(dual) < least ? 0 : dual)
                .toArray();
    }
}
