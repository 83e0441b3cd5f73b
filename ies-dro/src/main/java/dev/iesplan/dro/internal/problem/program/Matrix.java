package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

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

    /** The rows that have any of some columns. */
    public IntStream rowsWith(IntPredicate wanted) {
        return IntStream.range(0, rowCount())
                .filter(i -> Arrays.stream(column, start[i], start[i + 1]).anyMatch(wanted));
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

    /** Splits weights on the rows into parts whose rows share no column. */
    public List<double[]> independentParts(double[] weights) {
        int[] parent = IntStream.range(0, rowCount()).toArray();
        IntUnaryOperator root = row -> {
            int at = row;
            while (parent[at] != at) {
                parent[at] = parent[parent[at]];
                at = parent[at];
            }
            return at;
        };
        int[] weighed =
                IntStream.range(0, rowCount()).filter(i -> weights[i] != 0).toArray();
        var firstRow = new HashMap<Integer, Integer>();
        for (int i : weighed) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                parent[root.applyAsInt(i)] = root.applyAsInt(firstRow.computeIfAbsent(column[k], any -> i));
            }
        }
        var parts = new TreeMap<Integer, double[]>();
        for (int i : weighed) {
            parts.computeIfAbsent(root.applyAsInt(i), any -> new double[rowCount()])[i] = weights[i];
        }
        return List.copyOf(parts.values());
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
