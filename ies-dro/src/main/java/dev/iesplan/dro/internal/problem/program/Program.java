package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Minimize {@code cost · y + offset}, with {@code matrix · y} within {@code rows} and y within {@code columns}. */
@SuppressWarnings("ArrayRecordComponent")
public record Program(
        Matrix matrix, Limits rows, Limits columns, double[] cost, double offset, Integrality integrality) {
    private static final int SMALL_ENTRIES = 20_000;

    public int columnCount() {
        return cost.length;
    }

    public int rowCount() {
        return matrix.rowCount();
    }

    /** The cost of the point's first {@link #columnCount()} entries. */
    public double objective(double[] point) {
        return offset + Vectors.dot(cost, point);
    }

    /** The sum of the sizes of that cost's terms. */
    public double magnitude(double[] point) {
        return Math.abs(offset) + Vectors.magnitude(cost, point);
    }

    /** Whether its relaxation is solved in milliseconds. */
    public boolean isSmall() {
        return matrix.value().length < SMALL_ENTRIES;
    }

    /** Whether its costs, or the coefficients of a row, lie farther apart than a mixed-integer solver's tolerances. */
    public boolean isBadlyScaled() {
        boolean isWide = isWide(cost, 0, cost.length);
        for (int i = 0; i < rowCount() && !isWide; i++) {
            isWide = isWide(matrix.value(), matrix.start()[i], matrix.start()[i + 1])
                    || matrix.scale(i) < Tolerances.TINY;
        }
        return isWide;
    }

    /** Whether no pair is positive on both sides by more than rounding. */
    public boolean keepsPairs(double[] point) {
        int[] pairs = integrality.pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (Math.min(point[pairs[k]], point[pairs[k + 1]]) > Tolerances.FEASIBILITY) {
                return false;
            }
        }
        return true;
    }

    /** The point with its integers rounded and the lesser of each pair at 0. It may no longer be feasible. */
    public double[] rounded(double[] point) {
        double[] rounded = point.clone();
        for (int j : integrality.integers()) {
            rounded[j] = Math.rint(point[j]) + 0.0;
        }
        for (int k = 0; k < integrality.pairs().length; k += 2) {
            rounded[integrality.lesser(k, point)] = 0;
        }
        return rounded;
    }

    public Program withColumns(Limits limits) {
        return new Program(matrix, rows, limits, cost, offset, integrality);
    }

    /** Moves each row's limits out to where the point has it. */
    public Program widenedTo(double[] point) {
        Limits wide = rows.copy();
        for (int i = 0; i < wide.size(); i++) {
            double activity = matrix.activity(i, point);
            wide.lower()[i] = Math.min(wide.lower()[i], activity);
            wide.upper()[i] = Math.max(wide.upper()[i], activity);
        }
        return new Program(matrix, wide, columns, cost, offset, integrality);
    }

    public Program withIntegrality(Integrality other) {
        return new Program(matrix, rows, columns, cost, offset, other);
    }

    public Program withCost(double[] newCost) {
        return new Program(matrix, rows, columns, newCost, 0, integrality);
    }

    public Program withoutCost() {
        return withCost(new double[columnCount()]);
    }

    /** The same program with each integer fixed near the point's value, and the lesser of each pair at 0. */
    public Program fixedAt(double[] point) {
        return fixedAt(point, true);
    }

    /** The same program with each integer fixed near the point's value, and its pairs left free. */
    public Program withIntegersAt(double[] point) {
        return withColumns(withIntegrality(new Integrality(integrality.integers(), new int[0]))
                .fixedAt(point)
                .columns());
    }

    /** As {@link #fixedAt(double[])}, but a pair that is 0 on both sides is left free unless {@code idlePairs} is set. */
    public Program fixedAt(double[] point, boolean idlePairs) {
        Limits fixed = columns.copy();
        for (int j : integrality.integers()) {
            double whole = Math.rint(point[j]);
            fixed.lower()[j] = Math.max(fixed.lower()[j], whole);
            fixed.upper()[j] = Math.min(fixed.upper()[j], whole);
        }
        int[] pairs = integrality.pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (idlePairs || point[pairs[k]] + point[pairs[k + 1]] > 0) {
                fixed.upper()[integrality.lesser(k, point)] = 0;
            }
        }
        return withColumns(fixed);
    }

    /** The program of some rows in a sorted selection of the columns, with all other columns as a point has them. */
    public Program restrictedTo(int[] free, IntStream wantedRows, double[] point) {
        var builder = new ProgramBuilder();
        for (int j : free) {
            builder.addCost(
                    builder.addColumn(columns.lower()[j], columns.upper()[j], integrality.isInteger(j)), cost[j]);
        }
        var row = new SparseRow();
        int[] pairs = integrality.pairs();
        for (int k = 0; k < pairs.length; k++) {
            int own = Arrays.binarySearch(free, pairs[k]);
            int partner = own < 0 ? -1 : Arrays.binarySearch(free, pairs[k ^ 1]);
            if (partner >= 0 && k % 2 == 0) {
                builder.addPair(own, partner);
            } else if (own >= 0 && partner < 0 && point[pairs[k ^ 1]] > 0) {
                builder.addRow(row.add(own, 1), 0, 0);
            }
        }
        wantedRows.forEach(i -> {
            double fixed = 0;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int own = Arrays.binarySearch(free, matrix.column()[k]);
                if (own >= 0) {
                    row.add(own, matrix.value()[k]);
                } else {
                    fixed += matrix.value()[k] * point[matrix.column()[k]];
                }
            }
            builder.addRow(row, rows.lower()[i] - fixed, rows.upper()[i] - fixed);
        });
        return builder.build();
    }

    /** How far a column can go up (sign 1) or down (−1) at a cost of at most the limit: minimizes −sign × the column. */
    public Program reach(int column, int sign, double costLimit) {
        ProgramBuilder builder = ProgramBuilder.from(withoutCost());
        double unit = Vectors.unit(cost);
        var row = new SparseRow();
        for (int j = 0; j < cost.length; j++) {
            if (cost[j] != 0) {
                row.add(j, cost[j] / unit);
            }
        }
        builder.addRow(row, Double.NEGATIVE_INFINITY, (costLimit - offset) / unit);
        builder.addCost(column, -sign);
        return builder.build();
    }

    /** The directions of at most unit length in which one can go for ever. Bounded, and feasible at 0. */
    public Program recession() {
        return new Program(
                matrix, rows.recession(Double.POSITIVE_INFINITY), columns.recession(1), cost, 0, Integrality.NONE);
    }

    /** Lets each row i be missed, upward by column {@code n + 2i} and downward by the next, and minimizes the sum. */
    public Program elastic() {
        var builder = new ProgramBuilder();
        builder.addColumns(withoutCost(), 0);
        var row = new SparseRow();
        for (int i = 0; i < rowCount(); i++) {
            row.addRow(matrix, i, 0, 0);
            for (int sign = 1; sign >= -1; sign -= 2) {
                int slack = builder.addColumn(0, Double.POSITIVE_INFINITY, false);
                builder.addCost(slack, 1);
                row.add(slack, sign * matrix.scale(i));
            }
            builder.addRow(row, rows.lower()[i], rows.upper()[i]);
        }
        return builder.build();
    }

    /** The same program, on the other's arrays wherever they are equal, so that many scenarios take little memory. */
    public Program sharingWith(Program other) {
        return new Program(
                new Matrix(
                        Vectors.shared(matrix.start(), other.matrix.start()),
                        Vectors.shared(matrix.column(), other.matrix.column()),
                        Vectors.shared(matrix.value(), other.matrix.value())),
                shared(rows, other.rows),
                shared(columns, other.columns),
                Vectors.shared(cost, other.cost),
                offset,
                integrality);
    }

    /** Equal for programs with entries in the same places. */
    public int patternHash() {
        return 31 * Arrays.hashCode(matrix.start()) + Arrays.hashCode(matrix.column());
    }

    /** Equal for programs with the same numbers. */
    public int contentHash() {
        int hash = patternHash();
        for (double[] numbers : numbers()) {
            hash = 31 * hash + Arrays.hashCode(numbers);
        }
        return hash;
    }

    /** Every array of numbers in the program. */
    public double[][] numbers() {
        return new double[][] {matrix.value(), rows.lower(), rows.upper(), columns.lower(), columns.upper(), cost};
    }

    private static boolean isWide(double[] numbers, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int k = from; k < to; k++) {
            least = numbers[k] == 0 ? least : Math.min(least, Math.abs(numbers[k]));
            most = Math.max(most, Math.abs(numbers[k]));
        }
        return least < 10 * Tolerances.TINY * most;
    }

    private static Limits shared(Limits own, Limits other) {
        return new Limits(Vectors.shared(own.lower(), other.lower()), Vectors.shared(own.upper(), other.upper()));
    }
}
