package dev.iesplan.dro.internal.solver.interior;

import dev.iesplan.dro.internal.run.Deadline;
import java.util.Arrays;

/**
 * A symmetric quasi-definite matrix, factorized in place as L D Lᵀ. Each row is stored from its first entry to the
 * diagonal, and the factors need no more room. For a chain of blocks, the work grows only with their number.
 */
final class EnvelopeMatrix {
    /** A row with more entries than this takes longer than a look at the clock. */
    static final int WIDE = 100;

    private final int[] first;
    private final int[] offset;
    private final boolean[] isNegative;
    private final double[] entries;
    private final double[] inversePivots;

    /**
     * Makes a matrix of zeros.
     *
     * @param first each row's first column
     * @param isNegative whether each row's pivot is meant to be negative
     */
    EnvelopeMatrix(int[] first, boolean[] isNegative) {
        this.first = first;
        this.isNegative = isNegative;
        this.offset = new int[first.length];
        int size = 0;
        for (int i = 0; i < first.length; i++) {
            offset[i] = size - first[i];
            size = Math.addExact(size, i - first[i] + 1);
        }
        this.entries = new double[size];
        this.inversePivots = new double[first.length];
    }

    void clear() {
        Arrays.fill(entries, 0);
    }

    void add(int row, int column, double value) {
        entries[offset[Math.max(row, column)] + Math.min(row, column)] += value;
    }

    /** Adds weight × a aᵀ, for the entries of a from one index up to another, in rising order of their nodes. */
    void addOuterProduct(int[] nodes, double[] values, int from, int to, double weight) {
        for (int k = from; k < to; k++) {
            int base = offset[nodes[k]];
            double factor = weight * values[k];
            for (int m = from; m <= k; m++) {
                entries[base + nodes[m]] += factor * values[m];
            }
        }
    }

    /** Where many links join few blocks, the matrix is dense and this takes minutes. */
    void factorize(Deadline deadline) {
        for (int i = 0; i < first.length; i++) {
            if (i - first[i] > WIDE) {
                deadline.check();
            }
            int row = offset[i];
            for (int j = first[i]; j < i; j++) {
                entries[row + j] -= dot(row, offset[j], Math.max(first[i], first[j]), j);
            }
            double pivot = entries[row + i];
            double magnitude = Math.abs(pivot);
            for (int j = first[i]; j < i; j++) {
                double scaled = entries[row + j] * inversePivots[j];
                pivot -= scaled * entries[row + j];
                magnitude += Math.abs(scaled * entries[row + j]);
                entries[row + j] = scaled;
            }
            // A pivot that rounding has eaten says nothing, so its unknown is held back instead.
            double least = Math.ulp(magnitude) * 16;
            double size = Math.max(least, isNegative[i] ? -pivot : pivot);
            inversePivots[i] = magnitude == 0 ? 0 : (isNegative[i] ? -1 : 1) / size;
        }
    }

    /** Overwrites the right-hand side with the solution. */
    void solve(double[] vector) {
        for (int i = 0; i < first.length; i++) {
            double sum = 0;
            for (int j = first[i]; j < i; j++) {
                sum += entries[offset[i] + j] * vector[j];
            }
            vector[i] -= sum;
        }
        for (int i = 0; i < first.length; i++) {
            vector[i] *= inversePivots[i];
        }
        for (int i = first.length - 1; i > 0; i--) {
            for (int j = first[i]; j < i; j++) {
                vector[j] -= entries[offset[i] + j] * vector[i];
            }
        }
    }

    private double dot(int one, int other, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += entries[one + k] * entries[other + k];
        }
        return sum;
    }
}
