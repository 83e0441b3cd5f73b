package dev.iesplan.model.business;

import dev.iesplan.dro.error.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Money at the end of each year, from year 0. What comes in is positive. Immutable.
 *
 * <pre>
 * net present value = Σ flow(t) / (1 + rate)^t
 * </pre>
 */
public final class CashFlows {
    /** Rates from −99 % to 100,000 % are searched, in so many equal steps of log(1 + rate). */
    private static final int SEARCH_STEPS = 4000;

    private static final double LEAST_GROWTH = 0.01;
    private static final double MOST_GROWTH = 1001;
    private static final int HALVINGS = 60;

    private final double[] flows;

    private CashFlows(double[] flows) {
        this.flows = flows;
    }

    /** Returns the cash flows with these amounts of money, for year 0 and each one after. */
    public static CashFlows of(double... byYear) {
        var check = Validation.of("Cash flows").require(byYear.length > 0, "the number of years", 0, "at least 1");
        IntStream.range(0, byYear.length).forEach(year -> check.finite("the flow of year " + year, byYear[year]));
        check.throwIfInvalid();
        return new CashFlows(byYear.clone());
    }

    /** Returns each year's amount of money, in a new array. */
    public double[] byYear() {
        return flows.clone();
    }

    /** Returns each year's amount as it counts today, at a rate per year above −1. */
    public CashFlows discounted(double rate) {
        Validation.of("Cash flows")
                .require(rate > -1 && Double.isFinite(rate), "the discount rate", rate, "above -1")
                .throwIfInvalid();
        return new CashFlows(IntStream.range(0, flows.length)
                .mapToDouble(year -> flows[year] / StrictMath.pow(1 + rate, year))
                .toArray());
    }

    /** Returns the sum up to and including each year, in money. */
    public double[] cumulative() {
        double[] sums = flows.clone();
        IntStream.range(1, sums.length).forEach(year -> sums[year] += sums[year - 1]);
        return sums;
    }

    /** Returns the net present value at a rate per year, in money. */
    public double netPresentValue(double rate) {
        return Arrays.stream(discounted(rate).flows).sum();
    }

    /**
     * Returns each rate per year at which the net present value changes its sign, in rising order. There is none where
     * money only comes in or only goes out, and there may be several where it goes out again later.
     */
    public List<Double> ratesOfReturn() {
        var rates = new ArrayList<Double>();
        double below = LEAST_GROWTH;
        for (int step = 1; step <= SEARCH_STEPS; step++) {
            double above = LEAST_GROWTH * StrictMath.pow(MOST_GROWTH / LEAST_GROWTH, (double) step / SEARCH_STEPS);
            if (gains(below) != gains(above)) {
                rates.add(root(below, above) - 1);
            }
            below = above;
        }
        return List.copyOf(rates);
    }

    /**
     * Returns after how many years the sum first stops being negative, with each year's money coming in evenly, if it does.
     * It is 0 if the sum is never negative.
     */
    public OptionalDouble payback() {
        return paybackWith(new double[flows.length]);
    }

    /** The same with further amounts, which each come at once at a year's end. */
    OptionalDouble paybackWith(double[] atEnd) {
        double sum = flows[0] + atEnd[0];
        for (int year = 1; year < flows.length; year++) {
            double next = sum + flows[year];
            if (sum < 0 && next >= 0) {
                return OptionalDouble.of(year - next / flows[year]);
            }
            if (Math.min(sum, next) < 0 && next + atEnd[year] >= 0) {
                return OptionalDouble.of(year);
            }
            sum = next + atEnd[year];
        }
        return sum < 0 ? OptionalDouble.empty() : OptionalDouble.of(0);
    }

    @Override
    public String toString() {
        return Arrays.toString(flows);
    }

    private boolean gains(double growth) {
        double value = 0;
        for (int year = flows.length - 1; year >= 0; year--) {
            value = flows[year] + value / growth;
        }
        return value > 0;
    }

    private double root(double from, double to) {
        double low = from;
        double high = to;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (gains(middle) == gains(from)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
