package dev.iesplan.model.equipment;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.history.Times;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a carrier is bought and sold: the grid, the gas network, a district-heating main. Immutable. A purchase is its
 * output, and an export its input. It never does both in one step.
 *
 * <table>
 *   <caption>Attributes</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>carrier<td><td>required<td>what is traded
 *   <tr><td>price<td>money per kWh<td>required without tiers<td>of a purchase; may be negative
 *   <tr><td>tiers<td>money by kWh<td>none<td>a further cost of all that is bought in a timeframe
 *   <tr><td>peakCharge<td>money per kW and timeframe<td>none<td>paid on the highest purchase that occurs
 *   <tr><td>standingCharge<td>money per timeframe<td>none<td>paid whatever is bought
 *   <tr><td>limit<td>kW<td>none<td>the most purchase
 *   <tr><td>emission, quota<td>kg per kWh<td>0<td>of a purchase; an export earns no credit
 *   <tr><td>exportPrice<td>money per kWh<td>no export<td>earned; may be negative
 *   <tr><td>exportLimit<td>kW<td>none<td>the most export
 *   <tr><td>contractCharge<td>money per kW and year<td>none<td>the price of a contracted capacity
 *   <tr><td>contract<td>kW<td>any, given a contract charge<td>the capacity that no purchase exceeds
 * </table>
 */
public final class Market implements Unit {
    private final String name;
    private final Carrier carrier;
    private final boolean exportOnly;
    private final @Nullable Series price;

    private final @Nullable Series limit;
    private final @Nullable Series emission;
    private final @Nullable Series upstreamEmission;
    private final @Nullable Series quota;
    private final @Nullable Series exportPrice;
    private final @Nullable Series exportLimit;
    private final @Nullable Capacity contract;
    private final @Nullable Double contractCharge;
    private final List<PeriodicCharge> charges;

    private Market(Builder builder) {
        var check = new Attributes("Market", builder.name);
        this.name = builder.name;
        this.carrier = check.carrier(builder.carrier);
        this.exportOnly = builder.exportOnly;
        this.charges = Stream.concat(builder.charges.stream(), Stream.ofNullable(builder.tiers))
                .toList();
        charges.forEach(charge -> charge.check(check.rules()));
        boolean isTiered = charges.stream().anyMatch(PeriodicCharge.Tiers.class::isInstance);
        this.price = builder.price == null && (isTiered || exportOnly) ? null : check.finite("price", builder.price);
        this.limit = builder.limit == null ? null : check.nonNegative("limit", builder.limit);
        this.emission = builder.emission == null ? null : check.finite("emission", builder.emission);
        this.upstreamEmission = builder.upstream == null ? null : check.finite("upstreamEmission", builder.upstream);
        this.quota = builder.quota == null ? null : check.nonNegative("quota", builder.quota);
        boolean exports = exportOnly || builder.exportPrice != null || builder.exportLimit != null;
        this.exportPrice = exports ? check.finite("exportPrice", builder.exportPrice) : null;
        this.exportLimit = builder.exportLimit == null ? null : check.nonNegative("exportLimit", builder.exportLimit);
        this.contractCharge = builder.contractCharge;
        if (builder.contract != null) {
            this.contract = check.capacity("contract", builder.contract);
        } else {
            this.contract = contractCharge == null ? null : Capacity.unlimited().costing(0);
        }
        if (contractCharge != null) {
            check.rules().nonNegative("contractCharge", contractCharge);
        }
        if (exportOnly
                && (price != null
                        || isTiered
                        || contract != null
                        || charges.stream().anyMatch(PeriodicCharge.Peak.class::isInstance))) {
            check.rules().problem("it only exports, but has a price, tiers or a contract for purchases. Drop one.");
        }
        check.close();
    }

    /** Starts describing a market. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Operator size(Sizing sizing) {
        Size contracted = contract == null ? null : sizing.contract(contract, carrier.rateMeasure());
        if (contracted != null && contractCharge != null) {
            sizing.yearlyCost(CostKind.DEMAND_CHARGE, contracted.total().times(contractCharge));
        }
        List<BiConsumer<Operation, Flow>> meters = IntStream.range(0, charges.size())
                .mapToObj(k -> charges.get(k).declare(sizing, String.valueOf(k + 1)))
                .toList();
        return operation -> {
            Flow bought = exportOnly ? Flow.zero(operation.scenario()) : buy(operation, contracted);
            meters.forEach(meter -> meter.accept(operation, bought));
            if (exportPrice != null) {
                Flow sold = limited(operation, "export", exportLimit);
                operation.input(carrier, sold);
                operation.pay(CostKind.SALE, sold.times(-1), exportPrice);
                operation.requireAtMostOne(bought, sold);
            }
        };
    }

    @Override
    public String toString() {
        return name;
    }

    Carrier carrier() {
        return carrier;
    }

    private Flow buy(Operation operation, @Nullable Size contracted) {
        Flow bought = limited(operation, "purchase", limit);
        operation.output(carrier, bought);
        if (contracted != null) {
            operation.requireEachStep("contract", t -> bought.at(t).atMost(contracted.total()));
        }
        if (price != null) {
            operation.pay(CostKind.PURCHASE, bought, price);
        }

        account(operation, bought);
        return bought;
    }

    private void account(Operation operation, Flow bought) {
        if (emission != null) {
            if (operation.fuelEmission(carrier).isPresent()) {
                throw new InvalidInputException("it has an emission, and the system declares " + carrier + " a fuel,"
                        + " so the same CO2 would count twice. Drop one, or use upstreamEmission for what is emitted"
                        + " before delivery.");
            }
            operation.emit(bought.times(operation.values(emission)));
        }
        if (upstreamEmission != null) {
            operation.emit(bought.times(operation.values(upstreamEmission)));
        }
        if (quota != null) {
            operation.grantQuota(bought.times(operation.values(quota)));
        }
    }

    private static Flow limited(Operation operation, String name, @Nullable Series most) {
        return most == null ? operation.flow(name) : operation.flow(name, operation.values(most));
    }

    /** Collects a market's attributes. */
    public static final class Builder {
        private final String name;
        private final List<PeriodicCharge> charges = new ArrayList<>();
        private boolean exportOnly;
        private @Nullable Carrier carrier;
        private @Nullable Series price;
        private @Nullable PeriodicCharge tiers;
        private @Nullable Series limit;
        private @Nullable Series emission;
        private @Nullable Series upstream;
        private @Nullable Series quota;
        private @Nullable Series exportPrice;
        private @Nullable Series exportLimit;
        private @Nullable Capacity contract;
        private @Nullable Double contractCharge;

        private Builder(String name) {
            this.name = name;
        }

        /** Sets what is traded. Required. */
        public Builder carrier(Carrier traded) {
            carrier = traded;
            return this;
        }

        /** Sets the price of a purchase, in money per kWh. */
        public Builder price(double perKwh) {
            return price(Series.constant(perKwh));
        }

        /** Sets the price of a purchase in each step, in money per kWh. */
        public Builder price(Series perKwh) {
            price = perKwh;
            return this;
        }

        /**
         * Sets a cost of all the kWh that one scenario buys.
         *
         * @deprecated It hides that its meaning changes with the scenarios' length. Use {@link #tiers(PiecewiseLinear,
         *     Timeframe)}, with {@link Timeframe#SCENARIO} for the same result.
         */
        @Deprecated(since = "1.2")
        public Builder tiers(PiecewiseLinear cost) {
            tiers = new PeriodicCharge.Tiers(Timeframe.SCENARIO, cost);
            return this;
        }

        /** Adds a cost of all the kWh that are bought in each timeframe, as {@link PiecewiseLinear#tiers} makes. It may fall. */
        public Builder tiers(PiecewiseLinear cost, Timeframe per) {
            charges.add(new PeriodicCharge.Tiers(per, cost));
            return this;
        }

        /**
         * Adds a charge on the highest purchase of each day, month or year, in money per kW. Unlike a contract it limits
         * nothing: an evaluation bills the peak that occurs. The peak is that of a step, so plan in the meter's own steps.
         */
        public Builder peakCharge(double perKw, Timeframe per) {
            return peakCharge(perKw, per, Times.ALWAYS);
        }

        /** Does as {@link #peakCharge(double, Timeframe)}, on the steps that reach into some times. Such charges add up. */
        public Builder peakCharge(double perKw, Timeframe per, Times during) {
            charges.add(new PeriodicCharge.Peak(per, perKw, during));
            return this;
        }

        /** Adds what is paid in each day, month or year whatever is bought, in money. */
        public Builder standingCharge(double amount, Timeframe per) {
            charges.add(new PeriodicCharge.Standing(per, amount));
            return this;
        }

        /** Sets the most purchase, in kW. */
        public Builder limit(double most) {
            return limit(Series.constant(most));
        }

        /** Sets the most purchase in each step, in kW. An outage is a limit of 0. */
        public Builder limit(Series most) {
            limit = most;
            return this;
        }

        /** Sets all that a purchase emits, in kg of CO2 per kWh. Not for a carrier that the system declares a fuel. */
        public Builder emission(double factor) {
            return emission(Series.constant(factor));
        }

        /** Does as {@link #emission(double)}, with a factor for each step. */
        public Builder emission(Series factor) {
            emission = factor;
            return this;
        }

        /** Sets what a fuel emits before it is delivered, in kg of CO2 per kWh: negative for biogas's credit. */
        public Builder upstreamEmission(double factor) {
            return upstreamEmission(Series.constant(factor));
        }

        /** Does as {@link #upstreamEmission(double)}, with a factor for each step. */
        public Builder upstreamEmission(Series factor) {
            upstream = factor;
            return this;
        }

        /** Sets the free quota of a purchase, in kg of CO2 per kWh. */
        public Builder quota(double factor) {
            return quota(Series.constant(factor));
        }

        /** Sets the free quota of a purchase in each step, in kg of CO2 per kWh. */
        public Builder quota(Series factor) {
            quota = factor;
            return this;
        }

        /** Allows export, and sets what it earns, in money per kWh. */
        public Builder exportPrice(double perKwh) {
            return exportPrice(Series.constant(perKwh));
        }

        /** Allows export, and sets what it earns in each step, in money per kWh. */
        public Builder exportPrice(Series perKwh) {
            exportPrice = perKwh;
            return this;
        }

        /** Sets the most export, in kW. */
        public Builder exportLimit(double most) {
            return exportLimit(Series.constant(most));
        }

        /** Sets the most export in each step, in kW. */
        public Builder exportLimit(Series most) {
            exportLimit = most;
            return this;
        }

        /** Allows no purchase, so that it needs no price. */
        public Builder exportOnly() {
            exportOnly = true;
            return this;
        }

        /** Lets the plan contract a capacity that no purchase exceeds, at a price in money per kW and year. */
        public Builder contractCharge(double pricePerYear) {
            contractCharge = pricePerYear;
            return this;
        }

        /**
         * Does as {@link #contractCharge}.
         *
         * @deprecated What tariffs call a demand charge is {@link #peakCharge}. Use {@link #contractCharge} for this one.
         */
        @Deprecated(since = "1.2")
        @SuppressWarnings("InlineMeSuggester")
        public Builder demandCharge(double pricePerYear) {
            return contractCharge(pricePerYear);
        }

        /** Sets the capacities that can be contracted, in kW, and what it costs to be connected for them. */
        public Builder contract(Capacity capacity) {
            contract = capacity;
            return this;
        }

        /** Returns the market, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Market build() {
            return new Market(this);
        }
    }
}
