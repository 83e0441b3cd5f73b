package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Values read from every scenario, which share that scenario's weight. */
final class Distribution {
    private static final int BINS = 60;
    private static final int MARGIN = 3;

    private final List<double[]> values;
    private final double[] weights;

    private Distribution(List<double[]> values, double[] weights) {
        this.values = values;
        this.weights = weights;
    }

    static Distribution of(Evaluation evaluation, Function<Dispatch, double[]> reading) {
        return new Distribution(evaluation.dispatches().stream().map(reading).toList(), evaluation.probabilities());
    }

    double least() {
        return values.stream().flatMapToDouble(Arrays::stream).min().orElseThrow();
    }

    double greatest() {
        return values.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
    }

    /**
     * Returns the weight up to the first edge, between each two, and over the last. An optimum often lies on a tier's
     * edge but for rounding, and then counts below it.
     */
    double[] sharesBetween(double[] edges) {
        var shares = new double[edges.length + 1];
        for (int s = 0; s < weights.length; s++) {
            for (double value : values.get(s)) {
                int found = Arrays.binarySearch(edges, value - 1e-7 * Math.max(1, Math.abs(value)));
                shares[found < 0 ? -found - 1 : found] += weights[s] / values.get(s).length;
            }
        }
        return shares;
    }

    /** Returns percentages in bins of a round width, over a little more than the given range. */
    Plot.Curve histogram(String name, double from, double to) {
        double span = Math.max(to - from, 0.1 * Math.max(Math.abs(from), Math.abs(to)));
        double width = roundWidth(span > 0 ? span / BINS : 1);
        long first = (long) Math.floor(from / width) - MARGIN;
        long last = (long) Math.ceil(to / width) + MARGIN;
        double[] edges = IntStream.rangeClosed(0, (int) (last - first))
                .mapToDouble(bin -> (first + bin) * width)
                .toArray();
        double[] percent = Arrays.stream(sharesBetween(edges))
                .skip(1)
                .map(share -> 100 * share)
                .toArray();
        return new Plot.Curve(name, Plot.Tone.MUTED, Plot.Mark.HISTOGRAM, edges, percent);
    }

    private static double roundWidth(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(digit -> digit * power)
                .filter(width -> width >= least)
                .findFirst()
                .orElse(10 * power);
    }
}
