package dev.iesplan.model.unit;

import dev.iesplan.dro.error.Validation;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A time without some units that a plan must ride through, on whichever day of its history it starts. Immutable. Its
 * operation costs nothing, carries no weight, and counts toward no cap, target or tariff.
 *
 * <table>
 *   <caption>Attributes</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>lasting<td>time<td>required<td>how long it lasts, in whole steps
 *   <tr><td>without<td><td>required<td>the units through which nothing flows
 *   <tr><td>serving<td>share of the demand<td>required<td>what is served in every step. Other demands need not be
 *   <tr><td>storeLevel<td>share of the usable range<td>required<td>how full every store is when it starts
 *   <tr><td>startingAt<td>time of day<td>as the days do<td>when it may start
 * </table>
 *
 * <p>An outage that starts near the history's end goes on with its first days. The plan does not keep the stores at that
 * level in normal operation: give them a {@code reserve} for that. Rules hold in an outage too.
 */
public final class Outage {
    private final String name;
    private final Duration length;
    private final List<String> without;
    private final Map<String, Double> served;
    private final double storeLevel;
    private final List<LocalTime> starts;

    private Outage(Builder builder, Duration length, double storeLevel) {
        this.name = builder.name;
        this.length = length;
        this.without = List.copyOf(builder.without);
        this.served = Collections.unmodifiableMap(new LinkedHashMap<>(builder.served));
        this.storeLevel = storeLevel;
        this.starts = List.copyOf(builder.starts);
    }

    /** Starts describing one. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /** Returns the name that results and messages use. */
    public String name() {
        return name;
    }

    /** Returns how long it lasts. */
    public Duration length() {
        return length;
    }

    /** Returns the names of the units through which nothing flows. */
    public List<String> without() {
        return without;
    }

    /** Returns the share that is served of each demand, by its name. */
    public Map<String, Double> served() {
        return served;
    }

    /** Returns how full every store is when it starts: 0 at its lowest level, and 1 at its highest. */
    public double storeLevel() {
        return storeLevel;
    }

    /** Returns the times of day at which it may start. With none, it starts when the days do. */
    public List<LocalTime> starts() {
        return starts;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Collects an outage's attributes. */
    public static final class Builder {
        private final String name;
        private final Set<String> without = new LinkedHashSet<>();
        private final Map<String, Double> served = new LinkedHashMap<>();
        private final Set<LocalTime> starts = new TreeSet<>();
        private @Nullable Duration length;
        private @Nullable Double storeLevel;

        private Builder(String name) {
            this.name = name;
        }

        /** Sets how long it lasts. Required. */
        public Builder lasting(Duration time) {
            length = time;
            return this;
        }

        /** Adds units through which nothing flows, with their parts. Required. */
        public Builder without(Unit... units) {
            for (Unit unit : units) {
                without.add(unit.name());
                without(unit.parts().toArray(new Unit[0]));
            }
            return this;
        }

        /** Adds demands of which a share, in (0, 1], is served in every step. Required. */
        public Builder serving(double share, Unit... demands) {
            Arrays.stream(demands).forEach(demand -> served.put(demand.name(), share));
            return this;
        }

        /** Sets how full every store is when it starts: 0 at its lowest level, and 1 at its highest. Required. */
        public Builder storeLevel(double share) {
            storeLevel = share;
            return this;
        }

        /** Adds times of day at which it may start, each at the start of a step. */
        public Builder startingAt(LocalTime... times) {
            starts.addAll(List.of(times));
            return this;
        }

        /** Returns the outage, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Outage build() {
            var check = Validation.of("Outage \"" + name + "\"");
            BiConsumer<String, Boolean> required = (attribute, isSet) -> {
                if (!isSet) {
                    check.problem(attribute + " is not set, and has no default.");
                }
            };
            required.accept("lasting", length != null);
            required.accept("without", !without.isEmpty());
            required.accept("serving", !served.isEmpty());
            required.accept("storeLevel", storeLevel != null);
            Duration time = Objects.requireNonNullElse(length, Duration.ofHours(1));
            double level = Objects.requireNonNullElse(storeLevel, 0.0);
            check.positive("lasting in hours", time.toSeconds() / 3600.0).share("storeLevel", level);
            served.forEach((demand, share) -> check.positiveShare("the share served of \"" + demand + "\"", share));
            served.keySet().stream()
                    .filter(without::contains)
                    .forEach(unit -> check.problem("it serves \"" + unit + "\", and is also without it. Drop one."));
            check.throwIfInvalid();
            return new Outage(this, time, level);
        }
    }
}
