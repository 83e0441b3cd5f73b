package dev.iesplan.dro.internal.run;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells the user's listener how a run stands. What the listener throws stops the run, and is kept until the run has
 * ended: a heartbeat may come while native solvers are at work, and nothing may be freed under them.
 */
public final class Reporter {

    private final Consumer<Iteration> listener;
    private final Deadline deadline;
    private Supplier<Iteration> standing;
    private Duration lastReport = Duration.ZERO;
    private @Nullable Throwable failure;

    private Reporter(Consumer<Iteration> listener, Deadline deadline) {
        this.listener = listener;
        this.deadline = deadline;
        double far = Double.POSITIVE_INFINITY;
        this.standing = () -> new Iteration(1, -far, far, far, 0, deadline.elapsed());
    }

    /** Starts the heartbeat, if the options ask for one. */
    public static Reporter start(SolveOptions options, Deadline deadline) {
        var reporter = new Reporter(options.listener(), deadline);
        options.heartbeat().ifPresent(silence -> deadline.onEveryLook(() -> reporter.breakSilence(silence)));
        return reporter;
    }

    /** For a search within another, of which the listener hears nothing. */
    public Reporter silent() {
        return new Reporter(iteration -> {}, deadline);
    }

    /** Sets what a heartbeat reports from now on. */
    public void follow(Supplier<Iteration> underWay) {
        standing = underWay;
    }

    public void report(Iteration iteration) {
        try {
            if (failure == null) {
                listener.accept(iteration);
            }
        } catch (Throwable thrown) {
            failure = thrown;
            deadline.abandon();
        }
        lastReport = deadline.elapsed();
    }

    /** Ends the heartbeat, and throws what the listener threw. */
    public void finish() {
        deadline.onEveryLook(() -> {});
        if (failure instanceof Error error) {
            throw error;
        } else if (failure != null) {
            throw new CallbackException("The listener", null, failure);
        }
    }

    private void breakSilence(Duration longest) {
        if (deadline.elapsed().minus(lastReport).compareTo(longest) >= 0) {
            report(standing.get());
        }
    }
}
