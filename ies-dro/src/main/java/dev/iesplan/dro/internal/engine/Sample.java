package dev.iesplan.dro.internal.engine;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The scenarios that a master weighs: all of them, or a few stand-ins.
 *
 * @param scenarios in rising order
 * @param worstCase over these alone
 */
@SuppressWarnings("ArrayRecordComponent")
record Sample(int[] scenarios, WorstCase worstCase, boolean isComplete) {
    static Sample all(int count, WorstCase worstCase) {
        return new Sample(IntStream.range(0, count).toArray(), worstCase, true);
    }

    /** Cuts scenarios, with similar ones side by side, into {@code size} runs, and lets each run's middle stand in. */
    static Sample standIns(int[] order, int size, WorstCase worstCase) {
        var middles = new int[size];
        Arrays.setAll(middles, run -> order[(int) ((run + 0.5) * order.length / size)]);
        int[] scenarios = Arrays.stream(middles).sorted().toArray();
        var standIn = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            standIn[order[place]] = Arrays.binarySearch(scenarios, middles[(int) ((long) place * size / order.length)]);
        }
        return new Sample(scenarios, worstCase.through(standIn), false);
    }

    int size() {
        return scenarios.length;
    }

    int scenario(int index) {
        return scenarios[index];
    }

    boolean contains(int scenario) {
        return Arrays.binarySearch(scenarios, scenario) >= 0;
    }
}
