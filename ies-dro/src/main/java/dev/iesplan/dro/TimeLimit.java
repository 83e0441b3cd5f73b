package dev.iesplan.dro;

import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.solve.Status;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One time limit for several steps, such as clustering, checking the input, solving and diagnosing. The limit of {@link
 * dev.iesplan.dro.solve.SolveOptions#timeLimit} covers a single search.
 *
 * <p>At the limit, work ends as it does on an interrupt. A solve returns its best solution so far, with the status {@code
 * TIME_LIMIT}. Whatever has no status of its own throws a {@link NoSolutionException}.
 */
public final class TimeLimit {
    private TimeLimit() {}

    /** Does some work on this thread, with all that it asks of the library held to one limit. Of nested limits, the earliest holds. */
    public static <T> T within(Duration limit, Supplier<T> work) {
        Validation.of("Time limit")
                .positive("its length in seconds", limit.toSeconds() + limit.toNanosPart() / 1e9)
                .throwIfInvalid();
        return Deadline.after(Optional.of(limit)).enclosing(work);
    }

    /** Returns {@code INTERRUPTED} if this thread is interrupted, {@code TIME_LIMIT} if its limit has passed, and else nothing. */
    public static Optional<Status> reached() {
        Deadline deadline = Deadline.after(Optional.empty());
        return deadline.isDue() ? Optional.of(deadline.stopped().status()) : Optional.empty();
    }

    /**
     * Lets a long loop end with the rest of the work. The thread's interrupt flag stays as it is.
     *
     * @param work what would be cut short, such as "The clustering"
     * @throws NoSolutionException if the limit has been {@linkplain #reached() reached}
     */
    public static void check(String work) {
        Optional<Status> stop = reached();
        if (stop.isPresent()) {
            throw new NoSolutionException(work
                    + (stop.get() == Status.INTERRUPTED ? " was interrupted." : " was stopped by the time limit."));
        }
    }
}
