package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;

/** A row being summed up from terms in any order. Reusable: {@link ProgramBuilder#addRow} empties it. */
public final class SparseRow {
    private double[] coefficients = new double[64];
    private boolean[] present = new boolean[64];
    private int[] columns = new int[16];
    private int size;

    public SparseRow add(int column, double coefficient) {
        if (column >= present.length) {
            coefficients = Arrays.copyOf(coefficients, 2 * column);
            present = Arrays.copyOf(present, 2 * column);
        }
        if (!present[column]) {
            if (size == columns.length) {
                columns = Arrays.copyOf(columns, 2 * size);
            }
            present[column] = true;
            columns[size++] = column;
        }
        coefficients[column] += coefficient;
        return this;
    }

    /** Adds a matrix's row, with the columns from {@code shared} on moved by {@code shift}. */
    public SparseRow addRow(Matrix matrix, int row, int shared, int shift) {
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            int column = matrix.column()[k];
            add(column < shared ? column : column + shift, matrix.value()[k]);
        }
        return this;
    }

    int size() {
        return size;
    }

    /** Moves the entries out, in rising column order. */
    void drainTo(int[] toColumns, double[] toValues, int at) {
        Arrays.sort(columns, 0, size);
        for (int k = 0; k < size; k++) {
            int column = columns[k];
            toColumns[at + k] = column;
            toValues[at + k] = coefficients[column];
            coefficients[column] = 0;
            present[column] = false;
        }
        size = 0;
    }
}
