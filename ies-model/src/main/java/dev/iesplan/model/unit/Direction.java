package dev.iesplan.model.unit;

/** Which way a flow runs, as its unit sees it. */
public enum Direction {
    /** The unit takes from the carrier. */
    INPUT,
    /** The unit feeds the carrier. */
    OUTPUT
}
