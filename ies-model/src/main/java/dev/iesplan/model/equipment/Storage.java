package dev.iesplan.model.equipment;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CapacityTerms;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import dev.iesplan.model.unit.UnitState;
import org.jspecify.annotations.Nullable;

/**
 * A store of any carrier, such as a battery, a hot-water tank or a hydrogen tank. Immutable.
 *
 * <table>
 *   <caption>Attributes</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>carrier<td><td>required<td>what it holds
 *   <tr><td>capacity<td>kWh<td>required<td>how much it holds
 *   <tr><td>chargeEfficiency, dischargeEfficiency<td>share<td>required<td>what is left on the way in, and out
 *   <tr><td>loss<td>share of the level per hour<td>0<td>self-discharge
 *   <tr><td>standingLoss<td>kW<td>0<td>lost from the level whatever that is, if there is a store
 *   <tr><td>rate<td>share of capacity per hour<td>none<td>the most charge, and the most discharge
 *   <tr><td>power<td>kW<td>none<td>the same, as a capacity of its own, named like "battery.power"
 *   <tr><td>minLevel, maxLevel<td>share of capacity<td>0, 1<td>the range of the level
 *   <tr><td>reserve<td>share of the usable range<td>0<td>what only an outage may draw on
 *   <tr><td>wear<td>money per kWh<td>0<td>paid on charge and on discharge
 *   <tr><td>startingAt<td>share of capacity<td>cyclic<td>the level before the first step
 *   <tr><td>endingAtLeast<td>share of capacity<td>as it starts<td>the least level after the last step
 * </table>
 *
 * <pre>
 * level(t) = level(t−1) × (1 − loss)^Δ + Δ × (charge(t) × chargeEfficiency − discharge(t) / dischargeEfficiency)
 * </pre>
 *
 * <p>Charge and discharge are measured on the carrier's side, and never both happen in one step unless that is allowed.
 * A cyclic store ends each scenario at the level at which it began, which the plan chooses. What a store of CO2
 * loses is emitted.
 */
public final class Storage implements Unit {
    private final String name;
    private final Carrier carrier;
    private final Capacity capacity;
    private final @Nullable Capacity power;
    private final Series chargeEfficiency;
    private final Series dischargeEfficiency;
    private final Series wear;
    private final double loss;
    private final double standingLoss;
    private final double chargeRate;
    private final double dischargeRate;
    private final double minLevel;
    private final double maxLevel;
    private final double reserve;
    private final @Nullable Double start;
    private final @Nullable Double end;
    private final boolean simultaneous;

    private Storage(Builder builder) {
        var check = new Attributes("Storage", builder.name);
        this.name = builder.name;
        this.carrier = check.carrier(builder.carrier);
        this.capacity = check.capacity(
                "capacity", builder.capacity == null ? null : holdingAnHourOf(builder.standingLoss, builder.capacity));
        this.power = builder.power == null ? null : check.capacity("power", builder.power);
        this.chargeEfficiency = check.efficiency("chargeEfficiency", builder.chargeEfficiency, 1);
        this.dischargeEfficiency = check.efficiency("dischargeEfficiency", builder.dischargeEfficiency, 1);
        this.wear = check.nonNegative("wear", builder.wear);
        this.loss = builder.loss;
        this.standingLoss = builder.standingLoss;
        this.chargeRate = builder.chargeRate;
        this.dischargeRate = builder.dischargeRate;
        this.minLevel = builder.minLevel;
        this.maxLevel = builder.maxLevel;
        this.reserve = builder.reserve;
        this.start = builder.start;
        this.end = builder.end == null ? builder.start : builder.end;
        this.simultaneous = builder.simultaneous;
        builder.checkLimits(check.rules());
        check.close();
    }

    /** Starts describing a store. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Operator size(Sizing sizing) {
        Size energy = sizing.capacity(capacity, carrier.amountMeasure());
        Size converter = power == null ? null : sizing.capacity("power", power, carrier.rateMeasure());
        Expression drain = standingLoss == 0 || energy.isZero()
                ? Expression.ZERO
                : (energy.lower() > 0 ? Expression.constant(1) : sizing.isBuilt(energy)).times(standingLoss);
        return operation -> operate(operation, energy, converter, drain);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Without a least size, a store of nothing could count as built, and be a way to throw energy away. */
    private static Capacity holdingAnHourOf(double standingLoss, Capacity capacity) {
        CapacityTerms terms = capacity.terms();
        boolean isOpen = terms.existing() + terms.leastNew() + terms.minIfBuilt() == 0
                && terms.module().isEmpty();
        return standingLoss > 0 && isOpen ? capacity.minIfBuilt(Math.min(standingLoss, terms.mostNew())) : capacity;
    }

    private void operate(Operation operation, Size energy, @Nullable Size converter, Expression drain) {
        // Even with nothing to hold, a store that runs both ways at once could pass energy through.
        boolean absent = energy.isZero() && !simultaneous;
        Flow none = Flow.zero(operation.scenario());
        Flow charge = absent ? none : limited(operation, "charge", energy, chargeRate, converter);
        Flow discharge = absent ? none : limited(operation, "discharge", energy, dischargeRate, converter);
        Flow level = absent ? none : operation.flow("level");
        Flow gain = charge.times(operation.values(chargeEfficiency))
                .minus(discharge.times(operation.values(dischargeEfficiency.map(ratio -> 1 / ratio))));
        Flow drained = Flow.of(operation.scenario(), t -> drain);
        if (!absent) {
            Flow before = track(operation, energy.total(), level, gain.minus(drained));
            if (Carrier.CO2.includes(carrier)) {
                operation.emit(losses(operation, before, charge, discharge).plus(drained));
            }
        }
        if (!simultaneous) {
            operation.requireAtMostOne(charge, discharge);
        }
        operation.input(carrier, charge);
        operation.output(carrier, discharge);
        operation.level(carrier, level);
        operation.pay(CostKind.WEAR, charge.plus(discharge), wear);
    }

    private static Flow limited(Operation operation, String name, Size energy, double rate, @Nullable Size converter) {
        Flow flow = converter == null ? operation.flow(name) : operation.flow(name, converter);
        if (Double.isFinite(rate) && !flow.isZero()) {
            Expression most = energy.total().times(rate);
            operation.requireEachStep(name + "Rate", t -> flow.at(t).atMost(most));
        }
        return flow;
    }

    private UnitState state(Flow level, Expression size) {
        UnitState state = UnitState.level("level", level, size.times(minLevel), size.times(maxLevel));
        state = start == null ? state : state.startingAt(size.times(start));
        state = end == null ? state : state.endingAtLeast(size.times(end));
        return reserve == 0 ? state : state.reserving(size.times(minLevel + reserve * (maxLevel - minLevel)));
    }

    private Flow losses(Operation operation, Flow before, Flow charge, Flow discharge) {
        double hours = operation.scenario().stepHours();
        double leaking = (1 - Math.pow(1 - loss, hours)) / hours;
        return before.times(leaking)
                .plus(charge.times(operation.values(chargeEfficiency.map(ratio -> 1 - ratio))))
                .plus(discharge.times(operation.values(dischargeEfficiency.map(ratio -> 1 / ratio - 1))));
    }

    /** Returns the level before each step. */
    private Flow track(Operation operation, Expression size, Flow level, Flow gain) {
        double hours = operation.scenario().stepHours();
        double kept = Math.pow(1 - loss, hours);
        Flow before = operation.before(state(level, size));
        operation.requireEachStep(
                "continuity",
                t -> level.at(t)
                        .equalTo(before.at(t).times(kept).plus(gain.at(t).times(hours))));
        operation.requireEachStep("maxLevel", t -> level.at(t).atMost(size.times(maxLevel)));
        if (minLevel > 0) {
            operation.requireEachStep("minLevel", t -> level.at(t).atLeast(size.times(minLevel)));
        }
        return before;
    }

    /** Collects a store's attributes. */
    public static final class Builder {
        private final String name;
        private @Nullable Carrier carrier;
        private @Nullable Capacity capacity;
        private @Nullable Capacity power;
        private @Nullable Series chargeEfficiency;
        private @Nullable Series dischargeEfficiency;
        private Series wear = Series.constant(0);
        private double loss;
        private double standingLoss;
        private double chargeRate = Double.POSITIVE_INFINITY;
        private double dischargeRate = Double.POSITIVE_INFINITY;
        private double minLevel;
        private double maxLevel = 1;
        private double reserve;
        private @Nullable Double start;
        private @Nullable Double end;
        private boolean simultaneous;

        private Builder(String name) {
            this.name = name;
        }

        /** Sets what it holds. Required. */
        public Builder carrier(Carrier held) {
            carrier = held;
            return this;
        }

        /** Sets how much it may be built to hold, in kWh, and what that costs. Required. */
        public Builder capacity(Capacity energy) {
            capacity = energy;
            return this;
        }

        /** Sizes the most charge and discharge, in kW, apart from what it holds. */
        public Builder power(Capacity converter) {
            power = converter;
            return this;
        }

        /** Sets the share of the charge that reaches the store, in (0, 1]. Required. */
        public Builder chargeEfficiency(double share) {
            return chargeEfficiency(Series.constant(share));
        }

        /** Sets the share of the charge that reaches the store in each step, in (0, 1]. */
        public Builder chargeEfficiency(Series share) {
            chargeEfficiency = share;
            return this;
        }

        /** Sets the share of what leaves the store that reaches the carrier, in (0, 1]. Required. */
        public Builder dischargeEfficiency(double share) {
            return dischargeEfficiency(Series.constant(share));
        }

        /** Sets the share of what leaves the store that reaches the carrier in each step, in (0, 1]. */
        public Builder dischargeEfficiency(Series share) {
            dischargeEfficiency = share;
            return this;
        }

        /** Sets the share of the level that is lost in an hour, in [0, 1). */
        public Builder loss(double sharePerHour) {
            loss = sharePerHour;
            return this;
        }

        /**
         * Sets what is lost from the level however full it is, in kW, if there is a store at all. A store that may not be
         * built then needs an upper limit, and holds at least an hour of that loss if it is.
         */
        public Builder standingLoss(double power) {
            standingLoss = power;
            return this;
        }

        /** Sets the most charge and the most discharge, in kW per kWh of capacity. */
        public Builder rate(double perHour) {
            return chargeRate(perHour).dischargeRate(perHour);
        }

        /** Sets the most charge alone, in kW per kWh of capacity. */
        public Builder chargeRate(double perHour) {
            chargeRate = perHour;
            return this;
        }

        /** Sets the most discharge alone, in kW per kWh of capacity. */
        public Builder dischargeRate(double perHour) {
            dischargeRate = perHour;
            return this;
        }

        /** Sets the lowest level, as a share of capacity. */
        public Builder minLevel(double share) {
            minLevel = share;
            return this;
        }

        /** Sets the highest level, as a share of capacity. */
        public Builder maxLevel(double share) {
            maxLevel = share;
            return this;
        }

        /**
         * Sets what normal operation keeps for outages, as a share of the range from the lowest level to the highest. With
         * the same share as an outage's {@code storeLevel}, the store is that full whenever the outage starts.
         */
        public Builder reserve(double share) {
            reserve = share;
            return this;
        }

        /** Sets the price of each kWh charged and of each kWh discharged, in money. */
        public Builder wear(double price) {
            return wear(Series.constant(price));
        }

        /** Sets the price in each step of each kWh charged and of each kWh discharged, in money. */
        public Builder wear(Series price) {
            wear = price;
            return this;
        }

        /** Starts each scenario at a share of capacity. It must end at least as full, so that nothing comes free. */
        public Builder startingAt(double share) {
            start = share;
            return this;
        }

        /** Sets the least share of capacity that it ends with. Any of its start that it need not return is free. */
        public Builder endingAtLeast(double share) {
            end = share;
            return this;
        }

        /** Lets it charge and discharge in one step, which can waste energy on purpose. */
        public Builder allowSimultaneous() {
            simultaneous = true;
            return this;
        }

        /** Returns the store, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Storage build() {
            return new Storage(this);
        }

        private void checkLimits(Validation check) {
            check.shareBelowOne("loss", loss)
                    .nonNegative("standingLoss", standingLoss)
                    .share("minLevel", minLevel)
                    .share("maxLevel", maxLevel)
                    .share("reserve", reserve);
            if (Double.compare(chargeRate, dischargeRate) == 0) {
                check.require(chargeRate >= 0, "rate", chargeRate, "0 or more");
            } else {
                check.require(chargeRate >= 0, "chargeRate", chargeRate, "0 or more")
                        .require(dischargeRate >= 0, "dischargeRate", dischargeRate, "0 or more");
            }
            String highest = "maxLevel, " + Validation.text(maxLevel);
            if (minLevel <= 1 && minLevel > maxLevel) {
                check.require(false, "minLevel", minLevel, "at most " + highest);
            }
            if (start != null) {
                check.require(start >= 0 && start <= maxLevel, "startingAt", start, "a share from 0 to " + highest);
            }
            if (end != null) {
                check.require(end >= 0 && end <= maxLevel, "endingAtLeast", end, "a share from 0 to " + highest);
            }
        }
    }
}
