package dev.iesplan.dro.internal.problem.program;

/** Bounds that the rows imply, by interval arithmetic. */
public final class Propagation {
    private static final int ROUNDS = 3;

    private Propagation() {}

    /** Returns column limits that every point within {@code columns} that meets the rows also meets. */
    public static Limits implied(Program program, Limits columns) {
        Limits limits = columns.copy();
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < program.rowCount(); i++) {
                tighten(program.matrix(), i, 1, program.rows().upper()[i], limits);
                tighten(program.matrix(), i, -1, -program.rows().lower()[i], limits);
            }
        }
        return limits;
    }

    /** The program with each integer's limits moved in to the whole numbers that the rows leave it. */
    public static Program withWholeLimits(Program program) {
        if (program.integrality().integers().length == 0) {
            return program;
        }
        Limits implied = implied(program, program.columns());
        Limits whole = program.columns().copy();
        for (int j : program.integrality().integers()) {
            double lower = Math.ceil(implied.lower()[j] - Tolerances.INTEGER_PRECISION) + 0.0;
            double upper = Math.floor(implied.upper()[j] + Tolerances.INTEGER_PRECISION);
            // Where they would cross, the solvers are left to prove that there is no solution.
            if (lower <= upper) {
                whole.lower()[j] = Math.max(whole.lower()[j], lower);
                whole.upper()[j] = Math.min(whole.upper()[j], upper);
            }
        }
        return program.withColumns(whole);
    }

    /** The least that {@code sign × coefficients · y} can be within the limits. */
    public static double least(double[] coefficients, double sign, Limits limits) {
        double sum = 0;
        for (int j = 0; j < coefficients.length; j++) {
            sum += leastTerm(sign * coefficients[j], j, limits);
        }
        return sum;
    }

    /** Applies {@code sign × row ≤ limit} to each of the row's columns. */
    private static void tighten(Matrix matrix, int row, double sign, double limit, Limits limits) {
        if (limit == Double.POSITIVE_INFINITY) {
            return;
        }
        double room = limit;
        double magnitude = Math.abs(limit);
        int unlimited = -1;
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            double least = leastTerm(sign * matrix.value()[k], matrix.column()[k], limits);
            if (Double.isFinite(least)) {
                room -= least;
                magnitude += Math.abs(least);
            } else if (unlimited >= 0) {
                return;
            } else {
                unlimited = k;
            }
        }
        room += 10 * Tolerances.ROUNDING * magnitude;
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            double coefficient = sign * matrix.value()[k];
            if (coefficient == 0 || (unlimited >= 0 && k != unlimited)) {
                continue;
            }
            int j = matrix.column()[k];
            double bound = (k == unlimited ? room : room + leastTerm(coefficient, j, limits)) / coefficient;
            // Limits are never crossed: where they would be, the program is infeasible and any bound is true.
            (coefficient > 0 ? limits.upper() : limits.lower())[j] = limits.clamp(j, bound);
        }
    }

    private static double leastTerm(double coefficient, int column, Limits limits) {
        return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? limits.lower() : limits.upper())[column];
    }
}
