package dev.iesplan.model.history;

import dev.iesplan.dro.cluster.KMeans;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Finds scenarios that are alike, and their means. */
final class Clustering {
    /** K-means takes no weights, so scenarios of unequal weight are repeated to make about so many points in all. */
    private static final int POINTS = 2000;

    /** Long scenarios get fewer points, so that these hold no more values than this. */
    private static final int MOST_VALUES = 4_000_000;

    /** With fewer points for each scenario, most would round to one, whatever their weights. */
    private static final int LEAST_POINTS_EACH = 4;

    private Clustering() {}

    static int[] labels(List<Scenario> scenarios, double[] weights, int clusters, long seed) {
        requireOneShape(scenarios);
        List<String> names = scenarios.get(0).seriesNames();
        boolean areEqual = Arrays.stream(weights).allMatch(weight -> Math.abs(weight - weights[0]) <= 1e-9 * weight);
        int values = Math.max(1, names.size() * scenarios.get(0).steps());
        int count = Math.max(LEAST_POINTS_EACH * weights.length, Math.min(POINTS, MOST_VALUES / values));
        var points = new ArrayList<double[][]>();
        var firstCopies = new int[weights.length];
        for (int s = 0; s < weights.length; s++) {
            firstCopies[s] = points.size();
            double[][] point = names.stream().map(scenarios.get(s)::series).toArray(double[][]::new);
            points.addAll(Collections.nCopies(areEqual ? 1 : (int) Math.max(1, Math.round(count * weights[s])), point));
        }
        int[] labels = KMeans.of(clusters).seed(seed).cluster(points).labels();
        return Arrays.stream(firstCopies).map(first -> labels[first]).toArray();
    }

    static Scenario centre(String name, List<Scenario> members, double[] weights) {
        double sum = Arrays.stream(weights).sum();
        Scenario first = members.get(0);
        Scenario.Builder centre =
                Scenario.named(name).step(first.step()).steps(first.steps()).startTime(first.startTime());
        for (String series : first.seriesNames()) {
            // Summing the differences from one member keeps a value that all share exactly as it is.
            double[] base = first.series(series);
            double[] mean = base.clone();
            for (int m = 1; m < members.size(); m++) {
                double share = sum > 0 ? weights[m] / sum : 1.0 / members.size();
                double[] values = members.get(m).series(series);
                Arrays.setAll(mean, t -> mean[t] + share * (values[t] - base[t]));
            }
            centre.series(series, mean);
        }
        return centre.build();
    }

    static void requireOneShape(List<Scenario> scenarios) {
        Scenario first = scenarios.get(0);
        for (Scenario scenario : scenarios) {
            if (!scenario.step().equals(first.step())
                    || scenario.steps() != first.steps()
                    || !scenario.startTime().equals(first.startTime())
                    || !Set.copyOf(scenario.seriesNames()).equals(Set.copyOf(first.seriesNames()))) {
                throw new InvalidInputException("Scenarios are clustered or averaged only if they have the same step,"
                        + " length, start time and series, but " + shape(first) + " and " + shape(scenario) + ".");
            }
        }
    }

    private static String shape(Scenario scenario) {
        return "\"" + scenario + "\" has " + scenario.seriesNames() + " every " + scenario.step() + " from "
                + scenario.startTime() + " for " + Validation.text(scenario.hours()) + " hours";
    }
}
