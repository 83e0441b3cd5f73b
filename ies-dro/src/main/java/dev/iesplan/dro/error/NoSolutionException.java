package dev.iesplan.dro.error;

/** A value was asked of a solve that has none. The message says why there is none. */
public final class NoSolutionException extends IesPlanException {
    private static final long serialVersionUID = 1L;

    /** Reports why there are no values. */
    public NoSolutionException(String message) {
        super(message, null);
    }
}
