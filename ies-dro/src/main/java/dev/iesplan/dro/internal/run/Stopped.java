package dev.iesplan.dro.internal.run;

import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Status;
import java.util.Optional;
import java.util.OptionalInt;

/** Unwinds a solve that cannot go on, to where its result is put together. It never reaches the user. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final transient Failure failure;

    public Stopped(Status status, String message) {
        this(status, new Failure(message, OptionalInt.empty(), Optional.empty()));
    }

    public Stopped(Status status, Failure failure) {
        super(failure.message(), null, false, false);
        this.status = status;
        this.failure = failure;
    }

    public Status status() {
        return status;
    }

    public Failure failure() {
        return failure;
    }
}
