package dev.iesplan.dro.internal.problem.program;

/** How far a cost may lie above its lower bound: the larger of a fraction of it and an amount. */
public record GapLimit(double relative, double absolute) {
    public static final GapLimit NONE = new GapLimit(0, 0);

    public double at(double cost) {
        return Math.max(absolute, relative * Math.abs(cost));
    }

    public boolean closes(double cost, double bound) {
        return Double.isFinite(cost) && cost - bound <= at(cost);
    }

    /**
     * The limit for an integer program's cost, given the sum of the sizes of its terms. No fraction of a cost of 0 can be
     * proven, so one whose terms cancel within the solvers' precision is held to that precision instead.
     */
    public GapLimit forIntegerCost(double cost, double magnitude) {
        double zero = Math.min(relative, Tolerances.INTEGER_PRECISION) * magnitude;
        return new GapLimit(
                relative, Math.max(absolute, Math.abs(cost) <= zero ? zero : Tolerances.ROW_FRACTION * magnitude));
    }

    public GapLimit times(double fraction) {
        return new GapLimit(relative * fraction, absolute * fraction);
    }
}
