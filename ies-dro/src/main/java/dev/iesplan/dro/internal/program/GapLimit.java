package dev.iesplan.dro.internal.program;

/** How far a cost may lie above its lower bound: the larger of a share of it and an amount. */
public record GapLimit(double relative, double absolute) {
    public static final GapLimit NONE = new GapLimit(0, 0);

    public double at(double cost) {
        return Math.max(absolute, relative * Math.abs(cost));
    }

    public boolean closes(double cost, double bound) {
        return Double.isFinite(cost) && cost - bound <= at(cost);
    }

    public GapLimit times(double share) {
        return new GapLimit(relative * share, absolute * share);
    }
}
