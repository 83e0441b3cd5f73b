package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** A program that grows. Each {@link #build()} is a snapshot. */
public final class ProgramBuilder {
    private static final int INITIAL = 64;

    private double[] lower = new double[INITIAL];
    private double[] upper = new double[INITIAL];
    private double[] cost = new double[INITIAL];
    private final BitSet integers = new BitSet();
    private int columnCount;

    private double[] rowLower = new double[INITIAL];
    private double[] rowUpper = new double[INITIAL];
    private int[] start = new int[INITIAL + 1];
    private int[] column = new int[INITIAL];
    private double[] value = new double[INITIAL];
    private int rowCount;

    private int[] pairs = new int[INITIAL];
    private int pairLength;
    private double offset;

    /** Starts from a whole program. */
    public static ProgramBuilder from(Program program) {
        var builder = new ProgramBuilder();
        builder.addColumns(program, 0);
        builder.addRows(program, 0, 0);
        for (int j = 0; j < program.columnCount(); j++) {
            builder.addCost(j, program.cost()[j]);
        }
        builder.addOffset(program.offset());
        return builder;
    }

    public int columnCount() {
        return columnCount;
    }

    public int rowCount() {
        return rowCount;
    }

    public int addColumn(double least, double most, boolean integer) {
        if (columnCount == lower.length) {
            lower = Arrays.copyOf(lower, 2 * columnCount);
            upper = Arrays.copyOf(upper, 2 * columnCount);
            cost = Arrays.copyOf(cost, 2 * columnCount);
        }
        lower[columnCount] = least;
        upper[columnCount] = most;
        if (integer) {
            integers.set(columnCount);
        }
        return columnCount++;
    }

    /** Adds a program's columns from {@code from} on, at no cost, and returns by how much their indices moved. */
    public int addColumns(Program program, int from) {
        int shift = columnCount - from;
        for (int j = from; j < program.columnCount(); j++) {
            addColumn(program.columns().lower()[j], program.columns().upper()[j], false);
        }
        for (int j : program.integrality().integers()) {
            if (j >= from) {
                integers.set(j + shift);
            }
        }
        int[] theirs = program.integrality().pairs();
        for (int k = 0; k < theirs.length; k += 2) {
            if (theirs[k] >= from) {
                addPair(theirs[k] + shift, theirs[k + 1] + shift);
            }
        }
        return shift;
    }

    public void addCost(int index, double coefficient) {
        cost[index] += coefficient;
    }

    public void addOffset(double amount) {
        offset += amount;
    }

    public void addPair(int first, int second) {
        if (pairLength == pairs.length) {
            pairs = Arrays.copyOf(pairs, 2 * pairLength);
        }
        pairs[pairLength++] = first;
        pairs[pairLength++] = second;
    }

    /** Adds the row, and leaves it empty. */
    public int addRow(SparseRow row, double least, double most) {
        if (rowCount == rowLower.length) {
            rowLower = Arrays.copyOf(rowLower, 2 * rowCount);
            rowUpper = Arrays.copyOf(rowUpper, 2 * rowCount);
            start = Arrays.copyOf(start, 2 * rowCount + 1);
        }
        int end = start[rowCount] + row.size();
        if (end > column.length) {
            column = Arrays.copyOf(column, 2 * end);
            value = Arrays.copyOf(value, 2 * end);
        }
        row.drainTo(column, value, start[rowCount]);
        rowLower[rowCount] = least;
        rowUpper[rowCount] = most;
        start[rowCount + 1] = end;
        return rowCount++;
    }

    /** Adds a program's rows, with the columns from {@code shared} on moved by {@code shift}. */
    public void addRows(Program program, int shared, int shift) {
        addRows(program, j -> j < shared ? j : j + shift);
    }

    /** Adds a program's rows, given the column here of each of its own. */
    public void addRows(Program program, IntUnaryOperator columnOf) {
        Matrix matrix = program.matrix();
        var row = new SparseRow();
        for (int i = 0; i < program.rowCount(); i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                row.add(columnOf.applyAsInt(matrix.column()[k]), matrix.value()[k]);
            }
            addRow(row, program.rows().lower()[i], program.rows().upper()[i]);
        }
    }

    /** Whether the last row's coefficients are all finite. */
    public boolean lastRowIsFinite() {
        for (int k = start[rowCount - 1]; k < start[rowCount]; k++) {
            if (!Double.isFinite(value[k])) {
                return false;
            }
        }
        return true;
    }

    public Program build() {
        int entries = start[rowCount];
        return new Program(
                new Matrix(
                        Arrays.copyOf(start, rowCount + 1),
                        Arrays.copyOf(column, entries),
                        Arrays.copyOf(value, entries)),
                new Limits(Arrays.copyOf(rowLower, rowCount), Arrays.copyOf(rowUpper, rowCount)),
                new Limits(Arrays.copyOf(lower, columnCount), Arrays.copyOf(upper, columnCount)),
                Arrays.copyOf(cost, columnCount),
                offset,
                new Integrality(integers.stream().toArray(), Arrays.copyOf(pairs, pairLength)));
    }
}
