package dev.iesplan.dro.internal.ortools;

import dev.iesplan.dro.internal.program.Program;

/** Where a simplex method last ended on one program, for its next solve. HiGHS uses it; the others go on from their own. */
public final class Basis {
    int[] columns = new int[0];
    int[] rows = new int[0];

    boolean fits(Program program) {
        return columns.length > 0 && program.columnCount() == columns.length && program.rowCount() >= rows.length;
    }
}
