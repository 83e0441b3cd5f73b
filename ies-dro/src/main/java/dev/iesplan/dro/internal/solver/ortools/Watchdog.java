package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Workers;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Holds one native solver to the deadline.
 *
 * <p>Native code does not see Java's interrupts, so a solve that may take long runs on a thread of its own. CLP cannot be told to
 * stop, and SCIP and HiGHS first finish the linear program that they are in. Such a solve is left behind, and ends in the background.
 */
final class Watchdog {
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(400);

    /** While this many solves are left behind, no other starts. So repeated interrupts cannot use up the machine. */
    private static final int MOST_LEFT_BEHIND = 2 * Runtime.getRuntime().availableProcessors();

    private static final AtomicInteger LEFT_BEHIND = new AtomicInteger();

    private final Deadline deadline;
    private CompletableFuture<?> running = CompletableFuture.allOf();

    Watchdog(Deadline deadline) {
        this.deadline = deadline;
    }

    /** Returns the solve's result, or nothing if it was left behind. */
    <T> Optional<T> run(Supplier<T> solve, Runnable interrupt) {
        while (LEFT_BEHIND.get() >= MOST_LEFT_BEHIND) {
            deadline.check();
            LockSupport.parkNanos(POLL);
        }
        var result = new CompletableFuture<T>();
        running = result;
        Thread waiting = Thread.currentThread();
        Thread thread = start("ies-dro-solver", () -> {
            try {
                result.complete(solve.get());
            } catch (RuntimeException | Error e) {
                result.completeExceptionally(e);
            }
            LockSupport.unpark(waiting);
        });
        while (!result.isDone() && !deadline.isDue()) {
            LockSupport.parkNanos(POLL);
        }
        long due = System.nanoTime();
        while (!result.isDone()) {
            if (System.nanoTime() - due > PATIENCE) {
                LEFT_BEHIND.incrementAndGet();
                running = CompletableFuture.runAsync(
                        () -> stopLater(result, interrupt), task -> start("ies-dro-watchdog", task));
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

    /** SCIP forgets an interrupt that comes while it loads its program, so it is told again until it has ended. */
    private static void stopLater(CompletableFuture<?> result, Runnable interrupt) {
        while (!result.isDone()) {
            interrupt.run();
            LockSupport.parkNanos(PATIENCE);
        }
        LEFT_BEHIND.decrementAndGet();
    }

    private static Thread start(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
