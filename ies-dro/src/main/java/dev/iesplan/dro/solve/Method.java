package dev.iesplan.dro.solve;

/** Where the scenarios stand during column-and-constraint generation. Every method gives the same optimum. */
public enum Method {
    /** The engine chooses, by the number of scenarios. */
    AUTOMATIC,
    /** The master holds one copy of every scenario from the start. Right for a few. */
    SHARED_RECOURSE,
    /** Scenarios are solved in parallel outside the master, send it cuts, and enter it only as needed. */
    DECOMPOSED
}
