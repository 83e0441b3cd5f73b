package dev.iesplan.carbon;

import static dev.iesplan.dro.error.Validation.text;

import dev.iesplan.dro.error.Validation;
import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What it costs to trade carbon. The traded amount is emissions less free quota, in kg of CO2 over one {@linkplain
 * Settlement settlement period}. Below 0 it is sold, and its cost is negative. Immutable.
 */
public final class CarbonPrice {
    private final PiecewiseLinear function;
    private final Settlement settlement;
    private final String description;

    private CarbonPrice(PiecewiseLinear function, Settlement settlement, String description) {
        this.function = function;
        this.settlement = settlement;
        this.description = description;
    }

    /** Returns the price at which carbon costs and earns nothing. */
    public static CarbonPrice none() {
        return new CarbonPrice(PiecewiseLinear.linear(0), Settlement.PER_SCENARIO, "no carbon price");
    }

    /** Returns one price per kg, of 0 or more, for buying and selling any amount. */
    public static CarbonPrice flat(double price) {
        Validation.of("Flat carbon price").nonNegative("price", price).throwIfInvalid();
        return new CarbonPrice(
                PiecewiseLinear.linear(price),
                Settlement.PER_SCENARIO,
                "flat carbon price of " + text(price) + " per kg");
    }

    /** Starts a price that grows in tiers, the further emissions are from the quota. */
    public static LadderBuilder ladder() {
        return new LadderBuilder();
    }

    /** Returns a price given as the cost of each traded amount in kg. No amount outside its domain can be traded. */
    public static CarbonPrice of(PiecewiseLinear function) {
        return new CarbonPrice(function, Settlement.PER_SCENARIO, "carbon cost with " + function);
    }

    /** Returns a copy with another settlement period. The default is {@link Settlement#PER_SCENARIO}. */
    public CarbonPrice settled(Settlement settlement) {
        return new CarbonPrice(function, settlement, description);
    }

    /** Returns the settlement period. */
    public Settlement settlement() {
        return settlement;
    }

    /** Returns the cost by traded amount in kg. Its {@linkplain PiecewiseLinear#pieces pieces} are the tiers. */
    public PiecewiseLinear function() {
        return function;
    }

    /** Returns the cost of the amount in kg that is traded in one settlement period. */
    public double cost(double traded) {
        return function.value(traded);
    }

    /** Returns the cost of a scenario, from emissions less quota in each of its steps, in kg. */
    public double settle(double[] tradedByStep) {
        return switch (settlement) {
            case PER_SCENARIO -> cost(Arrays.stream(tradedByStep).sum());
            case PER_STEP -> Arrays.stream(tradedByStep).map(this::cost).sum();
        };
    }

    @Override
    public String toString() {
        return settlement == Settlement.PER_STEP ? description + ", settled in each step" : description;
    }

    /**
     * Describes a ladder. Above the quota, tier k = 0, 1, … costs price × (1 + k × the penalty's growth) per kg. Below
     * it, tier k = 1, 2, … earns price × (1 + k × the reward's growth) per kg. The last tier on each side has no end.
     *
     * <table>
     *   <caption>Attributes</caption>
     *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
     *   <tr><td>price<td>money per kg<td>required<td>the base price
     *   <tr><td>interval<td>kg<td>required<td>the width of a tier
     *   <tr><td>penalty<td>share of the price; count<td>required<td>growth and tiers above the quota
     *   <tr><td>reward<td>share of the price; count<td>0; 1<td>growth and tiers below the quota
     * </table>
     *
     * <p>A reward that grows is not convex. It takes binaries, and the model must bound what can be sold.
     */
    public static final class LadderBuilder {
        private static final int MOST_TIERS = 1000;

        private @Nullable Double price;
        private @Nullable Double interval;
        private @Nullable Side penalty;
        private Side reward = new Side(0, 1);

        private LadderBuilder() {}

        /** Sets the base price per kg, 0 or more. */
        public LadderBuilder price(double price) {
            this.price = price;
            return this;
        }

        /** Sets the width of each tier, in kg per settlement period. */
        public LadderBuilder interval(double interval) {
            this.interval = interval;
            return this;
        }

        /** Sets the side above the quota: the share of the base price that each tier adds, and 1 to 1000 tiers. */
        public LadderBuilder penalty(double growth, int tiers) {
            penalty = new Side(growth, tiers);
            return this;
        }

        /** Sets the side below the quota: the share of the base price that each tier adds, and 1 to 1000 tiers. */
        public LadderBuilder reward(double growth, int tiers) {
            reward = new Side(growth, tiers);
            return this;
        }

        /** Checks the attributes and returns the price. */
        public CarbonPrice build() {
            var check = Validation.of("Carbon ladder");
            double base = price == null ? missing(check, "price", "price(0.25)") : price;
            double width = interval == null ? missing(check, "interval", "interval(2000)") : interval;
            Side above = penalty == null ? new Side(missing(check, "penalty", "penalty(0.25, 5)"), 1) : penalty;
            check.nonNegative("price", base).positive("interval", width);
            above.check(check, "penalty");
            reward.check(check, "reward");
            check.throwIfInvalid();
            String description = "carbon ladder from " + text(base) + " per kg in tiers of " + text(width) + " kg";
            return new CarbonPrice(function(base, width, above, reward), Settlement.PER_SCENARIO, description);
        }

        /** Notes a missing attribute, and returns a stand-in that raises no second problem. */
        private static double missing(Validation check, String attribute, String example) {
            check.problem(attribute + " is missing, but has no default. Set it, as in " + example + ".");
            return 1;
        }

        private static PiecewiseLinear function(double price, double interval, Side penalty, Side reward) {
            var segments = new ArrayList<Segment>();
            double cost = 0;
            for (int k = 1; k <= reward.tiers(); k++) {
                double slope = price * (1 + k * reward.growth());
                double from = k == reward.tiers() ? Double.NEGATIVE_INFINITY : -k * interval;
                double to = (1 - k) * interval;
                segments.add(0, new Segment(from, to, slope, to, cost));
                cost -= slope * interval;
            }
            cost = 0;
            for (int k = 0; k < penalty.tiers(); k++) {
                double slope = price * (1 + k * penalty.growth());
                double from = k * interval;
                double to = k == penalty.tiers() - 1 ? Double.POSITIVE_INFINITY : (k + 1) * interval;
                segments.add(new Segment(from, to, slope, from, cost));
                cost += slope * interval;
            }
            return new PiecewiseLinear(segments);
        }

        private record Side(double growth, int tiers) {
            void check(Validation check, String side) {
                check.nonNegative("the " + side + "'s growth", growth)
                        .require(
                                tiers >= 1 && tiers <= MOST_TIERS,
                                "the number of " + side + " tiers",
                                tiers,
                                "from 1 to " + MOST_TIERS);
            }
        }
    }
}
