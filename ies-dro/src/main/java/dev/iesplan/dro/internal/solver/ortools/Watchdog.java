package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Workers;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Holds one native solver to the deadline.
 *
 * <p>Native code does not see Java's interrupts, so a solve that may take long runs on a thread of its own. One that
 * will not stop when told is left behind.
 */
final class Watchdog {
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(400);

    private final Deadline deadline;
    private CompletableFuture<?> running = CompletableFuture.allOf();

    Watchdog(Deadline deadline) {
        this.deadline = deadline;
    }

    /** Returns the solve's result, or nothing if it was left behind. */
    <T> Optional<T> run(Supplier<T> solve, Runnable interrupt) {
        var result = new CompletableFuture<T>();
        running = result;
        Thread waiting = Thread.currentThread();
        var thread = new Thread(
                () -> {
                    try {
                        result.complete(solve.get());
                    } catch (RuntimeException | Error e) {
                        result.completeExceptionally(e);
                    }
                    LockSupport.unpark(waiting);
                },
                "ies-dro-solver");
        thread.setDaemon(true);
        thread.start();
        while (!result.isDone() && !deadline.isDue()) {
            LockSupport.parkNanos(POLL);
        }
        long due = System.nanoTime();
        while (!result.isDone()) {
            if (System.nanoTime() - due > PATIENCE) {
                return Optional.empty();
            }
            interrupt.run();
            LockSupport.parkNanos(POLL);
        }
        Workers.join(thread);
        try {
            return Optional.of(result.join());
        } catch (CompletionException e) {
            throw new IllegalArgumentException("The solver threw", e.getCause());
        }
    }

    /** Runs an action as soon as no solve is running. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a solver that was left behind.
    void afterwards(Runnable action) {
        running.whenComplete((result, failure) -> action.run());
    }
}
