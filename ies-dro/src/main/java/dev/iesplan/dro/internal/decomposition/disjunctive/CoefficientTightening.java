package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.Tolerances;

/**
 * Shrinks the big number of each row that a binary switches off, to what the limits in force need (Savelsbergh 1994).
 * So a generous limit on a size costs nothing once the size is confined. The integer solutions stay the same.
 */
final class CoefficientTightening {
    private CoefficientTightening() {}

    static Program of(Program program) {
        if (program.integrality().integers().length == 0) {
            return program;
        }
        var isBinary = new boolean[program.columnCount()];
        for (int j : program.integrality().integers()) {
            isBinary[j] = program.columns().lower()[j] == 0 && program.columns().upper()[j] == 1;
        }
        Limits implied = Propagation.implied(program, program.columns());
        Matrix matrix = new Matrix(
                program.matrix().start(),
                program.matrix().column(),
                program.matrix().value().clone());
        Limits rows = program.rows().copy();
        for (int i = 0; i < program.rowCount(); i++) {
            int binaries = 0;
            int entry = 0;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                if (isBinary[matrix.column()[k]]) {
                    binaries++;
                    entry = k;
                }
            }
            if (binaries == 1 && Double.isFinite(rows.lower()[i]) != Double.isFinite(rows.upper()[i])) {
                tighten(matrix, rows, i, entry, implied);
            }
        }
        return new Program(matrix, rows, program.columns(), program.cost(), program.offset(), program.integrality());
    }

    /** The row asks {@code rest ≥ one limit} if the binary is 0, and {@code rest ≥ another} if it is 1. */
    private static void tighten(Matrix matrix, Limits rows, int row, int entry, Limits implied) {
        int sign = Double.isFinite(rows.lower()[row]) ? 1 : -1;
        double least = 0;
        double magnitude = 0;
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            double value = sign * matrix.value()[k];
            double term = k == entry || value == 0 ? 0 : value * implied.heldBy(matrix.column()[k], value);
            least += term;
            magnitude += Math.abs(term);
        }
        least -= Tolerances.PRECISION * magnitude;
        double ifOff = sign * rows.heldBy(row, sign);
        double ifOn = ifOff - sign * matrix.value()[entry];
        // Where both limits are met anyway, the binary would be left with a coefficient that is only rounding.
        if (least > Math.min(ifOff, ifOn)
                && least < Math.max(ifOff, ifOn) - Tolerances.INTEGER_PRECISION * (1 + magnitude)) {
            (sign > 0 ? rows.lower() : rows.upper())[row] = sign * Math.max(ifOff, least);
            matrix.value()[entry] = sign * (Math.max(ifOff, least) - Math.max(ifOn, least));
        }
    }
}
