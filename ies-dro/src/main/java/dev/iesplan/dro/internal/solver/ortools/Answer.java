package dev.iesplan.dro.internal.solver.ortools;

/**
 * What a solver claims, before anyone has checked it.
 *
 * @param values empty unless it has a point
 * @param duals empty unless it has true duals
 * @param bound of a mixed-integer solve; −∞ where it has none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Answer(Claim claim, double[] values, double[] duals, double bound) {
    /** How the solver says that it ended. */
    public enum Claim {
        OPTIMAL,
        /** Infeasible or unbounded: the solvers mistake one for the other. */
        NO_OPTIMUM,
        /** It stopped early or gave up. */
        UNFINISHED
    }

    public boolean hasPoint() {
        return values.length > 0;
    }

    public static Answer of(Claim claim) {
        return new Answer(claim, new double[0], new double[0], Double.NEGATIVE_INFINITY);
    }
}
