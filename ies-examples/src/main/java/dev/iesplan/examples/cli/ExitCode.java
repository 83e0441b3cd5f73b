package dev.iesplan.examples.cli;

import dev.iesplan.dro.solve.Status;

/** What the process tells its caller. */
final class ExitCode {
    /** There is a result, which a limit may have left short of the gap. */
    static final int OK = 0;

    /** Something failed that is not the input's fault. */
    static final int FAILURE = 1;

    static final int BAD_INPUT = 2;
    static final int INFEASIBLE = 3;

    /** The solve stopped before it had a plan. */
    static final int NO_PLAN = 4;

    private ExitCode() {}

    static int of(Status status, boolean hasPlan) {
        return switch (status) {
            case INFEASIBLE -> INFEASIBLE;
            // Only the input can let a cost fall without end.
            case UNBOUNDED -> BAD_INPUT;
            case OPTIMAL, TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED, NUMERICAL_FAILURE -> hasPlan ? OK : NO_PLAN;
        };
    }
}
