package dev.iesplan.io.read;

/** What becomes of negative values in a series. */
public enum Negatives {
    /** They are set to 0, and counted. */
    ZERO,
    /** They are taken as missing, counted, and left to the {@link GapPolicy}. */
    GAP,
    /** They stay. */
    KEEP
}
