package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import org.jspecify.annotations.Nullable;

/**
 * A demand for one carrier. Immutable. It must be met, unless lost load has a price.
 *
 * <pre>
 * served(t) = demand(t) + shiftedIn(t) − shiftedOut(t) − curtailed(t) − unserved(t) ≥ 0
 * </pre>
 *
 * <p>What is served is its input. It reports "demand", and where those options are set "shiftedIn", "shiftedOut" and
 * "curtailed", all in kW. A demand for a fuel burns it.
 */
public final class Demand implements Unit {
    private final String name;
    private final Carrier carrier;
    private final Series power;
    private final @Nullable Shifting shifting;
    private final @Nullable Curtailment curtailment;
    private final @Nullable Series lostLoadPrice;

    private Demand(Builder builder) {
        var check = new Attributes("Demand", builder.name);
        this.name = builder.name;
        this.carrier = check.carrier(builder.carrier);
        this.power = check.nonNegative("power", builder.power);
        this.shifting = builder.shifting;
        this.curtailment = builder.curtailment;
        this.lostLoadPrice =
                builder.lostLoadPrice == null ? null : check.nonNegative("lostLoadPrice", builder.lostLoadPrice);
        check.close();
    }

    /** Starts describing a demand. It needs a carrier and a power. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Operator size(Sizing sizing) {
        return this::operate;
    }

    @Override
    public String toString() {
        return name;
    }

    private void operate(Operation operation) {
        double[] demand = operation.values(power);
        Flow wanted = Flow.of(operation.scenario(), demand);
        operation.report("demand", carrier.rateMeasure(), wanted);

        var response = new Response(operation, carrier, demand);
        // What an outage must serve is served in its own step, and in full.
        boolean responds = operation.outage().isEmpty();
        if (responds && shifting != null) {
            shifting.write(response);
        }
        if (responds && curtailment != null) {
            curtailment.write(response);
        }
        Flow unserved = lostLoadPrice == null
                ? operation.unserved(carrier, demand)
                : operation.unserved(carrier, demand, lostLoadPrice);
        operation.burn(carrier, response.served(wanted, unserved));
    }

    /** Collects a demand's attributes. */
    public static final class Builder {
        private final String name;
        private @Nullable Carrier carrier;
        private @Nullable Series power;
        private @Nullable Shifting shifting;
        private @Nullable Curtailment curtailment;
        private @Nullable Series lostLoadPrice;

        private Builder(String name) {
            this.name = name;
        }

        /** Sets what is demanded. Required. */
        public Builder carrier(Carrier demanded) {
            carrier = demanded;
            return this;
        }

        /** Sets a steady demand, in kW. */
        public Builder power(double steady) {
            return power(Series.constant(steady));
        }

        /** Sets the demand in each step, in kW. Required. */
        public Builder power(Series series) {
            power = series;
            return this;
        }

        /** Lets some of it move to other steps of the same day. */
        public Builder shifting(Shifting option) {
            shifting = option;
            return this;
        }

        /** Lets some of it be cut, for a compensation. */
        public Builder curtailment(Curtailment option) {
            curtailment = option;
            return this;
        }

        /** Lets any part of it go unserved, at a price in money per kWh. */
        public Builder lostLoadPrice(double price) {
            return lostLoadPrice(Series.constant(price));
        }

        /** Lets any part of it go unserved, at a price for each step in money per kWh. */
        public Builder lostLoadPrice(Series price) {
            lostLoadPrice = price;
            return this;
        }

        /** Returns the demand, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Demand build() {
            return new Demand(this);
        }
    }
}
