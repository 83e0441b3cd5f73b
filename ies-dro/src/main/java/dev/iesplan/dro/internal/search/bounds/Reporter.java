package dev.iesplan.dro.internal.search.bounds;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells the user's listener how a solve stands. */
final class Reporter {
    private final SolveOptions options;
    private final Deadline deadline;
    private Duration lastReport = Duration.ZERO;
    private @Nullable CallbackException failure;

    Reporter(SolveOptions options, Deadline deadline) {
        this.options = options;
        this.deadline = deadline;
    }

    /** From now on, breaks any silence that is longer than the options allow. */
    void startHeartbeat(Supplier<Iteration> underWay) {
        options.heartbeat()
                .ifPresent(silence -> deadline.onEveryLook(() -> {
                    if (failure == null && deadline.elapsed().minus(lastReport).compareTo(silence) >= 0) {
                        try {
                            report(underWay.get());
                        } catch (CallbackException e) {
                            // A native solver may be running, which must be stopped before anything unwinds.
                            failure = e;
                            deadline.abandon();
                        }
                    }
                }));
    }

    /** Ends the heartbeat, and throws what the listener threw during it. */
    void stopHeartbeat() {
        deadline.onEveryLook(() -> {});
        if (failure != null) {
            throw failure;
        }
    }

    void report(Iteration iteration) {
        try {
            options.listener().accept(iteration);
        } catch (RuntimeException e) {
            throw new CallbackException("The listener", null, e);
        } finally {
            lastReport = deadline.elapsed();
        }
    }
}
