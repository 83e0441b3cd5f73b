package dev.iesplan.dro.internal.worstcase.adversary;

import java.util.Arrays;

/**
 * What is asked of a scenario's deviations.
 *
 * @param isPriced false if they must only be served
 * @param distancePrice what a unit of their 1-norm takes off their cost
 * @param tolerance how far a bound may lie above the worst cost that was found
 * @param growthPrice a rule may enlarge the design, at this multiple of what that costs in the first stage
 */
@SuppressWarnings("ArrayRecordComponent")
public record Separation(
        double[] design, boolean isPriced, double distancePrice, double tolerance, double growthPrice) {
    /** Where nothing else costs, any price has the design grow as little as it can. */
    private static final double PLAIN_GROWTH_PRICE = 30;

    public Separation(double[] design, boolean isPriced, double distancePrice, double tolerance) {
        this(design, isPriced, distancePrice, tolerance, PLAIN_GROWTH_PRICE);
    }

    double priceOf(double[] parameters) {
        return distancePrice * Arrays.stream(parameters).map(Math::abs).sum();
    }

    public Separation at(double[] other) {
        return new Separation(other, isPriced, distancePrice, tolerance, growthPrice);
    }

    Separation withTolerance(double other) {
        return new Separation(design, isPriced, distancePrice, other, growthPrice);
    }

    Separation withGrowthPrice(double price) {
        return new Separation(design, isPriced, distancePrice, tolerance, price);
    }
}
