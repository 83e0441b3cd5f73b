package dev.iesplan.carbon;

/** The period over which emissions and quota are netted before they are priced. */
public enum Settlement {
    /** Once for a whole scenario, whatever its length. */
    PER_SCENARIO,
    /** In each step on its own, so that every step starts again at the first tier. */
    PER_STEP
}
