package dev.iesplan.dro.error;

import org.jspecify.annotations.Nullable;

/** A solver cannot be loaded, or cannot do what was asked of it. */
public final class SolverException extends IesPlanException {
    private static final long serialVersionUID = 1L;

    /** Reports what the solver cannot do, with the underlying failure if there is one. */
    public SolverException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
