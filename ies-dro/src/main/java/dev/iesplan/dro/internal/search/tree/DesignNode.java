package dev.iesplan.dro.internal.search.tree;

import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Optional;

/**
 * One box of designs, with the cuts that hold in it. Independent scenarios and linked blocks each search a box with their
 * own master and subproblems, and give the tree the same answers. All bounds go to the search's {@link Bounds}.
 */
public interface DesignNode extends AutoCloseable {

    /** The first stage, with the box as the limits of its columns. */
    Program firstStage();

    /** The columns that a box is worth narrowing on. */
    int[] branchingColumns();

    /** Searches until the box is closed, or until the integrality gaps of many subproblems stall that. */
    Optional<Stall> explore();

    /** Closes a stalled box by letting subproblems enter the master with their integers. That is exact, but slow. */
    void closeByEntering();

    /** The smallest box around the designs here that may cost less than a target, unless there are none. */
    Optional<Limits> boxBelow(double target);

    /** The node of a box inside this one. It inherits the cuts and the stall. */
    DesignNode within(Limits box);

    /** Finds out what would raise the bound at the stall. */
    StrongBranching.Choice probe();

    /** After a stop, turns the best design so far into a solution, if it may be the best. */
    void finishAfterStop();

    /** Solves again what the best solution gives too little weight to matter to the bounds. The user may read it. */
    void solveNeglected();

    /** A sentence on what stands between the search and its first solution, or none. */
    String obstacles();

    /** How many subproblems the master holds whole. */
    int insideCount();

    MasterExport master();

    @Override
    void close();

    /**
     * Where a search stalled.
     *
     * @param subproblems how many would have to enter the master to close the box
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Stall(double[] design, int subproblems) {}
}
