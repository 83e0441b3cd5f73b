package dev.iesplan.dro.solve;

/** How a solve ended. After a limit, an interrupt or a numerical failure, the bounds are still valid. */
public enum Status {
    /** The lower bound proves the solution to be within the gap that was asked for. */
    OPTIMAL,
    /** No first stage serves every scenario. */
    INFEASIBLE,
    /** The cost has no lower limit, or that of one scenario alone has none. The failure says which. */
    UNBOUNDED,
    /** The time limit came first. */
    TIME_LIMIT,
    /** The iteration limit came first. */
    ITERATION_LIMIT,
    /** The calling thread was interrupted. Its interrupt flag is still set. */
    INTERRUPTED,
    /** No solver gave a usable answer, or their precision does not suffice for the gap. */
    NUMERICAL_FAILURE
}
