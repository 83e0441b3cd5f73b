package dev.iesplan.model.internal.calendar;

import dev.iesplan.model.history.Scenario;
import java.util.List;

/**
 * One day, month, year or scenario, and the slices of the history that fall in it.
 *
 * @param label tells it from the others in names, such as "[2024-03]"
 * @param fullHours its length in the calendar
 * @param isShared whether it is settled in the first stage, at nominal weights. Otherwise it is settled within its one
 *     slice, which has the weight 1, and the engine weighs it with that scenario
 */
public record BillingPeriod(String label, double fullHours, List<Slice> slices, boolean isShared) {
    /** Returns the period that consists of some steps of one scenario. */
    public static BillingPeriod within(Scenario scenario, Scenario.Span span, String label, double fullHours) {
        return new BillingPeriod(label, fullHours, List.of(new Slice(scenario, span, 1)), false);
    }

    /** Returns the share of it that its weighted slices cover. That part stands for the whole. */
    public double covered() {
        return slices.stream()
                        .mapToDouble(slice -> slice.weight() * slice.hours())
                        .sum()
                / fullHours;
    }
}
