package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Matrix;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;

/**
 * A multiplier on each row's and each column's limit: positive on the lower, negative on the upper.
 *
 * <p>The columns' multipliers are worked out here from the rows', so the {@linkplain #bound bound} follows from weak
 * duality, whatever the solver got wrong. Wrong duals make it weak, never false.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Duals(double[] rows, double[] columns) {
    static final Duals NONE = new Duals(new double[0], new double[0]);

    /** What is left of a column's cost below this share of its terms is rounding. */
    private static final double ROUNDING = 1e-11;

    /** The same, for a column with no limit on that side: the solvers' dual tolerance. */
    private static final double DUAL_TOLERANCE = 1e-7;

    /** Completes any multipliers of the rows. */
    static Duals of(Program program, double[] duals) {
        Matrix matrix = program.matrix();
        var rows = new double[program.rowCount()];
        double[] columns = program.cost().clone();
        var magnitudes = new double[columns.length];
        for (int i = 0; i < rows.length; i++) {
            if (duals[i] != 0 && Double.isFinite(limit(program.rows(), i, duals[i]))) {
                rows[i] = duals[i];
                for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                    double term = duals[i] * matrix.value()[k];
                    columns[matrix.column()[k]] -= term;
                    magnitudes[matrix.column()[k]] += Math.abs(term);
                }
            }
        }
        double unit = Vectors.typicalSize(program.cost());
        for (int j = 0; j < columns.length; j++) {
            boolean limited = Double.isFinite(limit(program.columns(), j, columns[j]));
            if (Math.abs(columns[j]) <= (limited ? ROUNDING : DUAL_TOLERANCE) * (magnitudes[j] + unit)) {
                columns[j] = 0;
            }
        }
        return new Duals(rows, columns);
    }

    /** No point of the linear relaxation costs less. May be −∞. */
    double bound(Program program) {
        return program.offset() + worth(rows, program.rows()) + worth(columns, program.columns());
    }

    /** The sum of the sizes of the bound's terms. */
    double magnitude(Program program) {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += rows[i] == 0 ? 0 : Math.abs(rows[i] * limit(program.rows(), i, rows[i]));
        }
        for (int j = 0; j < program.columnCount(); j++) {
            sum += columns[j] == 0 ? 0 : Math.abs(columns[j] * limit(program.columns(), j, columns[j]));
        }
        return sum;
    }

    private static double worth(double[] multipliers, Limits limits) {
        double sum = 0;
        for (int i = 0; i < limits.size(); i++) {
            sum += multipliers[i] == 0 ? 0 : multipliers[i] * limit(limits, i, multipliers[i]);
        }
        return sum;
    }

    private static double limit(Limits limits, int index, double multiplier) {
        return (multiplier > 0 ? limits.lower() : limits.upper())[index];
    }
}
