package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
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
import org.jspecify.annotations.Nullable;

/**
 * Captures CO2 from other units' flue gas and stores it for good, rated by the electricity that it takes in kW.
 * Immutable.
 *
 * <pre>
 * captured(t) = electricity(t) / energy ≤ captureRate × Σ emissions of its sources(t)
 * Σ stored over a day ≤ storageLimit
 * </pre>
 *
 * <p>What it captures is its output of {@link Carrier#CO2}, and is taken off the emissions. What it stores is its input
 * of the same carrier. The rest must be used, by {@link Methanation} for one.
 */
public final class CarbonCapture implements Unit {
    private static final double HOURS_PER_DAY = 24;

    private final List<Unit> sources;
    private final double energy;
    private final double captureRate;
    private final Series storagePrice;
    private final double storageLimit;
    private final Rating rating;

    private CarbonCapture(Builder builder, Attributes check) {
        this.sources = List.copyOf(builder.sources);
        this.energy = check.required("energy", builder.energy);
        this.captureRate = check.required("captureRate", builder.captureRate);
        this.storagePrice = check.finite("storagePrice", builder.storagePrice);
        this.storageLimit = builder.storageLimit;
        check.rules()
                .positive("energy", energy)
                .share("captureRate", captureRate)
                .require(storageLimit >= 0, "storageLimit", storageLimit, "0 or more");
        if (sources.isEmpty() || sources.stream().map(Unit::name).distinct().count() < sources.size()) {
            check.rules().problem("from is " + sourceNames() + ", but must name one or more units, each once.");
        }
        this.rating = builder.rating(check, 0);
    }

    /** Starts describing one. It needs its sources, energy, capture rate, storage price and capacity. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    @Override
    public String name() {
        return rating.name();
    }

    @Override
    public Operator size(Sizing sizing) {
        Size size = sizing.capacity(rating.capacity(), rating.measure());
        return operation -> {
            Flow electricity = Rating.load(operation, "load", size);
            rating.apply(operation, size, electricity);
            operation.input(Carrier.ELECTRICITY, electricity);
            capture(operation, electricity.times(1 / energy));
            store(operation, size);
        };
    }

    @Override
    public String toString() {
        return name();
    }

    List<String> sourceNames() {
        return sources.stream().map(Unit::name).toList();
    }

    private void capture(Operation operation, Flow captured) {
        Flow flueGas =
                sources.stream().map(operation::flueGasOf).reduce(Flow::plus).orElseThrow();
        if (!captured.isZero()) {
            operation.requireEachStep(
                    "captureRate", t -> captured.at(t).atMost(flueGas.at(t).times(captureRate)));
        }
        operation.output(Carrier.CO2, captured);
        operation.emit(captured.times(-1));
    }

    private void store(Operation operation, Size size) {
        Scenario scenario = operation.scenario();
        Flow stored = storageLimit == 0 ? Flow.zero(scenario) : Rating.load(operation, "stored", size);
        operation.input(Carrier.CO2, stored);
        operation.pay(CostKind.CO2_STORAGE, stored, storagePrice);
        if (stored.isZero() || Double.isInfinite(storageLimit)) {
            return;
        }
        for (Scenario.Span day : scenario.days()) {
            double share = (day.to() - day.from()) * scenario.stepHours() / HOURS_PER_DAY;
            operation.require(
                    "storageLimit[" + (day.from() + 1) + "]", stored.total(day).atMost(storageLimit * share));
        }
    }

    /** Collects the attributes of a capture unit. */
    public static final class Builder extends RatedBuilder<Builder> {
        private final List<Unit> sources = new ArrayList<>();
        private @Nullable Double energy;
        private @Nullable Double captureRate;
        private @Nullable Series storagePrice;
        private double storageLimit = Double.POSITIVE_INFINITY;

        private Builder(String name) {
            super("Carbon capture", name);
        }

        /** Adds units whose flue gas it treats. Required. */
        public Builder from(Unit... units) {
            sources.addAll(List.of(units));
            return this;
        }

        /** Sets the electricity that it takes, in kWh per kg captured. Required. */
        public Builder energy(double amount) {
            energy = amount;
            return this;
        }

        /** Sets the most that it captures, as a share of what its sources emit in the same step. Required. */
        public Builder captureRate(double share) {
            captureRate = share;
            return this;
        }

        /** Sets the price of storing, in money per kg. Required. */
        public Builder storagePrice(double price) {
            return storagePrice(Series.constant(price));
        }

        /** Sets the price of storing in each step, in money per kg. */
        public Builder storagePrice(Series price) {
            storagePrice = price;
            return this;
        }

        /** Sets the most that it stores, in kg per day, and pro rata in less. By default there is no limit. */
        public Builder storageLimit(double amount) {
            storageLimit = amount;
            return this;
        }

        /** Returns the unit, or throws an {@code InvalidInputException} with everything that is wrong. */
        public CarbonCapture build() {
            return new CarbonCapture(this, check());
        }
    }
}
