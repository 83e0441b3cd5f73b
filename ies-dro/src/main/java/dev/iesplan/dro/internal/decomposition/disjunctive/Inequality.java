package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;

/** A row that every solution meets: {@code Σ value × column ≥ least}. */
@SuppressWarnings("ArrayRecordComponent")
record Inequality(int[] columns, double[] values, double least) {

    void addTo(ProgramBuilder builder, SparseRow row) {
        for (int k = 0; k < columns.length; k++) {
            row.add(columns[k], values[k]);
        }
        builder.addRow(row, least, Double.POSITIVE_INFINITY);
    }

    /** By how much a point exceeds it, as a fraction of its terms there. Negative if the point is cut off. */
    double room(double[] point) {
        double sum = -least;
        double magnitude = Math.abs(least);
        for (int k = 0; k < columns.length; k++) {
            sum += values[k] * point[columns[k]];
            magnitude += Math.abs(values[k] * point[columns[k]]);
        }
        return sum == 0 ? 0 : sum / magnitude;
    }
}
