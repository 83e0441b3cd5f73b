package dev.iesplan.model.analysis;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.ScenarioSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Scenarios to plan on, and others to test the plan on. Immutable. The factories that divide a set take its observed
 * scenarios, keep their order and put none on both sides.
 */
public final class Split {
    private final String name;
    private final ScenarioSet training;
    private final ScenarioSet test;

    private Split(String name, ScenarioSet training, ScenarioSet test) {
        this.name = name;
        this.training = training;
        this.test = test;
    }

    /** Returns a split of the user's own, such as last year and this year. */
    public static Split of(String name, ScenarioSet training, ScenarioSet test) {
        return new Split(name, training, test);
    }

    /**
     * Returns splits that each train on consecutive scenarios and test on the rest. The stretches are spread evenly
     * from the first scenario to the last, and overlap where they must.
     *
     * @param length the scenarios in a stretch
     * @param repeats the number of splits
     */
    public static List<Split> stretches(ScenarioSet scenarios, int length, int repeats) {
        ScenarioSet all = scenarios.observed();
        checkTraining(all, length, repeats);
        int lastStart = all.size() - length;
        Validation.of("Split")
                .require(
                        repeats <= lastStart + 1,
                        "repeats",
                        repeats,
                        "at most " + (lastStart + 1) + ", the number of different stretches")
                .throwIfInvalid();
        return IntStream.range(0, repeats)
                .map(repeat -> repeats == 1 ? 0 : (int) ((long) lastStart * repeat / (repeats - 1)))
                .mapToObj(start -> trainingOn(
                        span(all, start, start + length),
                        all,
                        IntStream.range(start, start + length).toArray()))
                .toList();
    }

    /**
     * Returns splits that each train on scenarios drawn without replacement, and test on the rest.
     *
     * @param size the scenarios in a draw
     * @param repeats the number of splits
     */
    public static List<Split> random(ScenarioSet scenarios, int size, int repeats, long seed) {
        ScenarioSet all = scenarios.observed();
        checkTraining(all, size, repeats);
        var random = new Random(seed);
        var splits = new ArrayList<Split>();
        for (int repeat = 1; repeat <= repeats; repeat++) {
            splits.add(trainingOn("draw " + repeat, all, draw(all.size(), size, random)));
        }
        return List.copyOf(splits);
    }

    /**
     * Returns splits that each test on one of so many consecutive blocks, and train on the others. Neighbouring days
     * resemble each other, so blocks are a harder and fairer test than scattered days.
     */
    public static List<Split> folds(ScenarioSet scenarios, int folds) {
        ScenarioSet all = scenarios.observed();
        Validation.of("Split")
                .require(
                        folds >= 2 && folds <= all.size(),
                        "folds",
                        folds,
                        "from 2 to the number of scenarios, " + all.size())
                .throwIfInvalid();
        var splits = new ArrayList<Split>();
        for (long fold = 0; fold < folds; fold++) {
            int from = (int) (fold * all.size() / folds);
            int to = (int) ((fold + 1) * all.size() / folds);
            ScenarioSet training = rest(all, IntStream.range(from, to).toArray());
            splits.add(new Split("all but " + span(all, from, to), training, all.range(from, to)));
        }
        return List.copyOf(splits);
    }

    /** Returns a copy that tests on a random sample of at most so many of its test scenarios, to save time. */
    public Split testingAtMost(int size, long seed) {
        Validation.of("Split")
                .require(size >= 1, "the number of test scenarios", size, "1 or more")
                .throwIfInvalid();
        return size >= test.size()
                ? this
                : new Split(name, training, test.select(draw(test.size(), size, new Random(seed))));
    }

    /** Returns its name, which says what it trains on. */
    public String name() {
        return name;
    }

    /** Returns the scenarios to plan on. */
    public ScenarioSet training() {
        return training;
    }

    /** Returns the scenarios to test on. */
    public ScenarioSet test() {
        return test;
    }

    @Override
    public String toString() {
        return name;
    }

    private static void checkTraining(ScenarioSet all, int size, int repeats) {
        Validation.of("Split")
                .require(
                        size >= 1 && size < all.size(),
                        "the number of training scenarios",
                        size,
                        "1 or more, and less than all " + all.size() + ", so that some are left to test on")
                .require(repeats >= 1, "repeats", repeats, "1 or more")
                .throwIfInvalid();
    }

    private static Split trainingOn(String name, ScenarioSet all, int[] sortedIndexes) {
        return new Split(name, all.select(sortedIndexes), rest(all, sortedIndexes));
    }

    private static ScenarioSet rest(ScenarioSet all, int[] sortedIndexes) {
        return all.select(IntStream.range(0, all.size())
                .filter(index -> Arrays.binarySearch(sortedIndexes, index) < 0)
                .toArray());
    }

    private static int[] draw(int population, int size, Random random) {
        var indexes = new ArrayList<>(IntStream.range(0, population).boxed().toList());
        Collections.shuffle(indexes, random);
        return indexes.stream().limit(size).mapToInt(Integer::intValue).sorted().toArray();
    }

    private static String span(ScenarioSet all, int from, int to) {
        String first = all.get(from).name();
        return to - from == 1 ? first : first + " to " + all.get(to - 1).name();
    }
}
