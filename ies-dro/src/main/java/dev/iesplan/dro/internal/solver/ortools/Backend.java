package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;

/** One instance of a native solver, behind whichever interface shows most of it. Not thread-safe. */
interface Backend extends AutoCloseable {
    /** Whether it can go on to a program from the basis that it has. */
    boolean canContinueWith(Program program);

    /**
     * Solves a program. The gap and the nodes limit integer programs alone.
     *
     * @throws IllegalArgumentException if the solver refuses its numbers
     */
    Answer solve(Program program, GapLimit gapLimit, long nodes);

    /** Starts the next solve from a basis if it can, and leaves there the one on which it ends. */
    default void use(Basis basis) {}

    /** From now on, holds linear programs to the least tolerances that the solver can work to. */
    void beStrict();

    /** Frees the native memory, at once or when a solve that was left behind ends. */
    @Override
    void close();
}
