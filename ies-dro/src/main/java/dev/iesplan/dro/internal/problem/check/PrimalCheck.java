package dev.iesplan.dro.internal.problem.check;

import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.Optional;

/** Checks that a point is a solution, so that its cost is an upper bound. */
public final class PrimalCheck {
    private PrimalCheck() {}

    /** Returns the first bound, integer, pair or row that the point breaks. Only rows have a tolerance. */
    public static Optional<Violation> ofSolution(Program program, double[] point) {
        for (int j = 0; j < program.columnCount(); j++) {
            if (!Double.isFinite(point[j]) || program.columns().clamp(j, point[j]) != point[j]) {
                return outside(j, point[j] - program.columns().clamp(j, point[j]));
            }
        }
        for (int j : program.integrality().integers()) {
            if (point[j] != Math.rint(point[j])) {
                return outside(j, point[j] - Math.rint(point[j]));
            }
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (point[pairs[k]] > 0 && point[pairs[k + 1]] > 0) {
                return outside(pairs[k], Math.min(point[pairs[k]], point[pairs[k + 1]]));
            }
        }
        return ofRows(program, point);
    }

    /** Returns the first row that the point misses. */
    public static Optional<Violation> ofRows(Program program, double[] point) {
        for (int i = 0; i < program.rowCount(); i++) {
            if (!meetsRow(program, i, point, Tolerances.ROW_FRACTION)) {
                return Optional.of(new Violation(Violation.Rule.ROW, i, miss(program, i, point)));
            }
        }
        return Optional.empty();
    }

    /** Whether a row is met to within a fraction of its largest continuous term, or the precision of its variables. */
    public static boolean meetsRow(Program program, int row, double[] point, double fraction) {
        double miss = miss(program, row, point);
        if (miss <= 0 || miss <= Tolerances.FEASIBILITY * program.matrix().scale(row)) {
            return true;
        }
        Matrix matrix = program.matrix();
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            int j = matrix.column()[k];
            // A whole number is exact, so a large bound times a binary excuses no more than its rounding.
            boolean isExact =
                    point[j] == Math.rint(point[j]) && program.integrality().isInteger(j);
            if (miss <= (isExact ? Tolerances.ROUNDING : fraction) * Math.abs(matrix.value()[k] * point[j])) {
                return true;
            }
        }
        return miss <= Tolerances.ROUNDING * matrix.magnitude(row, point);
    }

    /** Whether the cost falls along a direction that no limit stops. A miss would grow for ever, so none is allowed. */
    public static boolean isRay(Program program, double[] direction) {
        Program cone = program.recession();
        for (int i = 0; i < cone.rowCount(); i++) {
            if (miss(cone, i, direction)
                    > Tolerances.ROW_FRACTION * cone.matrix().magnitude(i, direction)) {
                return false;
            }
        }
        for (int j = 0; j < cone.columnCount(); j++) {
            if (cone.columns().clamp(j, direction[j]) != direction[j]) {
                return false;
            }
        }
        return cone.objective(direction) < -Tolerances.ROW_FRACTION * Vectors.magnitude(cone.cost(), direction);
    }

    /** Negative where there is room to spare. */
    private static double miss(Program program, int row, double[] point) {
        double activity = program.matrix().activity(row, point);
        return Math.max(
                program.rows().lower()[row] - activity,
                activity - program.rows().upper()[row]);
    }

    private static Optional<Violation> outside(int column, double distance) {
        return Optional.of(new Violation(Violation.Rule.DOMAIN, column, Math.abs(distance)));
    }
}
