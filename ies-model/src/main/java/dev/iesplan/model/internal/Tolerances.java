package dev.iesplan.model.internal;

/** The tolerances with which a solution is read, each with its reason. The engine has those with which it is found. */
public final class Tolerances {
    /** The share by which a design may miss a limit or a whole number of modules, since one that was printed does. */
    public static final double DESIGN = 1e-6;

    /** A plan within the default gap may stop this share short of a limit that the optimum reaches. */
    public static final double AT_LIMIT = 1e-3;

    /** The share of a demand that a solver cannot tell from 0. */
    public static final double UNSERVED = 1e-7;

    /** A series that misses a straight line by less than this fraction of its size only does so by rounding. */
    public static final double LINEARITY = 1e-9;

    /** A dual below this, in kWh of shortfall for a unit of a limit, is the solver's noise and names no cause. */
    public static final double NO_EFFECT = 1e-6;

    /** An imbalance below this share of the largest is what the diagnosis's gap leaves, not a cause. */
    public static final double IMBALANCE = 1e-4;

    /** The share by which the range of a metered amount is widened, so that it never binds. */
    public static final double RANGE_MARGIN = 1e-4;

    private Tolerances() {}
}
