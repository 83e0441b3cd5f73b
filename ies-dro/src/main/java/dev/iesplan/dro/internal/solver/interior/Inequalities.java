package dev.iesplan.dro.internal.solver.interior;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A program as rows G x ≥ h and G x = h in the columns that are not fixed, bounds included.
 *
 * <p>Its <em>nodes</em> are the unknowns of the Newton system: those columns in the order of time, with one more node
 * for each row that is too long to be multiplied out.
 */
final class Inequalities {
    /** The source of a row that is a column's bound. */
    static final int BOUND = -1;

    /** The source of a row that is only the edge of the box. */
    static final int BOX = -2;

    final int[] start;
    final int[] nodes;
    final double[] values;
    final double[] limits;
    final boolean[] isEquation;

    /** The program's row that each of these is, times its sign. */
    final int[] source;

    final double[] sign;

    /** The node of each long row, and −1 for the others. */
    final int[] nodeOfRow;

    /** The node of each column, and −1 for the fixed ones. */
    final int[] nodeOfColumn;

    final double[] cost;
    private int rowCount;
    private boolean isContradictory;

    /**
     * Copies a program.
     *
     * @param box the limits to keep to, within the program's own
     * @param time of each column, or {@link InteriorPoint#TIMELESS}
     */
    Inequalities(Program program, Limits box, int[] time) {
        Matrix matrix = program.matrix();
        IntPredicate isFree = j -> box.lower()[j] < box.upper()[j];
        int[] rowTimes = IntStream.range(0, program.rowCount())
                .map(i -> timeIfLong(matrix, i, time, isFree))
                .toArray();
        nodeOfColumn = new int[program.columnCount()];
        Arrays.fill(nodeOfColumn, -1);
        int most = 2 * (program.rowCount() + program.columnCount());
        var nodeOfSide = new int[2 * program.rowCount()];
        cost = new double[order(program, box, time, rowTimes, nodeOfSide)];
        start = new int[most + 1];
        nodes = new int[2 * (matrix.value().length + program.columnCount())];
        values = new double[nodes.length];
        limits = new double[most];
        isEquation = new boolean[most];
        source = new int[most];
        sign = new double[most];
        nodeOfRow = new int[most];
        for (int i = 0; i < program.rowCount(); i++) {
            for (int side = 0; side < 2; side++) {
                if (hasSide(program.rows(), i, side)) {
                    addRow(program, box, i, 1 - 2 * side, rowTimes[i] < 0 ? -1 : nodeOfSide[2 * i + side]);
                }
            }
        }
        for (int j = 0; j < program.columnCount(); j++) {
            for (int side = 0; side < 2 && isFree.test(j); side++) {
                cost[nodeOfColumn[j]] = program.cost()[j];
                double direction = 1 - 2 * side;
                if (hasSide(box, j, side)) {
                    nodes[start[rowCount]] = nodeOfColumn[j];
                    values[start[rowCount]] = direction;
                    boolean isOwn =
                            box.heldBy(j, direction) == program.columns().heldBy(j, direction);
                    close(
                            start[rowCount] + 1,
                            direction * box.heldBy(j, direction),
                            isOwn ? BOUND : BOX,
                            direction,
                            -1);
                }
            }
        }
    }

    int rowCount() {
        return rowCount;
    }

    /** Whether the fixed columns by themselves break a row. */
    boolean isContradictory() {
        return isContradictory;
    }

    int nodeCount() {
        return cost.length;
    }

    double activity(int row, double[] point) {
        double sum = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += values[k] * point[nodes[k]];
        }
        return sum;
    }

    /** The sum of the sizes of a row's terms and limit, or of its coefficients where those are all 0. */
    double magnitude(int row, double[] point) {
        double sum = Math.abs(limits[row]);
        double coefficients = 0;
        for (int k = start[row]; k < start[row + 1]; k++) {
            sum += Math.abs(values[k] * point[nodes[k]]);
            coefficients += Math.abs(values[k]);
        }
        return sum > 0 ? sum : coefficients;
    }

    /** Adds factor × a row to a vector of the nodes. */
    void addRowTo(double[] vector, int row, double factor) {
        for (int k = start[row]; k < start[row + 1]; k++) {
            vector[nodes[k]] += factor * values[k];
        }
    }

    /** A row is long if it spans more than a few blocks. It is then placed after the last of them. */
    private static int timeIfLong(Matrix matrix, int row, int[] time, IntPredicate isFree) {
        int last = -1;
        int distinct = 0;
        int previous = -1;
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            int at = time[matrix.column()[k]];
            if (at != InteriorPoint.TIMELESS && isFree.test(matrix.column()[k])) {
                distinct += at != previous ? 1 : 0;
                previous = at;
                last = Math.max(last, at);
            }
        }
        return distinct > InteriorPoint.MOST_TIMES ? last : -1;
    }

    /**
     * Numbers the nodes, and returns how many there are. A column without bounds comes after the long rows of its time. They may be
     * all that it stands in, and before them its pivot would be 0.
     */
    private int order(Program program, Limits box, int[] time, int[] rowTimes, int[] nodeOfSide) {
        int columns = program.columnCount();
        int late = columns + nodeOfSide.length;
        long[] keys = LongStream.concat(
                        IntStream.range(0, columns)
                                .filter(j -> box.width(j) > 0)
                                .mapToLong(j -> (long) time[j] << Integer.SIZE
                                        | (hasSide(box, j, 0) || hasSide(box, j, 1) ? j : late + j)),
                        IntStream.range(0, nodeOfSide.length)
                                .filter(k -> rowTimes[k / 2] >= 0 && hasSide(program.rows(), k / 2, k % 2))
                                .mapToLong(k -> (long) rowTimes[k / 2] << Integer.SIZE | (columns + k)))
                .sorted()
                .toArray();
        for (int node = 0; node < keys.length; node++) {
            int index = (int) keys[node] % late;
            if (index < columns) {
                nodeOfColumn[index] = node;
            } else {
                nodeOfSide[index - columns] = node;
            }
        }
        return keys.length;
    }

    /** Side 0 is the lower. An equation has only that. */
    private static boolean hasSide(Limits limits, int index, int side) {
        return Double.isFinite(limits.heldBy(index, 1 - 2 * side))
                && (side == 0 || limits.lower()[index] < limits.upper()[index]);
    }

    private void addRow(Program program, Limits box, int i, double direction, int node) {
        Matrix matrix = program.matrix();
        double limit = program.rows().heldBy(i, direction);
        int end = start[rowCount];
        for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
            int at = nodeOfColumn[matrix.column()[k]];
            if (at < 0) {
                limit -= matrix.value()[k] * box.lower()[matrix.column()[k]];
            } else if (matrix.value()[k] != 0) {
                // Columns come nearly in the order of their nodes, so each is inserted in its place.
                int place = end++;
                for (; node < 0 && place > start[rowCount] && nodes[place - 1] > at; place--) {
                    nodes[place] = nodes[place - 1];
                    values[place] = values[place - 1];
                }
                nodes[place] = at;
                values[place] = direction * matrix.value()[k];
            }
        }
        if (end > start[rowCount]) {
            isEquation[rowCount] = program.rows().lower()[i] == program.rows().upper()[i];
            close(end, direction * limit, i, direction, node);
        } else {
            double missed =
                    program.rows().lower()[i] == program.rows().upper()[i] ? Math.abs(limit) : direction * limit;
            isContradictory |= missed
                    > Tolerances.FEASIBILITY
                            + Tolerances.PRECISION * Math.abs(program.rows().heldBy(i, direction));
        }
    }

    private void close(int end, double limit, int from, double direction, int node) {
        limits[rowCount] = limit;
        source[rowCount] = from;
        sign[rowCount] = direction;
        nodeOfRow[rowCount] = node;
        start[++rowCount] = end;
    }
}
