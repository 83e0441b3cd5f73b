package dev.iesplan.dro.internal.worstcase;

import dev.iesplan.dro.ambiguity.Ambiguity;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a problem's costs are weighed by.
 *
 * @param probabilities of the scenarios
 * @param partSteps the steps in each part, if the ambiguity weighs the scenarios' parts and not the scenarios
 */
@SuppressWarnings("ArrayRecordComponent")
public record Weights(Ambiguity ambiguity, double[] probabilities, OptionalInt partSteps) {
    /** The weights of one scenario by itself. */
    public static Weights certain() {
        return new Weights(Ambiguity.nominal(), new double[] {1}, OptionalInt.empty());
    }

    /** The mean number of parts in a scenario, by which the parts' mean cost becomes a scenario's. */
    public double meanParts(int[] partCounts) {
        return IntStream.range(0, partCounts.length)
                .mapToDouble(s -> probabilities[s] * partCounts[s])
                .sum();
    }

    /** Each part's nominal probability, scenario by scenario. */
    public double[] ofParts(int[] partCounts) {
        double mean = meanParts(partCounts);
        return IntStream.range(0, partCounts.length)
                .boxed()
                .flatMapToDouble(s ->
                        DoubleStream.generate(() -> probabilities[s] / mean).limit(partCounts[s]))
                .toArray();
    }
}
