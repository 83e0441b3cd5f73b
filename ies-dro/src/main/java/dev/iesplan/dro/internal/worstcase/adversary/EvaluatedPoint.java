package dev.iesplan.dro.internal.worstcase.adversary;

import java.util.Arrays;
import java.util.Comparator;

/**
 * A deviation at which the recourse has been solved.
 *
 * @param cost of its recourse, less the price of its distance; +∞ if it has none
 * @param miss how far it is from having one
 */
@SuppressWarnings("ArrayRecordComponent")
public record EvaluatedPoint(double[] parameters, double cost, double miss) {
    public static final Comparator<EvaluatedPoint> BY_HARM =
            Comparator.comparingDouble(EvaluatedPoint::cost).thenComparingDouble(EvaluatedPoint::miss);

    /** Both deviations at once, given that they move different parameters from an origin, and different parts of the recourse. */
    EvaluatedPoint plus(EvaluatedPoint other, double[] origin) {
        double[] both = parameters.clone();
        Arrays.setAll(both, j -> parameters[j] == origin[j] ? other.parameters[j] : parameters[j]);
        return new EvaluatedPoint(both, cost + other.cost, miss + other.miss);
    }

    public boolean isServed() {
        return cost < Double.POSITIVE_INFINITY;
    }
}
