package dev.iesplan.dro.internal.decomposition.disjunctive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The primal simplex method on a dense dictionary, for the tiny programs that find a cut. A native solver takes longer
 * to be handed one than this takes to solve it. Its answer needs no trust, since any multipliers give a valid cut.
 *
 * <pre>minimize the last variable, with  constant(i) + row(i) · z ≥ 0 or = 0,  z free, and z = 0 feasible</pre>
 */
final class Dictionary {
    private static final double LEAST_PIVOT = 1e-7;
    private static final double LEAST_GAIN = 1e-9;
    private static final int FREE = -1;

    private final int width;
    private final List<double[]> rows = new ArrayList<>();
    private final BitSet equalities = new BitSet();

    Dictionary(int variables) {
        this.width = variables;
    }

    /** Adds a row, whose constant follows its coefficients, and returns its index. The array is taken over. */
    int add(double[] row, boolean isEquality) {
        equalities.set(rows.size(), isEquality);
        rows.add(row);
        return rows.size() - 1;
    }

    /** Returns each row's multiplier, or nothing if no optimum was reached or it lies at or below a floor. */
    Optional<double[]> solve(double floor) {
        double[][] table = rows.toArray(new double[0][]);
        int[] basic = IntStream.range(0, table.length).toArray();
        var nonbasic = new int[width];
        Arrays.fill(nonbasic, FREE);
        var cost = new double[width + 1];
        cost[width - 1] = 1;
        for (int i = equalities.nextSetBit(0); i >= 0; i = equalities.nextSetBit(i + 1)) {
            int column = steepestFree(table[i], nonbasic);
            if (column >= 0) {
                pivot(table, cost, i, column);
                nonbasic[column] = i;
            }
            basic[i] = FREE;
            table[i] = new double[width + 1];
        }
        for (int pivots = 0; pivots < 10 * width && cost[width] > floor; pivots++) {
            int column = entering(cost, nonbasic);
            if (column < 0) {
                var multipliers = new double[table.length];
                IntStream.range(0, width)
                        .filter(j -> nonbasic[j] != FREE)
                        .forEach(j -> multipliers[nonbasic[j]] = cost[j]);
                return Optional.of(multipliers);
            }
            int row = leaving(table, column, -Math.signum(cost[column]));
            if (row < 0) {
                break;
            }
            pivot(table, cost, row, column);
            int left = basic[row];
            basic[row] = nonbasic[column];
            nonbasic[column] = left;
            if (basic[row] == FREE) {
                // A free variable never leaves again, and its value is not wanted.
                Arrays.fill(table[row], 0);
            }
        }
        return Optional.empty();
    }

    private int steepestFree(double[] row, int[] nonbasic) {
        int steepest = -1;
        double size = LEAST_PIVOT;
        for (int j = 0; j < width; j++) {
            if (nonbasic[j] == FREE && Math.abs(row[j]) > size) {
                steepest = j;
                size = Math.abs(row[j]);
            }
        }
        return steepest;
    }

    private int entering(double[] cost, int[] nonbasic) {
        int best = -1;
        double most = LEAST_GAIN;
        for (int j = 0; j < width; j++) {
            double gain = nonbasic[j] == FREE ? Math.abs(cost[j]) : equalities.get(nonbasic[j]) ? 0 : -cost[j];
            if (gain > most) {
                best = j;
                most = gain;
            }
        }
        return best;
    }

    /** The ratio test. Of rows that nearly tie, the one with the largest pivot wins. */
    private int leaving(double[][] table, int column, double direction) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < table.length; i++) {
            double fall = -direction * table[i][column];
            if (fall > LEAST_PIVOT) {
                double ratio = (Math.max(0, table[i][width]) + LEAST_GAIN) / fall;
                if (ratio < least) {
                    best = i;
                    least = ratio;
                }
            }
        }
        return best;
    }

    private static void pivot(double[][] table, double[] cost, int row, int column) {
        double[] solved = table[row];
        double inverse = 1 / solved[column];
        for (int j = 0; j < solved.length; j++) {
            solved[j] *= -inverse;
        }
        solved[column] = inverse;
        for (int i = 0; i <= table.length; i++) {
            double[] other = i < table.length ? table[i] : cost;
            double factor = other[column];
            if (i != row && factor != 0) {
                other[column] = 0;
                for (int j = 0; j < solved.length; j++) {
                    other[j] += factor * solved[j];
                }
            }
        }
    }
}
