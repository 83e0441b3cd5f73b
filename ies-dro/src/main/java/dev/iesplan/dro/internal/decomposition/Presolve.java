package dev.iesplan.dro.internal.decomposition;

import dev.iesplan.dro.internal.problem.program.Integrality;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * What is left of a recourse's rows once the design is fixed.
 *
 * <p>Each written row limits one <em>activity</em>: a variable, if it has only one, or else a row of the presolved matrix,
 * which it shares with every row that differs only in sign and first-stage terms. Activities are numbered columns
 * first.
 */
public final class Presolve {
    /** The activity of a row that has no recourse variable. */
    static final int NONE = -1;

    final int designSize;
    final int columnCount;
    final Matrix matrix;
    final Integrality integrality;

    /** For each written row: its first entry that is not the first stage's, its activity, and that one's factor. */
    final int[] ownStart;

    final int[] activity;
    final double[] factor;

    private final Program written;

    public Presolve(Program written, int designSize) {
        this.written = written;
        this.designSize = designSize;
        columnCount = written.columnCount() - designSize;
        integrality = new Integrality(
                shifted(written.integrality().integers()),
                shifted(written.integrality().pairs()));
        Matrix source = written.matrix();
        ownStart = new int[written.rowCount()];
        activity = new int[written.rowCount()];
        factor = new double[written.rowCount()];

        var start = new int[written.rowCount() + 1];
        var column = new int[source.column().length];
        var value = new double[column.length];
        Map<OwnPart, Integer> presolved = new HashMap<>();
        for (int i = 0; i < written.rowCount(); i++) {
            int from = source.start()[i];
            int to = source.start()[i + 1];
            while (from < to && source.column()[from] < designSize) {
                from++;
            }
            ownStart[i] = from;
            if (to - from <= 1) {
                boolean limitsVariable = from < to && source.value()[from] != 0;
                activity[i] = limitsVariable ? source.column()[from] - designSize : NONE;
                factor[i] = limitsVariable ? source.value()[from] : 1;
                continue;
            }
            var part = new OwnPart(source, from, to);
            int next = presolved.size();
            int row = presolved.computeIfAbsent(part, key -> next);
            activity[i] = columnCount + row;
            factor[i] = part.sign;
            if (row == next) {
                for (int k = from; k < to; k++) {
                    column[start[row] + k - from] = source.column()[k] - designSize;
                    value[start[row] + k - from] = part.sign * source.value()[k];
                }
                start[row + 1] = start[row] + to - from;
            }
        }
        int entries = start[presolved.size()];
        matrix = new Matrix(
                Arrays.copyOf(start, presolved.size() + 1),
                Arrays.copyOf(column, entries),
                Arrays.copyOf(value, entries));
    }

    /** Whether another scenario is presolved in the same way: whether only its limits, costs and first-stage terms differ. */
    public boolean fits(Program other) {
        if (other.columnCount() != written.columnCount()
                || other.rowCount() != written.rowCount()
                || !other.matrix().extendsPatternOf(written.matrix())
                || !Arrays.equals(
                        other.integrality().integers(), written.integrality().integers())
                || !Arrays.equals(
                        other.integrality().pairs(), written.integrality().pairs())) {
            return false;
        }
        for (int i = 0; i < ownStart.length; i++) {
            for (int k = ownStart[i]; k < written.matrix().start()[i + 1]; k++) {
                if (written.matrix().value()[k] != other.matrix().value()[k]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The row of the presolved matrix that a written row limits, or a negative number if there is none. */
    public int rowOf(int writtenRow) {
        return activity[writtenRow] - columnCount;
    }

    private int[] shifted(int[] columns) {
        return Arrays.stream(columns).map(j -> j - designSize).toArray();
    }

    /** A row's recourse entries, equal up to their sign. */
    private static final class OwnPart {
        final Matrix matrix;
        final int from;
        final int to;
        final double sign;

        OwnPart(Matrix matrix, int from, int to) {
            this.matrix = matrix;
            this.from = from;
            this.to = to;
            this.sign = matrix.value()[from] < 0 ? -1 : 1;
        }

        @Override
        public boolean equals(Object object) {
            if (!(object instanceof OwnPart other)
                    || !Arrays.equals(matrix.column(), from, to, matrix.column(), other.from, other.to)) {
                return false;
            }
            for (int k = 0; k < to - from; k++) {
                if (sign * matrix.value()[from + k] != other.sign * matrix.value()[other.from + k]) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (int k = from; k < to; k++) {
                hash = 31 * (31 * hash + matrix.column()[k]) + Double.hashCode(sign * matrix.value()[k] + 0.0);
            }
            return hash;
        }
    }
}
