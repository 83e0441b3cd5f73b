package dev.iesplan.dro.cluster;

import dev.iesplan.dro.error.Validation;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** Turns points into vectors in which every series that varies has the same spread. */
final class Scaling {
    private Scaling() {}

    static double[][] vectors(List<double[][]> points) {
        check(points);
        double[][] shape = points.get(0);
        int length = Arrays.stream(shape).mapToInt(series -> series.length).sum();
        var vectors = new double[points.size()][length];
        int offset = 0;
        for (int series = 0; series < shape.length; series++) {
            int steps = shape[series].length;
            var deviation = new StandardDeviation(false);
            for (double[][] point : points) {
                deviation.incrementAll(point[series]);
            }
            double spread = deviation.getResult() * Math.sqrt(steps);
            if (spread > 0) {
                int index = 0;
                for (double[][] point : points) {
                    for (int step = 0; step < steps; step++) {
                        // Adding 0 turns −0 into 0, so that equal points have equal hash codes.
                        vectors[index][offset + step] = point[series][step] / spread + 0.0;
                    }
                    index++;
                }
            }
            offset += steps;
        }
        return vectors;
    }

    private static void check(List<double[][]> points) {
        Validation.of("Clustering")
                .require(!points.isEmpty(), "the number of points", 0, "at least 1")
                .throwIfInvalid();
        double[][] shape = points.get(0);
        int number = 0;
        for (double[][] point : points) {
            var check = Validation.of("Clustering, point " + ++number);
            check.require(point.length == shape.length, "the number of series", point.length, asInFirst(shape.length))
                    .throwIfInvalid();
            for (int series = 0; series < point.length; series++) {
                double[] values = point[series];
                int steps = shape[series].length;
                check.require(
                        values.length == steps,
                        "the length of series " + (series + 1),
                        values.length,
                        asInFirst(steps));
                for (int step = 0; step < values.length; step++) {
                    if (!Double.isFinite(values[step])) {
                        check.finite("step " + (step + 1) + " of series " + (series + 1), values[step]);
                    }
                }
            }
            check.throwIfInvalid();
        }
    }

    private static String asInFirst(int count) {
        return count + ", as in the first point";
    }
}
