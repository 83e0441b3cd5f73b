package dev.iesplan.io.read;

import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.time.Timeline;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Repairs, refuses or points out values that a power or an availability should not have. */
record ValueChecks(Timeline timeline, Notes notes) {
    /** An inverter draws a little at night. */
    private static final double LOWEST_AVAILABILITY = -0.02;

    /** Cold panels under a bright edge of cloud exceed their rating, but not by this much. */
    private static final double HIGHEST_AVAILABILITY = 1.5;

    private static final double SPIKE = 5;

    void apply(double[] values, Measure measure, @Nullable Negatives rule) {
        boolean availability = measure.kind() == Measure.Dimension.AVAILABILITY;
        if (availability) {
            refuseAboveRating(values);
        }
        if (rule == null && measure != Measure.AS_IS) {
            refuseBelow(values, availability ? LOWEST_AVAILABILITY : 0, availability ? "kW per kW" : "kW");
        }
        if (rule == null ? availability : rule != Negatives.KEEP) {
            replaceNegatives(values, rule == Negatives.GAP);
        }
        if (measure.becomesKilowatts()) {
            pointOutSpikes(values);
        }
    }

    private void refuseAboveRating(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] > HIGHEST_AVAILABILITY) {
                throw timeline.sheet()
                        .error(
                                timeline.line(i),
                                "the availability is " + Words.number(values[i]) + " kW per kW, but must be at most "
                                        + HIGHEST_AVAILABILITY + ". For a plant's output set " + Option.UNIT + " and "
                                        + Option.CAPACITY + "; for percentages, set the unit to %.");
            }
        }
    }

    private void refuseBelow(double[] values, double lowest, String measure) {
        int[] below = IntStream.range(0, values.length)
                .filter(i -> values[i] < lowest)
                .toArray();
        if (below.length > 0) {
            throw timeline.sheet()
                    .error(
                            timeline.line(below[0]),
                            Words.number(values[below[0]]) + " " + measure + " is negative ("
                                    + Words.count(below.length, "such value") + " in all). Set " + Option.NEGATIVES
                                    + " to zero, gap or keep; if the sign is the other way round, set " + Option.SCALE
                                    + " to -1.");
        }
    }

    private void replaceNegatives(double[] values, boolean byGaps) {
        var negative = Arrays.stream(values).filter(value -> value < 0).summaryStatistics();
        double replacement = byGaps ? Double.NaN : 0;
        Arrays.setAll(values, i -> values[i] < 0 ? replacement : values[i]);
        notes.repaired(
                negative.getCount(),
                "Took " + Words.count(negative.getCount(), "negative value") + ", down to "
                        + Words.number(negative.getMin()) + ", as " + (byGaps ? "missing." : "0."));
    }

    /** One false peak would size the whole plant. */
    private void pointOutSpikes(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
        if (sorted.length == 0) {
            return;
        }
        double usualPeak = sorted[(int) ((sorted.length - 1) * 0.99)];
        int[] spikes = IntStream.range(0, values.length)
                .filter(i -> values[i] > SPIKE * usualPeak)
                .toArray();
        notes.doubted(
                spikes.length,
                "Kept " + Words.count(spikes.length, "value") + " above " + Words.number(SPIKE)
                        + " times the 99th percentile of " + Words.number(usualPeak) + " kW. Check line "
                        + Words.list(
                                Arrays.stream(spikes).mapToObj(timeline::line).toList()) + ".");
    }
}
