package dev.iesplan.model.internal.calendar;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Timeframe;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Sorts the steps of the operated scenarios into billing periods, by their dates alone.
 *
 * <p>Scenarios are parts of one history, and share its months and years. Only <em>alternatives</em>, such as weather years,
 * each have a calendar of their own.
 */
public final class BillingCalendar {
    public static final double YEAR_HOURS = 8760;

    /** A scenario that spans so many days is a year by itself, even if gaps or leap days have moved its ends. */
    private static final int NEARLY_A_YEAR = 335;

    private static final int HALF_A_YEAR = 183;
    private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);

    private final Weighing weighing;
    private final Map<Scenario, Double> probabilities = new LinkedHashMap<>();
    private final Map<Timeframe, Map<Scenario, List<BillingPeriod>>> known = new ConcurrentHashMap<>();

    public BillingCalendar(ScenarioSet scenarios) {
        this.weighing = new Weighing(scenarios);
        double[] nominal = weighing.periods().probabilities();
        for (int s = 0; s < nominal.length; s++) {
            probabilities.merge(weighing.periods().get(s), nominal[s], Double::sum);
        }
    }

    public Weighing weighing() {
        return weighing;
    }

    /** Returns the periods that a scenario reaches into. One from outside the history has no months or years. */
    public List<BillingPeriod> periodsOf(Scenario scenario, Timeframe per) {
        return switch (per) {
            case SCENARIO -> List.of(own(Slice.whole(scenario, 1), "", scenario.hours()));
            case DAY ->
                scenario.days().stream()
                        .map(day -> BillingPeriod.within(scenario, day, "[" + (day.from() + 1) + "]", 24))
                        .toList();
            case MONTH, YEAR -> known.computeIfAbsent(per, this::byScenario).getOrDefault(scenario, List.of());
        };
    }

    /** Returns each step of a scenario as a period. */
    public static List<BillingPeriod> steps(Scenario scenario) {
        return IntStream.range(0, scenario.steps())
                .mapToObj(t -> BillingPeriod.within(
                        scenario, new Scenario.Span(t, t + 1), "[" + t + "]", scenario.stepHours()))
                .toList();
    }

    /** Returns every period, with what its {@linkplain BillingPeriod#covered covered share} counts for in the nominal mean. */
    public Map<BillingPeriod, Double> periods(Timeframe per) {
        // Periods are told apart by identity, since a shared one has many slices to compare.
        Set<BillingPeriod> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        var all = new LinkedHashMap<BillingPeriod, Double>();
        probabilities.forEach((scenario, probability) -> periodsOf(scenario, per).stream()
                .filter(seen::add)
                .forEach(period -> all.put(period, period.isShared() ? 1 : probability)));
        return all;
    }

    /** Returns a warning if the history is longer than a year, but is not whole years. */
    public Optional<String> unevenYears() {
        List<Scenario> all = List.copyOf(probabilities.keySet());
        if (all.stream().anyMatch(scenario -> scenario.date().isEmpty())) {
            return Optional.empty();
        }
        LocalDate first = firstDate().orElseThrow();
        LocalDate last = all.stream()
                .map(BillingCalendar::last)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        long years = ChronoUnit.YEARS.between(first, last);
        long rest = ChronoUnit.DAYS.between(first.plusYears(years), last) + 1;
        return years == 0 || rest <= 1 || rest >= NEARLY_A_YEAR
                ? Optional.empty()
                : Optional.of("The history runs from " + first + " to " + last + ", which is not whole years. So yearly"
                        + " figures count some months more often than others. Cut it to whole years.");
    }

    private Map<Scenario, List<BillingPeriod>> byScenario(Timeframe per) {
        var periods = new ArrayList<BillingPeriod>();
        var history = new ArrayList<Slice>();
        probabilities.forEach((scenario, probability) -> {
            if (isAlternative(scenario, per)) {
                periods.addAll(cut(List.of(Slice.whole(scenario, 1)), scenario.date(), per));
            } else if (probability > 0) {
                history.add(Slice.whole(scenario, probability));
            }
        });
        periods.addAll(cut(history, firstDate(), per));
        var byScenario = new HashMap<Scenario, List<BillingPeriod>>();
        periods.forEach(period -> period.slices()
                .forEach(slice -> byScenario
                        .computeIfAbsent(slice.scenario(), any -> new ArrayList<>())
                        .add(period)));
        return byScenario;
    }

    private Optional<LocalDate> firstDate() {
        return probabilities.keySet().stream()
                .flatMap(scenario -> scenario.date().stream())
                .min(Comparator.naturalOrder());
    }

    private boolean isAlternative(Scenario scenario, Timeframe per) {
        if (scenario.date().isEmpty()) {
            return isLong(scenario, per);
        }
        return ChronoUnit.DAYS.between(first(scenario), last(scenario)) + 1 >= NEARLY_A_YEAR
                || (isLong(scenario, per)
                        && (probabilities.getOrDefault(scenario, 0.0) == 0
                                || probabilities.keySet().stream().anyMatch(other -> overlap(scenario, other))));
    }

    /**
     * If one period is shared, all are. Otherwise a scenario that happens to have a month to itself would look dearer than
     * the others, and the worst weights would count that month twice.
     */
    private List<BillingPeriod> cut(List<Slice> history, Optional<LocalDate> origin, Timeframe per) {
        List<BillingPeriod> shared = per == Timeframe.MONTH ? months(history) : years(history, origin);
        boolean areOwn = shared.stream().allMatch(period -> period.slices().size() == 1)
                && history.stream().anyMatch(whole -> isLong(whole.scenario(), per) || whole.weight() == 1);
        return shared.stream()
                .map(period -> areOwn ? own(period.slices().get(0), period.label(), period.fullHours()) : period)
                .filter(period -> period.covered() > 0)
                .toList();
    }

    /** The engine would weigh a period of one linked day with that day, so it is shared, which has it paid as observed. */
    private BillingPeriod own(Slice slice, String label, double fullHours) {
        Scenario scenario = slice.scenario();
        double probability = probabilities.getOrDefault(scenario, 0.0);
        return weighing.daySteps().isPresent() && slice.hours() <= 24 && probability > 0
                ? new BillingPeriod(
                        label + "[" + scenario + "]",
                        fullHours,
                        List.of(new Slice(scenario, slice.span(), probability)),
                        true)
                : BillingPeriod.within(scenario, slice.span(), label, fullHours);
    }

    private static List<BillingPeriod> months(List<Slice> history) {
        history.stream()
                .map(Slice::scenario)
                .filter(scenario -> scenario.date().isEmpty())
                .findFirst()
                .ifPresent(undated -> {
                    throw new InvalidInputException("it counts by the month, but scenario \"" + undated
                            + "\" has no date. Give it one, or plan over grouped days in place of typical ones.");
                });
        return sorted(history, Slice::byMonth).entrySet().stream()
                .map(month -> new BillingPeriod(
                        "[" + month.getKey() + "]", 24 * month.getKey().lengthOfMonth(), month.getValue(), true))
                .toList();
    }

    private static List<BillingPeriod> years(List<Slice> history, Optional<LocalDate> origin) {
        // Years and their halves, counted from 0: the second half of the first year is 1.
        BiFunction<Scenario, Integer, Long> halfOf = (scenario, step) -> scenario.dateOf(step)
                .map(date -> {
                    long year = ChronoUnit.YEARS.between(origin.orElseThrow(), date);
                    return 2 * year
                            + (date.isBefore(
                                            origin.orElseThrow().plusYears(year).plusDays(HALF_A_YEAR))
                                    ? 0
                                    : 1);
                })
                .orElseGet(() -> (long) (2 * step * scenario.stepHours() / YEAR_HOURS));
        NavigableMap<Long, List<Slice>> halves =
                sorted(history, whole -> whole.by(t -> halfOf.apply(whole.scenario(), t)));
        if (halves.isEmpty()) {
            return List.of();
        }
        // A few weeks at the end would be a poor sample of a year of their own, so they continue the year before.
        long end = halves.lastKey();
        long lastYear = end % 2 == 0 && halves.containsKey(end - 1) ? end / 2 - 1 : end / 2;
        return sorted(history, whole -> whole.by(t -> Math.min(lastYear, halfOf.apply(whole.scenario(), t) / 2)))
                .entrySet()
                .stream()
                .map(year -> new BillingPeriod(
                        "[year " + (year.getKey() + 1) + "]",
                        YEAR_HOURS + (hasLeapDay(year.getValue(), origin, year.getKey()) ? 24 : 0),
                        year.getValue(),
                        true))
                .toList();
    }

    /** Weather files often leave 29 February out. Their year is whole without it. */
    private static boolean hasLeapDay(List<Slice> slices, Optional<LocalDate> origin, long year) {
        if (origin.isEmpty()) {
            return slices.get(0).hours() == YEAR_HOURS + 24;
        }
        return slices.stream()
                .anyMatch(slice -> IntStream.range(
                                slice.span().from(), slice.span().to())
                        .mapToObj(slice.scenario()::dateOf)
                        .flatMap(Optional::stream)
                        .anyMatch(date -> MonthDay.from(date).equals(LEAP_DAY)
                                && date.isBefore(origin.orElseThrow().plusYears(year + 1))));
    }

    private static <K extends Comparable<K>> NavigableMap<K, List<Slice>> sorted(
            List<Slice> history, Function<Slice, Map<K, Slice>> cut) {
        var sorted = new TreeMap<K, List<Slice>>();
        history.forEach(whole -> cut.apply(whole)
                .forEach((key, slice) ->
                        sorted.computeIfAbsent(key, any -> new ArrayList<>()).add(slice)));
        return sorted;
    }

    private static boolean isLong(Scenario scenario, Timeframe per) {
        return scenario.hours() > (per == Timeframe.MONTH ? 15 * 24 : YEAR_HOURS / 2);
    }

    /** Scenarios that start during a day share that date with the one before, which is no overlap. */
    private boolean overlap(Scenario one, Scenario other) {
        return !one.equals(other)
                && probabilities.getOrDefault(other, 0.0) > 0
                && other.date().isPresent()
                && first(one).isBefore(last(other))
                && first(other).isBefore(last(one));
    }

    private static LocalDate first(Scenario scenario) {
        return scenario.date().orElseThrow();
    }

    private static LocalDate last(Scenario scenario) {
        return scenario.dateOf(scenario.steps() - 1).orElseThrow();
    }
}
