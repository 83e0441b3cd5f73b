package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.DualBound;
import java.util.Arrays;

/** The checked result of one program. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Result {
    /** The same result for the columns from one index up to, but without, another. */
    default Result between(int from, int to) {
        if (this instanceof Solved solved) {
            return Solved.of(Arrays.copyOfRange(solved.values(), from, to), solved.cost(), solved.bound());
        }
        return this instanceof Unbounded unbounded
                ? new Unbounded(Arrays.copyOfRange(unbounded.ray(), from, to))
                : this;
    }
    /**
     * A feasible point. It is within the tolerance of the bound, unless the deadline came first.
     *
     * @param duals of a linear program, from which the bound follows
     */
    record Solved(double[] values, double cost, double bound, DualBound duals) implements Result {
        public static Solved of(double[] values, double cost, double bound) {
            return new Solved(values, cost, Math.min(cost, bound), DualBound.NONE);
        }

        Solved withBound(double newBound) {
            return new Solved(values, cost, Math.min(cost, newBound), duals);
        }
    }

    /**
     * There is no feasible point.
     *
     * @param proof for a linear program whose limits do not cross: multipliers that bound a cost of nothing above 0 (Farkas)
     * @param nearest with a proof: a point that misses the rows by the least
     */
    record Infeasible(DualBound proof, double[] nearest) implements Result {
        public static final Infeasible UNEXPLAINED = new Infeasible(DualBound.NONE, new double[0]);
    }

    /**
     * There is a feasible point from which the cost falls without end.
     *
     * @param ray the direction in which it falls
     */
    record Unbounded(double[] ray) implements Result {}
}
