package dev.iesplan.dro.internal.problem.program;

/**
 * Every tolerance of the engine, with its reason.
 *
 * <p>Each fraction refers to the terms of the one row, column or sum that is being judged. None refers to a mean over the
 * problem, since one huge cost or limit would then excuse an error in all the others.
 */
public final class Tolerances {
    /**
     * What floating point may leave of a sum that should be 0, as a fraction of its terms. A double has 16 digits, and
     * solving a linear system costs up to three. Below this, not even the sign of the sum is known.
     */
    public static final double ROUNDING = 1e-13;

    /** How far a variable may lie from where a row needs it, in its own measure. The solvers work to no less. */
    public static final double FEASIBILITY = 1e-7;

    /**
     * By how much a row may be missed, as a fraction of its largest continuous term. Terms of 1e9 that cancel may stand in
     * a row that balances 50, so this is as little as leaves room for {@link #ROUNDING} to pass through a few rows.
     */
    public static final double ROW_FRACTION = 1e-11;

    /** The same, for the first stage's rows at a design that the user gives, which may have been printed and read. */
    public static final double GIVEN_ROW_FRACTION = 1e-7;

    /**
     * The least gap that is claimed, as a fraction of a cost's terms, and likewise the least fraction of its terms by which a
     * proof of infeasibility or a ray counts. A row that is missed within its tolerance can move a cost by nearly this.
     */
    public static final double PRECISION = 1e-9;

    /** How far an optimum may lie from its dual bound, as a fraction of the cost's terms: a tenth of the default gap. */
    public static final double DUALITY_GAP = 1e-7;

    /**
     * Mixed-integer solvers meet rows and integers to about 1e-6, and a cost that is made exact afterwards moves by that
     * fraction of its terms. A cost that moves by more has leaked through a large bound.
     */
    public static final double INTEGER_PRECISION = 1e-6;

    /** Bounds that cross by more than this fraction of the cost's terms show that a solver was wrong, not imprecise. */
    public static final double CONTRADICTION = 1e-6;

    /**
     * The solvers cannot scale a row whose coefficients differ by more than this factor, nor see a cost that is this much
     * smaller than 1. Such numbers are avoided where the engine has a choice.
     */
    public static final double TINY = 1e-7;

    /** A variable that rests on a bound this large, for no reason, takes digits from all that shares a row with it. */
    public static final double HUGE = 1e6;

    /** The least tolerance that the linear solvers accept. They are set to it once an answer at their own has failed. */
    public static final double STRICT = 1e-10;

    /** HiGHS drops coefficients below this, which is the least that it can be set to. */
    public static final double LEAST_COEFFICIENT = 1e-12;

    /**
     * A recourse is probed this fraction inside the box of its deviations. On a face, a term may vanish and take its row
     * with it.
     */
    public static final double PROBE_INSET = 1e-6;

    /** How far given probabilities may be from summing to 1: those of a double, added up over millions of scenarios. */
    public static final double PROBABILITY_SUM = 1e-9;

    /** The same for an ambiguity set's answer, which starts from those and rounds again. */
    public static final double WORST_CASE_SUM = 1e-8;

    /** A probability that is negative by less is what is left of moving all of a weight away. */
    public static final double NEGATIVE_PROBABILITY = 1e-12;

    private Tolerances() {}
}
