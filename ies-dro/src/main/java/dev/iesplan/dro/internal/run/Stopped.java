package dev.iesplan.dro.internal.run;

import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Status;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Unwinds a solve that cannot go on, to where its result is put together. It never reaches the user. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Status status;
    private final transient Failure failure;
    private final transient @Nullable Violation violation;

    public Stopped(Status status, String message) {
        this(status, new Failure(message, OptionalInt.empty(), Optional.empty()));
    }

    public Stopped(Status status, Failure failure) {
        this(status, failure, null);
    }

    /** A numerical failure whose row or variable is known only by its index, until someone who has the names says so. */
    public Stopped(Violation violation) {
        this(Status.NUMERICAL_FAILURE, unverified(violation, "no. " + (violation.index() + 1)), violation);
    }

    private Stopped(Status status, Failure failure, @Nullable Violation violation) {
        super(failure.message(), null, false, false);
        this.status = status;
        this.failure = failure;
        this.violation = violation;
    }

    /** Every answer passed its check, and still the bounds are apart. */
    public static Stopped imprecise() {
        return new Stopped(
                Status.NUMERICAL_FAILURE,
                "The solvers' precision does not suffice to close the gap. Ask for a larger one, or choose units"
                        + " that bring the numbers closer in size.");
    }

    /** The same stop, for a program that numbers its rows and columns otherwise. */
    public Stopped renumbered(UnaryOperator<Violation> numbering) {
        return violation == null ? this : new Stopped(numbering.apply(violation));
    }

    /** The same stop, with the name of the row or variable at fault. */
    public Stopped naming(Function<Violation, Optional<String>> names) {
        if (violation == null) {
            return this;
        }
        return new Stopped(status, unverified(violation, names.apply(violation).orElse("added by the engine")));
    }

    private static Failure unverified(Violation violation, String name) {
        String message = "No solver gave an answer that passed the checks: " + violation.describe(name)
                + ". Choose units that bring the numbers closer in size, and replace huge bounds by infinite ones.";
        return new Failure(message, OptionalInt.empty(), Optional.empty());
    }

    public Status status() {
        return status;
    }

    /** Whether a time limit or an interrupt cut the work short. */
    public boolean isFromOutside() {
        return status == Status.TIME_LIMIT || status == Status.INTERRUPTED;
    }

    public Failure failure() {
        return failure;
    }
}
