package dev.iesplan.dro.internal.worstcase.adversary;

import java.util.Arrays;

/**
 * What is asked of a scenario's deviations.
 *
 * @param isPriced false if they must only be served
 * @param distancePrice what a unit of their 1-norm takes off their cost
 * @param tolerance how far a bound may lie above the worst cost that was found
 */
@SuppressWarnings("ArrayRecordComponent")
public record Separation(double[] design, boolean isPriced, double distancePrice, double tolerance) {
    double priceOf(double[] parameters) {
        return distancePrice * Arrays.stream(parameters).map(Math::abs).sum();
    }

    public Separation at(double[] other) {
        return new Separation(other, isPriced, distancePrice, tolerance);
    }
}
