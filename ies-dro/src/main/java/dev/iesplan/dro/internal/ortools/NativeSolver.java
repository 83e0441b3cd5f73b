package dev.iesplan.dro.internal.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverParameters.IntegerParam;
import com.google.ortools.linearsolver.MPSolverParameters.LpAlgorithmValues;
import com.google.ortools.linearsolver.MPSolverParameters.PresolveValues;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.solve.Solver;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Owns a native solver's memory and stops it on time.
 *
 * <p>Native code does not see Java's interrupts, so a solve that may take long runs on a thread of its own. One that
 * will not stop when told is left behind, and frees its memory when it ends.
 */
final class NativeSolver implements AutoCloseable {
    private static final long POLL = TimeUnit.MILLISECONDS.toNanos(20);
    private static final long PATIENCE = TimeUnit.MILLISECONDS.toNanos(400);

    /** CLP swaps the process's Ctrl-C handler while it runs. Two at once would leave the wrong one in place. */
    private static final Object CLP_LOCK = new Object();

    private final Solver kind;
    private final boolean integer;
    private final MPSolver handle;
    private final MPSolverParameters parameters;
    private String settings = "";
    private CompletableFuture<?> running = CompletableFuture.allOf();

    NativeSolver(Solver kind, Session.Use use) {
        this.kind = kind;
        this.integer = use.isInteger();
        this.handle = Natives.create(kind, integer);
        this.parameters = new MPSolverParameters();
        if (use == Session.Use.WARM && Natives.givesDuals(kind)) {
            // Presolve would discard the basis, and after a change of limits it is the dual that stays feasible.
            parameters.setIntegerParam(IntegerParam.PRESOLVE, PresolveValues.PRESOLVE_OFF.swigValue());
            parameters.setIntegerParam(IntegerParam.LP_ALGORITHM, LpAlgorithmValues.DUAL.swigValue());
        } else if (use == Session.Use.INTEGER_AS_WRITTEN) {
            parameters.setIntegerParam(IntegerParam.PRESOLVE, PresolveValues.PRESOLVE_OFF.swigValue());
        }
    }

    MPSolver handle() {
        return handle;
    }

    void configure(String settings) {
        if (!settings.equals(this.settings)) {
            this.settings = settings;
            // The result says nothing: HiGHS returns false, and applies them.
            handle.setSolverSpecificParametersAsString(settings);
        }
    }

    ResultStatus solve(double relativeGap, Deadline deadline, boolean brief) {
        if (integer) {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, relativeGap);
        }
        // CLP's clock counts the processor time of every thread, and would stop it early.
        if (deadline.secondsLeft() < Integer.MAX_VALUE && kind != Solver.CLP) {
            handle.setTimeLimit(Math.max(1, (long) (deadline.secondsLeft() * 1000) + 20));
        }
        return brief ? solveHere() : solveAside(deadline);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a solver that was left behind.
    public void close() {
        running.whenComplete((status, failure) -> {
            handle.delete();
            parameters.delete();
        });
    }

    private ResultStatus solveHere() {
        if (kind != Solver.CLP) {
            return handle.solve(parameters);
        }
        synchronized (CLP_LOCK) {
            return handle.solve(parameters);
        }
    }

    private ResultStatus solveAside(Deadline deadline) {
        var result = new CompletableFuture<ResultStatus>();
        running = result;
        Thread waiting = Thread.currentThread();
        var thread = new Thread(
                () -> {
                    try {
                        result.complete(solveHere());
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
                return ResultStatus.NOT_SOLVED;
            }
            handle.interruptSolve();
            LockSupport.parkNanos(POLL);
        }
        Workers.join(thread);
        try {
            return result.join();
        } catch (CompletionException e) {
            throw new IllegalArgumentException(kind + " threw", e.getCause());
        }
    }
}
