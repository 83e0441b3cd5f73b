package dev.iesplan.model.history;

import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scenarios, with their nominal probabilities and the groups whose weights an ambiguity set moves.
 * Immutable.
 *
 * <table>
 *   <caption>Three ways from history to scenarios</caption>
 *   <tr><th>Way<th>Scenarios<th>What the ambiguity moves
 *   <tr><td>{@code history.days()}<td>every observed day<td>every day's weight
 *   <tr><td>{@link #groupedInto(int)}<td>every observed day, in K groups<td>the K weights
 *   <tr><td>{@link #typical(int)}<td>K cluster centres<td>the K weights
 * </table>
 *
 * <p>Scenarios may differ in length, as months and leap years do. Their costs are then compared per hour, and an
 * ambiguity set moves their shares of the time. Figures "for one scenario's length" are for the {@linkplain #meanHours
 * mean length}, so the nominal cost is the mean of the scenarios' costs.
 */
public final class ScenarioSet {
    private static final long DEFAULT_SEED = 1;

    private final List<Scenario> scenarios;
    private final double[] probabilities;
    private final Kind kind;
    private final int[] groups;
    private final @Nullable ScenarioSet observed;
    private final @Nullable ScenarioSet periods;

    private ScenarioSet(
            List<Scenario> scenarios,
            double[] probabilities,
            Kind kind,
            int[] groups,
            @Nullable ScenarioSet observed,
            @Nullable ScenarioSet periods) {
        this.periods = periods;
        this.scenarios = List.copyOf(scenarios);
        this.probabilities = probabilities;
        this.kind = kind;
        this.groups = groups;
        this.observed = observed;
    }

    /** How the scenarios stand to what was observed. */
    public enum Kind {
        /** Each scenario is a group of its own. */
        EACH,
        /** The observed scenarios, in groups. Within a group their weights keep their proportions. */
        GROUPED,
        /** Means of observed scenarios, which smooth their peaks away. */
        TYPICAL
    }

    /** Returns equally likely scenarios. */
    public static ScenarioSet of(Scenario... scenarios) {
        return of(List.of(scenarios));
    }

    /** Returns equally likely scenarios. */
    public static ScenarioSet of(List<Scenario> scenarios) {
        return weighted(scenarios, Scenarios.equallyLikely(scenarios).probabilities());
    }

    /** Returns scenarios with probabilities that sum to 1. One of probability 0 must still be served. */
    public static ScenarioSet weighted(List<Scenario> scenarios, double... probabilities) {
        double[] checked = Scenarios.weighted(scenarios, probabilities).probabilities();
        return new ScenarioSet(scenarios, checked, Kind.EACH, upTo(scenarios.size()), null, null);
    }

    /** Returns how many scenarios there are. */
    public int size() {
        return scenarios.size();
    }

    /** Returns the scenario with an index counted from 0. */
    public Scenario get(int index) {
        return scenarios.get(index);
    }

    /** Returns the scenarios. */
    public List<Scenario> list() {
        return scenarios;
    }

    /** Returns the nominal probabilities, in a new array. */
    public double[] probabilities() {
        return probabilities.clone();
    }

    /** Returns the scenarios' mean length under the nominal probabilities, in hours. */
    public double meanHours() {
        // Summing the differences from one keeps a length that all share exactly as it is.
        double first = get(0).hours();
        return first
                + IntStream.range(0, size())
                        .mapToDouble(s -> probabilities[s] * (get(s).hours() - first))
                        .sum();
    }

    /**
     * Returns the days of these periods, still linked in their order. They can be grouped, but not averaged or selected.
     *
     * <p>Stores, caps and tiers run through each period as it was observed, while the ambiguity weighs each day's own
     * costs. What is settled over a period, such as carbon, is paid as observed, and is shared evenly among all days.
     * Results are by the day. This is how to plan under uncertainty with a single year of history.
     */
    public ScenarioSet linkedDays() {
        if (periods != null) {
            return this;
        }
        int steps = (int) scenarios.stream().map(Scenario::step).distinct().count();
        Validation.of("Scenarios")
                .require(steps == 1, "the number of different steps", steps, "1 for their days to be linked")
                .throwIfInvalid();
        List<List<Scenario>> days = scenarios.stream().map(Scenario::byDay).toList();
        double meanDays = meanHours() / days.get(0).get(0).hours();
        double[] weights = IntStream.range(0, size())
                .boxed()
                .flatMapToDouble(s -> days.get(s).stream().mapToDouble(day -> probabilities[s] / meanDays))
                .toArray();
        return new ScenarioSet(
                days.stream().flatMap(List::stream).toList(),
                weights,
                Kind.EACH,
                upTo(weights.length),
                null,
                weighted(scenarios, probabilities));
    }

    /** Returns the periods that these are the {@linkplain #linkedDays linked days} of, if they are. */
    public Optional<ScenarioSet> periods() {
        return Optional.ofNullable(periods);
    }

    /** Returns how the scenarios stand to what was observed. */
    public Kind kind() {
        return kind;
    }

    /** Returns the number of groups, which is the number of scenarios unless they are grouped. */
    public int groupCount() {
        return Arrays.stream(groups).max().orElseThrow() + 1;
    }

    /** Returns a scenario's group. Both are counted from 0. */
    public int groupOf(int index) {
        return groups[index];
    }

    /** Returns the scenarios that this set was made from, each in a group of its own. */
    public ScenarioSet observed() {
        return observed == null ? this : observed;
    }

    /** Returns the scenarios with these indexes, ungrouped, with their probabilities scaled to sum to 1. */
    public ScenarioSet select(int... indexes) {
        requireUnlinked("selected");
        var check = Validation.of("Scenarios").require(indexes.length > 0, "the number selected", 0, "at least 1");
        Arrays.stream(indexes)
                .filter(index -> index < 0 || index >= size())
                .findFirst()
                .ifPresent(index -> check.require(false, "an index", index, "from 0 to " + (size() - 1)));
        check.throwIfInvalid();
        double sum = Arrays.stream(indexes).mapToDouble(i -> probabilities[i]).sum();
        check.positive("the probability of those selected", sum).throwIfInvalid();
        return weighted(
                Arrays.stream(indexes).mapToObj(scenarios::get).toList(),
                Arrays.stream(indexes).mapToDouble(i -> probabilities[i] / sum).toArray());
    }

    /** {@linkplain #select Selects} the scenarios from one index up to, not including, another. */
    public ScenarioSet range(int from, int to) {
        Validation.of("Scenarios")
                .require(from >= 0, "the start of the range", from, "0 or more")
                .require(to > from && to <= size(), "the end of the range", to, "above its start and at most " + size())
                .throwIfInvalid();
        return select(IntStream.range(from, to).toArray());
    }

    /** {@linkplain #select Selects} the scenarios that pass a test. */
    public ScenarioSet filter(Predicate<Scenario> test) {
        return select(IntStream.range(0, size()).filter(i -> test.test(get(i))).toArray());
    }

    /**
     * Returns consecutive steps of these scenarios, laid end to end, as a scenario of its own. After the last scenario comes
     * the first. Every {@link Series} has the values in it that it has in those steps, a profile too.
     *
     * @param index the scenario in which it starts, counted from 0
     * @param step the step of that scenario with which it starts, counted from 0
     * @param steps how many it has
     */
    public Scenario stretch(String name, int index, int step, int steps) {
        var check = Validation.of("Stretch \"" + name + "\"");
        check.require(index >= 0 && index < size(), "the scenario's index", index, "from 0 to " + (size() - 1))
                .throwIfInvalid();
        Scenario first = get(index);
        check.require(step >= 0 && step < first.steps(), "its first step", step, "from 0 to " + (first.steps() - 1))
                .positive("the number of steps", steps)
                .throwIfInvalid();
        var origins = new ArrayList<Scenario.Origin>();
        for (int s = index, from = step; origins.size() < steps; s = (s + 1) % size(), from = 0) {
            if (!get(s).step().equals(first.step()) || !get(s).seriesNames().equals(first.seriesNames())) {
                check.problem("it runs from one scenario into the next, so all need the same step and series.")
                        .throwIfInvalid();
            }
            for (int t = from; t < get(s).steps() && origins.size() < steps; t++) {
                origins.add(new Scenario.Origin(get(s), t));
            }
        }
        return Scenario.of(name, List.copyOf(origins));
    }

    /** Returns the observed scenarios in at most so many groups, found by k-means++ over all their series and probabilities. */
    public ScenarioSet groupedInto(int clusters) {
        return groupedInto(clusters, DEFAULT_SEED);
    }

    /** Does as {@link #groupedInto(int)}, from another seed. */
    public ScenarioSet groupedInto(int clusters, long seed) {
        return observed().grouped(Clustering.labels(observed().scenarios, observed().probabilities, clusters, seed));
    }

    /** Returns the observed scenarios in one group for each key, such as a season. */
    public ScenarioSet groupedBy(Function<Scenario, ?> key) {
        Map<Object, Integer> numbers = new HashMap<>();
        return observed()
                .grouped(observed().scenarios.stream()
                        .mapToInt(scenario -> numbers.computeIfAbsent(key.apply(scenario), k -> numbers.size()))
                        .toArray());
    }

    /** Returns at most so many cluster centres of the observed scenarios, each as likely as its cluster. */
    public ScenarioSet typical(int clusters) {
        return typical(clusters, DEFAULT_SEED);
    }

    /** Does as {@link #typical(int)}, from another seed. */
    public ScenarioSet typical(int clusters, long seed) {
        ScenarioSet grouped = groupedInto(clusters, seed);
        return grouped.centres(IntStream.rangeClosed(1, grouped.groupCount())
                .mapToObj(number -> "typical " + number)
                .toList());
    }

    /** Returns the mean of the observed scenarios as one typical scenario, over which a plan is deterministic. */
    public ScenarioSet mean() {
        return groupedBy(scenario -> 0).centres(List.of("mean"));
    }

    @Override
    public String toString() {
        return switch (kind) {
            case EACH -> size() + " scenarios";
            case GROUPED -> size() + " scenarios in " + groupCount() + " groups";
            case TYPICAL -> size() + " typical scenarios from " + observed().size();
        };
    }

    private ScenarioSet grouped(int[] labels) {
        return new ScenarioSet(scenarios, probabilities, Kind.GROUPED, labels, this, periods);
    }

    private ScenarioSet centres(List<String> names) {
        requireUnlinked("averaged");
        Clustering.requireOneShape(scenarios);
        var centres = new ArrayList<Scenario>();
        var weights = new double[names.size()];
        for (int group = 0; group < names.size(); group++) {
            int wanted = group;
            int[] members =
                    IntStream.range(0, size()).filter(i -> groups[i] == wanted).toArray();
            double[] shares =
                    Arrays.stream(members).mapToDouble(i -> probabilities[i]).toArray();
            weights[group] = Arrays.stream(shares).sum();
            centres.add(Clustering.centre(
                    names.get(group), Arrays.stream(members).mapToObj(this::get).toList(), shares));
        }
        return new ScenarioSet(centres, weights, Kind.TYPICAL, upTo(centres.size()), observed(), null);
    }

    private void requireUnlinked(String verb) {
        if (periods != null) {
            throw new InvalidInputException("Scenarios: linked days cannot be " + verb
                    + ", since stores run through all of them in order. Group them, or have the periods " + verb + ".");
        }
    }

    private static int[] upTo(int count) {
        return IntStream.range(0, count).toArray();
    }
}
