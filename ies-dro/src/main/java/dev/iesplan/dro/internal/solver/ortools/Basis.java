package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.problem.program.Program;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Where a simplex method last ended on one program, for its next solve. HiGHS uses it; the others go on from their own. */
public final class Basis {
    int[] columns = new int[0];
    int[] rows = new int[0];

    /** A basis of its own, for the same program with only some of its rows. */
    public Basis withRows(IntPredicate kept) {
        var copy = new Basis();
        copy.columns = columns;
        copy.rows =
                IntStream.range(0, rows.length).filter(kept).map(i -> rows[i]).toArray();
        return copy;
    }

    boolean fits(Program program) {
        return columns.length > 0 && program.columnCount() == columns.length && program.rowCount() >= rows.length;
    }
}
