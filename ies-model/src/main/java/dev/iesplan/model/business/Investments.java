package dev.iesplan.model.business;

import dev.iesplan.model.Evaluation;
import dev.iesplan.model.PlannedCapacity;
import dev.iesplan.model.internal.Annuity;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What one side of a business case pays for its capacities, year by year.
 *
 * <p>Each is built again when its life ends. What is left of it in the end is worth its remaining annuities, which is what
 * makes the net present value agree with the cost that was optimized, if both are discounted at the same rate.
 */
final class Investments {

    private final List<PlannedCapacity> lasting;

    Investments(Evaluation side) {
        this.lasting = side.capacities().stream()
                .filter(capacity -> capacity.terms().life().isPresent() && capacity.investment() != 0)
                .toList();
    }

    double upFront() {
        return lasting.stream().mapToDouble(PlannedCapacity::investment).sum();
    }

    DoubleStream lives() {
        return lasting.stream().mapToDouble(Investments::lifeOf);
    }

    /** One that falls within a year is booked at its end, with the interest until then. */
    double[] replacements(int years, double rate) {
        var byYear = new double[years + 1];
        for (PlannedCapacity capacity : lasting) {
            for (int k = 1; k < purchases(capacity, years); k++) {
                double time = k * lifeOf(capacity);
                int year = (int) Math.ceil(time);
                byYear[year] += capacity.investment() * StrictMath.pow(1 + rate, year - time);
            }
        }
        return byYear;
    }

    double residualValue(int years, double rate) {
        return lasting.stream()
                .mapToDouble(capacity -> {
                    double left = purchases(capacity, years) * lifeOf(capacity) - years;
                    return left <= 0
                            ? 0
                            : capacity.investment()
                                    * Annuity.factor(rate, lifeOf(capacity))
                                    / Annuity.factor(rate, left);
                })
                .sum();
    }

    private static int purchases(PlannedCapacity capacity, int years) {
        return (int) Math.ceil(years / lifeOf(capacity));
    }

    private static double lifeOf(PlannedCapacity capacity) {
        return capacity.terms().life().orElseThrow();
    }
}
