package dev.iesplan.model.equipment;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Window;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets some of a {@link Demand} be cut, for a compensation. Immutable.
 *
 * <table>
 *   <caption>Attributes</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>share<td>share of the step's demand<td>this or limit<td>the most that is cut
 *   <tr><td>limit<td>kW<td>this or share<td>the same; with both, the lesser holds
 *   <tr><td>price<td>money per kWh<td>required<td>paid for what is cut
 *   <tr><td>window<td><td>all day<td>the steps in which it can be cut
 *   <tr><td>maxEvents<td>per day<td>any<td>how many events may start
 *   <tr><td>minDuration, maxDuration<td>time<td>any<td>the length of an event, in whole steps
 * </table>
 *
 * <p>With any of the last three, demand is cut only during events. An event lies wholly inside the window, and at least
 * one step lies between two. During one, any amount up to the most may be cut. None runs past the scenario's end, so
 * in a scenario of one day a window across midnight is two windows.
 *
 * <pre>
 * curtailed(t) ≤ most(t) × Σ events that cover t          Σ events that cover t, or end just before it ≤ 1
 * </pre>
 */
public final class Curtailment {
    private final Flexibility flexibility;
    private final @Nullable Integer maxEvents;
    private final Duration minDuration;
    private final @Nullable Duration maxDuration;

    /** One binary for each admissible start and length gives a far tighter relaxation than one for each step. */
    private record Event(int from, int to, Variable happens) {}

    private Curtailment(Builder builder) {
        var check = new Attributes("Curtailment");
        this.flexibility = Flexibility.checked(check, builder.share, builder.limit, builder.price, builder.window);
        this.maxEvents = builder.maxEvents;
        this.minDuration = builder.minDuration;
        this.maxDuration = builder.maxDuration;
        check.rules().nonNegative("minDuration in hours", hours(minDuration));
        if (maxEvents != null) {
            check.rules().nonNegative("maxEvents", maxEvents);
        }
        if (maxDuration != null) {
            check.rules()
                    .require(
                            maxDuration.compareTo(minDuration) >= 0,
                            "maxDuration in hours",
                            hours(maxDuration),
                            "at least minDuration");
        }
        check.close();
    }

    /** Starts describing a curtailment. */
    public static Builder builder() {
        return new Builder();
    }

    void write(Response response) {
        Operation operation = response.operation();
        double[] most = flexibility.most(response);
        IntPredicate open = maxEvents != null && maxEvents == 0 ? t -> false : flexibility.open(response);
        Flow cut = response.takeOff("curtailed", open, most);
        operation.pay(CostKind.DEMAND_RESPONSE, cut, flexibility.price());
        if (cut.isZero() || (maxEvents == null && maxDuration == null && minDuration.isZero())) {
            return;
        }
        List<Event> all = events(operation, open);
        // Each row looks only at the events near it, or a year would take quadratic time.
        Map<Integer, List<Event>> near = new HashMap<>();
        for (Event event : all) {
            IntStream.rangeClosed(event.from(), event.to())
                    .forEach(t ->
                            near.computeIfAbsent(t, step -> new ArrayList<>()).add(event));
        }
        for (int step = 0; step < most.length; step++) {
            int t = step;
            if (open.test(t)) {
                List<Event> events = near.getOrDefault(t, List.of());
                Expression during = count(events, event -> t < event.to());
                double limit = Math.min(most[t], response.demand()[t]);
                operation.require("duringEvent[" + (t + 1) + "]", cut.at(t).atMost(during.times(limit)));
                Expression blocking = count(events, event -> true);
                operation.require("eventsApart[" + (t + 1) + "]", blocking.atMost(1));
            }
        }
        if (maxEvents != null) {
            for (Scenario.Span day : operation.scenario().days()) {
                Expression starts = count(all, event -> day.from() <= event.from() && event.from() < day.to());
                operation.require("maxEvents[" + (day.from() + 1) + "]", starts.atMost(maxEvents));
            }
        }
    }

    private List<Event> events(Operation operation, IntPredicate open) {
        Scenario scenario = operation.scenario();
        long step = scenario.step().toSeconds();
        long longest = maxDuration == null ? Long.MAX_VALUE : maxDuration.toSeconds() / step;
        List<Integer> dayStarts =
                scenario.days().stream().map(Scenario.Span::from).toList();
        var events = new ArrayList<Event>();
        for (Scenario.Span run : runs(scenario.steps(), open)) {
            // An event may cut nothing, so one that can last to the end of the run does all that shorter ones could.
            boolean fitsWhole = run.to() - run.from() <= longest;
            for (int from = run.from(); from < run.to(); from++) {
                if (fitsWhole && from > run.from() && !dayStarts.contains(from)) {
                    continue;
                }
                for (int to = fitsWhole ? run.to() : from + 1; to <= run.to() && to - from <= longest; to++) {
                    if ((to - from) * step >= minDuration.toSeconds()) {
                        events.add(new Event(
                                from,
                                to,
                                operation.inStep(from, operation.binary("event[" + (from + 1) + "," + to + "]"))));
                    }
                }
            }
        }
        if (events.isEmpty()) {
            operation.warn(
                    "no curtailment event fits its window in whole steps, so nothing can be cut. An event cannot run past the scenario's end: for one across midnight, plan over periods of several days.");
        }
        return events;
    }

    private static List<Scenario.Span> runs(int steps, IntPredicate open) {
        var runs = new ArrayList<Scenario.Span>();
        int from = 0;
        for (int t = 0; t <= steps; t++) {
            if (t == steps || !open.test(t)) {
                if (t > from) {
                    runs.add(new Scenario.Span(from, t));
                }
                from = t + 1;
            }
        }
        return runs;
    }

    private static Expression count(List<Event> events, Predicate<Event> test) {
        return Expression.sum(events.stream().filter(test).map(Event::happens).toList());
    }

    private static double hours(Duration duration) {
        return duration.toSeconds() / 3600.0;
    }

    /** Collects a curtailment's attributes. */
    public static final class Builder {
        private @Nullable Series share;
        private @Nullable Series limit;
        private @Nullable Series price;
        private Window window = Window.ALL_DAY;
        private @Nullable Integer maxEvents;
        private Duration minDuration = Duration.ZERO;
        private @Nullable Duration maxDuration;

        private Builder() {}

        /** Sets the most that is cut, as a share of the step's demand. */
        public Builder share(double ofDemand) {
            return share(Series.constant(ofDemand));
        }

        /** Sets the most that is cut in each step, as a share of its demand. */
        public Builder share(Series ofDemand) {
            share = ofDemand;
            return this;
        }

        /** Sets the most that is cut, in kW. */
        public Builder limit(double most) {
            return limit(Series.constant(most));
        }

        /** Sets the most that is cut in each step, in kW. */
        public Builder limit(Series most) {
            limit = most;
            return this;
        }

        /** Sets what is paid for each kWh that is cut, in money. Required. */
        public Builder price(double perKwh) {
            return price(Series.constant(perKwh));
        }

        /** Sets what is paid in each step for each kWh that is cut, in money. */
        public Builder price(Series perKwh) {
            price = perKwh;
            return this;
        }

        /** Allows cuts only in the steps that lie wholly inside a window. */
        public Builder window(Window hours) {
            window = hours;
            return this;
        }

        /** Sets how many events may start in a day. */
        public Builder maxEvents(int count) {
            maxEvents = count;
            return this;
        }

        /** Sets the shortest event. */
        public Builder minDuration(Duration duration) {
            minDuration = duration;
            return this;
        }

        /** Sets the longest event. */
        public Builder maxDuration(Duration duration) {
            maxDuration = duration;
            return this;
        }

        /** Returns the curtailment, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Curtailment build() {
            return new Curtailment(this);
        }
    }
}
