package dev.iesplan.dro.internal.solver.interior;

import dev.iesplan.dro.internal.run.Deadline;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The linear system of an interior-point step, for a weight w on each row:
 *
 * <pre>
 * Gᵀ dz = dual          G dx + w dz = primal
 * </pre>
 */
final class NewtonSystem {
    private final Inequalities rows;
    private final EnvelopeMatrix matrix;
    private double[] weights = new double[0];

    /** A change of the point, by node, and of the rows' multipliers. */
    @SuppressWarnings("ArrayRecordComponent")
    record Change(double[] point, double[] multipliers) {}

    NewtonSystem(Inequalities rows) {
        this.rows = rows;
        int[] first = IntStream.range(0, rows.nodeCount()).toArray();
        var isNegative = new boolean[first.length];
        for (int i = 0; i < rows.rowCount(); i++) {
            int node = rows.nodeOfRow[i];
            for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
                int partner = node < 0 ? rows.nodes[rows.start[i]] : node;
                int later = Math.max(partner, rows.nodes[k]);
                first[later] = Math.min(first[later], Math.min(partner, rows.nodes[k]));
            }
            if (node >= 0) {
                isNegative[node] = true;
            }
        }
        this.matrix = new EnvelopeMatrix(first, isNegative);
    }

    /** A weight of +∞ leaves a short row out. */
    void factorize(double[] rowWeights, Deadline deadline) {
        weights = rowWeights;
        matrix.clear();
        for (int i = 0; i < weights.length; i++) {
            int node = rows.nodeOfRow[i];
            if (rows.start[i + 1] - rows.start[i] > EnvelopeMatrix.WIDE) {
                deadline.check();
            }
            if (node < 0) {
                matrix.addOuterProduct(rows.nodes, rows.values, rows.start[i], rows.start[i + 1], 1 / weights[i]);
            } else {
                matrix.add(node, node, -weights[i]);
                for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
                    matrix.add(node, rows.nodes[k], rows.values[k]);
                }
            }
        }
        matrix.factorize(deadline);
    }

    Change solve(double[] primal, double[] dual) {
        var point = new double[dual.length];
        Arrays.setAll(point, node -> -dual[node]);
        for (int i = 0; i < primal.length; i++) {
            if (rows.nodeOfRow[i] < 0) {
                rows.addRowTo(point, i, primal[i] / weights[i]);
            } else {
                point[rows.nodeOfRow[i]] = primal[i];
            }
        }
        matrix.solve(point);
        var multipliers = new double[primal.length];
        for (int i = 0; i < primal.length; i++) {
            int node = rows.nodeOfRow[i];
            multipliers[i] = node < 0 ? (primal[i] - rows.activity(i, point)) / weights[i] : -point[node];
        }
        return new Change(point, multipliers);
    }
}
