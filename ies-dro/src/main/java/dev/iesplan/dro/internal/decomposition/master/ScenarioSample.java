package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The scenarios that a master weighs: all of them, or a few representatives.
 *
 * @param scenarios in rising order
 * @param worstCase over these alone
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScenarioSample(int[] scenarios, WorstCaseOracle worstCase, boolean isComplete) {
    public static ScenarioSample all(int count, WorstCaseOracle worstCase) {
        return new ScenarioSample(IntStream.range(0, count).toArray(), worstCase, true);
    }

    /** Cuts scenarios, with similar ones side by side, into {@code size} runs, and lets each run's middle represent it. */
    public static ScenarioSample representatives(int[] order, int size, WorstCaseOracle worstCase) {
        var middles = new int[size];
        Arrays.setAll(middles, run -> order[(int) ((run + 0.5) * order.length / size)]);
        int[] scenarios = Arrays.stream(middles).sorted().toArray();
        var representative = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            representative[order[place]] =
                    Arrays.binarySearch(scenarios, middles[(int) ((long) place * size / order.length)]);
        }
        return new ScenarioSample(scenarios, worstCase.through(representative), false);
    }

    public int size() {
        return scenarios.length;
    }

    public int scenario(int index) {
        return scenarios[index];
    }

    public boolean contains(int scenario) {
        return Arrays.binarySearch(scenarios, scenario) >= 0;
    }
}
