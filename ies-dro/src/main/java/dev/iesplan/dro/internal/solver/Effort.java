package dev.iesplan.dro.internal.solver;

/** How long a solve with integers may search. It counts nodes and not time, so that its result can be repeated. */
public enum Effort {
    /** Rounding all integers and pairs at once. */
    ROUNDING,
    /** Then rounding a few at a time, with big numbers cut down to what the design needs. */
    DIVE,
    /** Then cuts, and a few dozen nodes on the warm linear solver. */
    BRIEF,
    /** Then a few more on a mixed-integer solver, with its cuts and heuristics. */
    MODERATE,
    /** Until the gap is closed. */
    FULL
}
