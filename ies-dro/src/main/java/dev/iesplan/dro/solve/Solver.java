package dev.iesplan.dro.solve;

/** The solvers that OR-Tools can drive. */
public enum Solver {
    /** Google's simplex. Bundled; no integers. */
    GLOP,
    /** COIN-OR's simplex. Bundled; no integers. */
    CLP,
    /** Bundled; with integers. It gives no duals, so linear programs go to GLOP. */
    SCIP,
    /** Bundled; with integers. */
    HIGHS,
    /** Needs its own installation and licence. */
    GUROBI,
    /** Needs its own installation and licence, and an OR-Tools built against it. */
    CPLEX,
    /** Needs its own installation and licence. */
    XPRESS
}
