package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.run.Deadline;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets one CLP run at a time. It swaps the process's Ctrl-C handler while it runs, and two at once would leave the wrong
 * one in place. It cannot be interrupted either, so nobody waits for one whose solve is over.
 */
final class ClpTurns {
    private static final long POLL_MILLISECONDS = 10;
    private static final ReentrantLock TURN = new ReentrantLock(true);
    private static volatile Deadline holder = Deadline.never();

    private ClpTurns() {}

    /** Returns the result, or nothing if the turn did not come. Another solver then takes over. */
    static <T> Optional<T> take(Deadline deadline, Supplier<T> solve) {
        try {
            while (!TURN.tryLock(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                if (deadline.isDue() || holder.isDue()) {
                    return Optional.empty();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
        try {
            holder = deadline;
            return Optional.of(solve.get());
        } finally {
            holder = Deadline.never();
            TURN.unlock();
        }
    }
}
