package dev.iesplan.dro.internal.solver;

/** A checked verdict on one program. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Result {
    /**
     * A feasible point. It is within the tolerance of the bound, unless the deadline came first.
     *
     * @param duals of a linear program, where the solver has them
     */
    record Solved(double[] values, double cost, double bound, Duals duals) implements Result {
        public static Solved of(double[] values, double cost, double bound) {
            return new Solved(values, cost, Math.min(cost, bound), Duals.NONE);
        }

        Solved withBound(double newBound) {
            return new Solved(values, cost, Math.min(cost, newBound), duals);
        }
    }

    /**
     * There is no feasible point.
     *
     * @param proof for a linear program whose limits do not cross: prices that bound a cost of nothing above 0
     * @param nearest with a proof: a point that misses the rows by the least
     */
    record Infeasible(Duals proof, double[] nearest) implements Result {
        public static final Infeasible UNEXPLAINED = new Infeasible(Duals.NONE, new double[0]);
    }

    /**
     * There is a feasible point from which the cost falls without end.
     *
     * @param ray the direction in which it falls
     */
    record Unbounded(double[] ray) implements Result {}
}
