package dev.iesplan.model.internal.calendar;

import dev.iesplan.model.history.Scenario;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Consecutive steps of one scenario.
 *
 * @param weight what they count for among the slices that they are added up with
 */
public record Slice(Scenario scenario, Scenario.Span span, double weight) {
    /** Returns all steps of a scenario. */
    public static Slice whole(Scenario scenario, double weight) {
        return new Slice(scenario, new Scenario.Span(0, scenario.steps()), weight);
    }

    /** Returns the weighted hours that some slices have in each month. */
    public static SortedMap<YearMonth, Double> hoursByMonth(List<Slice> slices) {
        var hours = new TreeMap<YearMonth, Double>();
        slices.forEach(slice ->
                slice.byMonth().forEach((month, part) -> hours.merge(month, part.weight * part.hours(), Double::sum)));
        return hours;
    }

    public double hours() {
        return (span.to() - span.from()) * scenario.stepHours();
    }

    /** Cuts it where a month ends. There are no months without a date. */
    public Map<YearMonth, Slice> byMonth() {
        return scenario.date().isEmpty()
                ? Map.of()
                : by(t -> YearMonth.from(scenario.dateOf(t).orElseThrow()));
    }

    /** Cuts it wherever a key of the steps changes. */
    <K> Map<K, Slice> by(IntFunction<K> keyOf) {
        var slices = new LinkedHashMap<K, Slice>();
        for (int from = span.from(), to = from + 1; from < span.to(); to++) {
            K key = keyOf.apply(from);
            if (to == span.to() || !keyOf.apply(to).equals(key)) {
                slices.put(key, new Slice(scenario, new Scenario.Span(from, to), weight));
                from = to;
            }
        }
        return slices;
    }
}
