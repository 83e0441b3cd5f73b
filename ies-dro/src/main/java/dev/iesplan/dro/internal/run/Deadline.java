package dev.iesplan.dro.internal.run;

import dev.iesplan.dro.solve.Status;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells every thread of a run when to stop: at the time limit, once the calling thread is interrupted, or once the user's
 * listener has thrown.
 */
public final class Deadline {

    /** How long a stopped run may take to turn its last design into a solution. */
    private static final double GRACE_SECONDS = 1.2;

    /** The deadline of all that a thread is doing, if the user has set one. */
    private static final ThreadLocal<@Nullable Deadline> ENCLOSING = new ThreadLocal<>();

    private final Thread caller = Thread.currentThread();
    private final long started = System.nanoTime();
    private final boolean interruptible;
    private volatile double limitSeconds;
    private volatile boolean interrupted;
    private volatile boolean inGrace;
    private volatile boolean abandoned;
    private Runnable heartbeat = () -> {};

    private Deadline(double limitSeconds, boolean interruptible) {
        this.limitSeconds = limitSeconds;
        this.interruptible = interruptible;
    }

    /** A run also ends with the deadline that encloses it. If that has passed, the grace counts from then. */
    public static Deadline after(Optional<Duration> limit) {
        Deadline outer = ENCLOSING.get();
        double seconds = limit.map(Deadline::seconds).orElse(Double.POSITIVE_INFINITY);
        return new Deadline(outer == null ? seconds : Math.min(seconds, outer.secondsLeft()), true);
    }

    /** For short work outside a solve, which has no status to report an interrupt by. */
    public static Deadline never() {
        return new Deadline(Double.POSITIVE_INFINITY, false);
    }

    /** Does some work on this thread, during which no new deadline is later than this one. */
    public <T> T enclosing(Supplier<T> work) {
        Deadline outer = ENCLOSING.get();
        ENCLOSING.set(this);
        try {
            return work.get();
        } finally {
            ENCLOSING.set(outer);
        }
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    public double secondsLeft() {
        return limitSeconds - (System.nanoTime() - started) / 1e9;
    }

    /** Never throws, so it can be asked while native code or other threads are at work. */
    public boolean isDue() {
        if (Thread.currentThread().equals(caller)) {
            heartbeat.run();
        }
        return abandoned || (isInterrupted() && !inGrace) || secondsLeft() <= 0;
    }

    public void check() {
        if (isDue()) {
            throw stopped();
        }
    }

    public Stopped stopped() {
        return isInterrupted()
                ? new Stopped(Status.INTERRUPTED, "The solve was interrupted.")
                : new Stopped(Status.TIME_LIMIT, "The time limit was reached.");
    }

    /** If the time is up, allows a little more work. A run gets this once, counted from its limit or its interrupt. */
    public void grantGrace() {
        if (!inGrace && isDue()) {
            limitSeconds = Math.min(limitSeconds, seconds(elapsed())) + GRACE_SECONDS;
            inGrace = true;
        }
    }

    /** Runs an action whenever the calling thread looks at the clock, which it does all the time, also while it waits. */
    void onEveryLook(Runnable action) {
        heartbeat = action;
    }

    /** Stops the run for good, with no grace. */
    void abandon() {
        abandoned = true;
    }

    private boolean isInterrupted() {
        // Remembered, since the flag is down for a moment whenever the caller waits for a thread.
        if (interruptible && caller.isInterrupted()) {
            interrupted = true;
        }
        return interrupted;
    }

    private static double seconds(Duration duration) {
        return duration.toSeconds() + duration.toNanosPart() / 1e9;
    }
}
