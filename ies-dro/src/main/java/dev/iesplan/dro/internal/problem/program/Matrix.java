package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;

/**
 * Sparse rows. Row i has the entries from {@code start[i]} up to {@code start[i + 1]}, in rising column order.
 *
 * <p>Like every array in this package, these are shared between programs and never written to.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Matrix(int[] start, int[] column, double[] value) {
    public int rowCount() {
        return start.length - 1;
    }

    public double activity(int row, double[] point) {
        double sum = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += value[k] * point[column[k]];
        }
        return sum;
    }

    /** The sum of the sizes of a row's terms. */
    public double magnitude(int row, double[] point) {
        double sum = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += Math.abs(value[k] * point[column[k]]);
        }
        return sum;
    }

    /** The size of a row's largest coefficient, but at most 1, so that a row in small numbers is held to small misses. */
    public double scale(int row) {
        double largest = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            largest = Math.max(largest, Math.abs(value[k]));
        }
        return largest == 0 ? 1 : Math.min(1, largest);
    }

    /** Whether this has entries in the same places as the other, and perhaps further rows. */
    public boolean extendsPatternOf(Matrix other) {
        return startsWith(start, other.start) && startsWith(column, other.column);
    }

    private static boolean startsWith(int[] array, int[] prefix) {
        int length = prefix.length;
        return array == prefix || (array.length >= length && Arrays.equals(array, 0, length, prefix, 0, length));
    }
}
