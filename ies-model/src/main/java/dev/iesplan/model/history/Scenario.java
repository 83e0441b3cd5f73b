package dev.iesplan.model.history;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of time that the system may have to operate through, such as a day of quarter hours or a week of hours,
 * with the series that were observed in it. Immutable.
 *
 * <p>Its length says how long the system operates, never how likely that is: a {@link ScenarioSet} holds the
 * probabilities.
 */
public final class Scenario {
    static final long DAY_SECONDS = 86_400;

    private final String name;
    private final Duration step;
    private final int steps;
    private final @Nullable LocalDate date;

    /** The dates within it that it skips, in order. */
    private final List<LocalDate> skipped;

    private final LocalTime startTime;
    private final Map<String, double[]> series;
    private final int subdivision;
    private final @Nullable Scenario observed;

    /** For a stretch that was cut from other scenarios, the observed step that each of its steps is. */
    private final List<Origin> origins;

    record Origin(Scenario scenario, int step) {}

    private Scenario(Builder builder, Duration step, int steps) {
        this.name = builder.name;
        this.step = step;
        this.steps = steps;
        this.date = builder.date;
        this.skipped = builder.skipped;
        this.startTime = builder.startTime;
        this.series = new LinkedHashMap<>(builder.series);
        this.subdivision = builder.subdivision;
        this.observed = builder.observed;
        this.origins = builder.origins;
    }

    /** Starts a scenario. It needs a step, and either a series or a number of steps. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Returns the name that results and messages use. */
    public String name() {
        return name;
    }

    /** Returns the length of a step. */
    public Duration step() {
        return step;
    }

    /** Returns the length of a step, in hours. */
    public double stepHours() {
        return step.toSeconds() / 3600.0;
    }

    /** Returns the number of steps. */
    public int steps() {
        return steps;
    }

    /** Returns its whole length, in hours. */
    public double hours() {
        return step.toSeconds() * steps / 3600.0;
    }

    /** Returns the date on which it starts, if it was observed on one. */
    public Optional<LocalDate> date() {
        return Optional.ofNullable(date);
    }

    /** Returns the date on which a step, counted from 0, starts, if it has one. Days that it skips are passed over. */
    public Optional<LocalDate> dateOf(int index) {
        if (index >= 0 && index < origins.size()) {
            return origins.get(index).scenario().dateOf(origins.get(index).step());
        }
        return date().map(first -> {
            LocalDate day = first.plusDays((startTime.toSecondOfDay() + index * step.toSeconds()) / DAY_SECONDS);
            for (LocalDate gap : skipped) {
                day = gap.isAfter(day) ? day : day.plusDays(1);
            }
            return day;
        });
    }

    /** Returns the time of day at which its first step starts. */
    public LocalTime startTime() {
        return startTime;
    }

    /** Returns the time of day at which a step, counted from 0, starts. */
    public LocalTime timeOf(int index) {
        return LocalTime.ofSecondOfDay(secondOfDay(index));
    }

    /** Returns the steps of each 24 hours from its start, for rules that hold per day. The last may be shorter. */
    public List<Span> days() {
        var days = new ArrayList<Span>();
        int from = 0;
        for (int t = 1; t <= steps; t++) {
            if (t == steps || t * step.toSeconds() / DAY_SECONDS != from * step.toSeconds() / DAY_SECONDS) {
                days.add(new Span(from, t));
                from = t;
            }
        }
        return List.copyOf(days);
    }

    /** Returns the names of its series, in the order in which they were given. */
    public List<String> seriesNames() {
        return List.copyOf(series.keySet());
    }

    /** Returns the value of a series in each step, in a new array. */
    public double[] series(String seriesName) {
        double[] values = series.get(seriesName);
        if (values == null) {
            throw new InvalidInputException(
                    "Scenario \"" + name + "\" has no series \"" + seriesName + "\". It has " + series.keySet() + ".");
        }
        return values.clone();
    }

    /** Returns the scenario that this one {@linkplain #deviating deviates} from, or else this one. */
    public Scenario observed() {
        return observed == null ? this : observed;
    }

    /** Returns the same scenario with other values for one of its series, one for each step. */
    public Scenario deviating(String seriesName, double... values) {
        series(seriesName);
        Builder other = named(name).step(step).steps(steps).startTime(startTime).skipping(skipped);
        other.date = date;
        other.subdivision = subdivision;
        other.observed = observed();
        other.origins = origins;
        series.forEach((key, own) -> other.series(key, key.equals(seriesName) ? values : own));
        return other.build();
    }

    /** Returns the same scenario with each step cut into equal parts. Series and profiles hold through the parts. */
    public Scenario subdivided(int parts) {
        Validation.of("Scenario \"" + name + "\"")
                .require(
                        parts > 0 && step.toSeconds() % parts == 0,
                        "the number of parts",
                        parts,
                        "one that cuts its step of " + step + " into whole seconds")
                .throwIfInvalid();
        Builder finer = named(name).step(step.dividedBy(parts)).steps(steps * parts);
        finer.date = date;
        finer.skipped = skipped;
        finer.subdivision = subdivision * parts;
        series.forEach((key, values) -> finer.series(key, repeat(values, parts)));
        return finer.startTime(startTime).build();
    }

    @Override
    public String toString() {
        return name;
    }

    /** Each of its days as a scenario of its own. */
    List<Scenario> byDay() {
        Validation.of("Scenario \"" + name + "\"")
                .require(
                        DAY_SECONDS % step.toSeconds() == 0 && steps * step.toSeconds() % DAY_SECONDS == 0,
                        "its length in hours",
                        hours(),
                        "whole days, each of whole steps, for its days to be weighed")
                .throwIfInvalid();
        var days = new ArrayList<Scenario>();
        for (Span span : days()) {
            Optional<LocalDate> on = dateOf(span.from());
            Builder day = named(on.map(LocalDate::toString).orElse(name + ", day " + (days.size() + 1)))
                    .step(step)
                    .steps(span.to() - span.from())
                    .startTime(startTime);
            on.ifPresent(day::date);
            series.forEach((key, values) -> day.series(key, Arrays.copyOfRange(values, span.from(), span.to())));
            days.add(day.build());
        }
        return days;
    }

    /** The scenario of some observed steps. Each keeps its series, its date, its time and its place in a profile. */
    static Scenario of(String name, List<Origin> origins) {
        Origin first = origins.get(0);
        Builder cut = named(name)
                .step(first.scenario().step)
                .steps(origins.size())
                .startTime(first.scenario().timeOf(first.step()));
        cut.date = first.scenario().dateOf(first.step()).orElse(null);
        cut.origins = origins;
        first.scenario()
                .series
                .keySet()
                .forEach(key ->
                        cut.series(key, gathered(origins, each -> each.series.getOrDefault(key, new double[0]))));
        return cut.build();
    }

    long secondOfDay(int index) {
        if (index >= 0 && index < origins.size()) {
            return origins.get(index).scenario().secondOfDay(origins.get(index).step());
        }
        return Math.floorMod(startTime.toSecondOfDay() + index * step.toSeconds(), DAY_SECONDS);
    }

    double[] fit(double[] profile) {
        if (!origins.isEmpty()) {
            var fitted = new HashMap<Scenario, double[]>();
            return gathered(origins, each -> fitted.computeIfAbsent(each, any -> each.fit(profile)));
        }
        if (profile.length * subdivision != steps) {
            throw new InvalidInputException("A profile has " + profile.length + " values, but scenario \"" + name
                    + "\" has " + steps / subdivision + " steps. Give one value for each step, or use Series.daily"
                    + " for values that follow the clock.");
        }
        return repeat(profile, subdivision);
    }

    private static double[] gathered(List<Origin> origins, Function<Scenario, double[]> values) {
        return origins.stream()
                .mapToDouble(origin -> values.apply(origin.scenario())[origin.step()])
                .toArray();
    }

    private static double[] repeat(double[] values, int times) {
        return IntStream.range(0, values.length * times)
                .mapToDouble(i -> values[i / times])
                .toArray();
    }

    /**
     * Consecutive steps, counted from 0.
     *
     * @param from the first
     * @param to the one after the last
     */
    public record Span(int from, int to) {}

    /** Collects a scenario's attributes. */
    public static final class Builder {
        private final String name;
        private final Map<String, double[]> series = new LinkedHashMap<>();
        private final List<String> repeated = new ArrayList<>();
        private @Nullable Duration step;
        private @Nullable Integer steps;
        private @Nullable LocalDate date;
        private LocalTime startTime = LocalTime.MIDNIGHT;
        private List<LocalDate> skipped = List.of();
        private List<Origin> origins = List.of();
        private int subdivision = 1;
        private @Nullable Scenario observed;

        private Builder(String name) {
            this.name = name;
        }

        /** Sets the length of a step, in whole seconds. */
        public Builder step(Duration step) {
            this.step = step;
            return this;
        }

        /** Sets the number of steps. By default it is the length of the series. */
        public Builder steps(int steps) {
            this.steps = steps;
            return this;
        }

        /** Sets the date on which it starts. By default it has none. */
        public Builder date(LocalDate date) {
            this.date = date;
            return this;
        }

        Builder skipping(List<LocalDate> dates) {
            this.skipped = List.copyOf(dates);
            return this;
        }

        /** Sets the time of day at which it starts. By default that is 00:00. */
        public Builder startTime(LocalTime startTime) {
            this.startTime = startTime;
            return this;
        }

        /** Adds a series, with its mean over each step. */
        public Builder series(String seriesName, double... values) {
            if (series.put(seriesName, values.clone()) != null) {
                repeated.add(seriesName);
            }
            return this;
        }

        /**
         * Returns the scenario.
         *
         * @throws InvalidInputException with everything that is wrong
         */
        public Scenario build() {
            var check = Validation.of("Scenario \"" + name + "\"");
            repeated.forEach(key -> check.problem("series \"" + key + "\" is given twice. Rename one."));
            if (step == null) {
                check.problem("step is not set, and has no default.");
            } else if (step.toSeconds() <= 0 || step.toNanosPart() != 0) {
                check.problem("step is " + step + ", but must be one or more whole seconds.");
            }
            int count = steps != null
                    ? steps
                    : series.values().stream()
                            .mapToInt(v -> v.length)
                            .findFirst()
                            .orElse(0);
            check.require(count > 0, "the number of steps", count, "at least 1. Add a series, or set steps");
            series.forEach((key, values) -> checkSeries(check, key, values, count));
            check.throwIfInvalid();
            return new Scenario(this, Objects.requireNonNull(step), count);
        }

        private static void checkSeries(Validation check, String key, double[] values, int count) {
            if (values.length != count) {
                check.require(
                        false, "the length of series \"" + key + "\"", values.length, count + ", one value a step");
            }
            for (int t = 0; t < values.length; t++) {
                if (!Double.isFinite(values[t])) {
                    check.finite("series \"" + key + "\" in step " + (t + 1), values[t]);
                    return;
                }
            }
        }
    }
}
