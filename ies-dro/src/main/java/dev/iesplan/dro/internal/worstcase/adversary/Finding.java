package dev.iesplan.dro.internal.worstcase.adversary;

import java.util.Comparator;

/**
 * A deviation at which the recourse has been solved.
 *
 * @param cost of its recourse, less the price of its distance; +∞ if it has none
 * @param miss how far it is from having one
 */
@SuppressWarnings("ArrayRecordComponent")
public record Finding(double[] parameters, double cost, double miss) {
    public static final Comparator<Finding> BY_HARM =
            Comparator.comparingDouble(Finding::cost).thenComparingDouble(Finding::miss);

    public boolean isServed() {
        return cost < Double.POSITIVE_INFINITY;
    }
}
