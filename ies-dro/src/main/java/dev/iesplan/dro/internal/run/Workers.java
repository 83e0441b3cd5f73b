package dev.iesplan.dro.internal.run;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks in parallel. The calling thread works too, so a busy executor cannot stall a solve. */
public final class Workers implements AutoCloseable {
    private static final Log LOG = Log.of(Workers.class);

    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(50);

    private final Deadline deadline;
    private final int helpers;
    private final Executor executor;
    private final @Nullable ExecutorService own;
    private final List<Thread> threads = new ArrayList<>();

    /** @param deadline is looked at while the calling thread waits for the others */
    public Workers(SolveOptions options, Deadline deadline) {
        this.deadline = deadline;
        helpers = options.threads() - 1;
        if (options.executor().isPresent()) {
            own = null;
            executor = options.executor().get();
        } else {
            own = Executors.newFixedThreadPool(Math.max(1, helpers), this::newThread);
            executor = own;
        }
    }

    /** Returns once no task is running. Of several failures, the one with the lowest number is thrown. */
    public void forEach(int count, IntConsumer task) {
        var batch = new Batch(count, task);
        try {
            for (int h = 0; h < Math.min(helpers, count - 1); h++) {
                executor.execute(batch::work);
            }
        } catch (RejectedExecutionException e) {
            LOG.debug("The executor refused work, so the calling thread does it", e);
        } catch (Throwable thrown) {
            // Helpers that have started must end before anything that they use is freed.
            batch.fail(0, thrown instanceof Error ? thrown : new CallbackException("The executor", null, thrown));
        }
        batch.work();
        batch.finish(deadline);
    }

    @Override
    public void close() {
        if (own != null) {
            own.shutdown();
            threads.forEach(Workers::join);
        }
    }

    /** Waits for a thread that is about to end, and keeps the caller's interrupt for later. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread newThread(Runnable work) {
        var thread = new Thread(work, "ies-dro-worker");
        thread.setDaemon(true);
        threads.add(thread);
        return thread;
    }

    private static final class Batch {
        private final Thread caller = Thread.currentThread();
        private final int count;
        private final IntConsumer task;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger open;
        private final AtomicReferenceArray<Throwable> failures;
        private volatile boolean failed;

        Batch(int count, IntConsumer task) {
            this.count = count;
            this.task = task;
            this.open = new AtomicInteger(count);
            this.failures = new AtomicReferenceArray<>(count);
        }

        void work() {
            while (true) {
                // Read before the number is drawn, so that no task below a failed one is skipped.
                boolean skip = failed;
                int index = next.getAndIncrement();
                if (index >= count) {
                    return;
                }
                try {
                    if (!skip) {
                        task.accept(index);
                    }
                } catch (Throwable thrown) {
                    fail(index, thrown);
                } finally {
                    if (open.decrementAndGet() == 0) {
                        LockSupport.unpark(caller);
                    }
                }
            }
        }

        void fail(int index, Throwable thrown) {
            failures.set(index, thrown);
            failed = true;
        }

        void finish(Deadline deadline) {
            // Parking, unlike every wait of the JDK's, leaves the interrupt flag up for the other threads to see.
            while (open.get() > 0) {
                LockSupport.parkNanos(this, POLL);
                deadline.isDue();
            }
            for (int index = 0; failed && index < count; index++) {
                if (failures.get(index) instanceof RuntimeException e) {
                    throw e;
                } else if (failures.get(index) instanceof Error e) {
                    throw e;
                } else if (failures.get(index) != null) {
                    throw new CallbackException("A callback", null, failures.get(index));
                }
            }
        }
    }
}
