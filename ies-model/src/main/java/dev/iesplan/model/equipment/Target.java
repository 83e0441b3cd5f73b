package dev.iesplan.model.equipment;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Meter;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import java.util.function.Function;

/**
 * A limit on what a system does over each timeframe. Immutable. It is added like any unit, and holds in an
 * evaluation too: remove it to see what a design does without it. Its shadow price is in money per kg or per kWh.
 *
 * <p>A carrier without a place counts at all places together.
 */
public final class Target implements Unit {
    private final String name;
    private final Timeframe per;
    private final double most;
    private final Function<Operation, Flow> counted;

    private Target(String name, Timeframe per, double most, Function<Operation, Flow> counted) {
        this.name = name;
        this.per = per;
        this.most = most;
        this.counted = counted;
    }

    /** Limits all emissions, after capture and before quota, in kg of CO2. It is named "emission target". */
    public static Target emissions(double most, Timeframe per) {
        Validation.of("Emission target").finite("the most", most).throwIfInvalid();
        return new Target("emission target", per, most, Operation::totalEmissions);
    }

    /** Limits what is bought from a market, in kWh. It is named like "grid target". */
    public static Target purchase(Market market, double most, Timeframe per) {
        Validation.of("Purchase target").nonNegative("the most", most).throwIfInvalid();
        return new Target(
                market.name() + " target",
                per,
                most,
                operation -> operation.flowsOf(market).output(market.carrier()));
    }

    /**
     * Asks for a least renewable share of what is {@linkplain Operation#totalUse used}: the demand that is served, and what
     * converters take. What is lost in stores or exported does not help. It is named "renewable target".
     *
     * <pre>
     * Σ output of the others ≤ (1 − share) × Σ use
     * </pre>
     *
     * @param others every source of the carrier that is not renewable, such as generators and the grid
     */
    public static Target renewableShare(Carrier carrier, double share, Timeframe per, Unit... others) {
        Validation.of("Renewable target")
                .share("the share", share)
                .require(others.length > 0, "the number of sources that are not renewable", 0, "at least 1")
                .throwIfInvalid();
        List<Unit> sources = List.of(others);
        return new Target(
                "renewable target",
                per,
                0,
                operation -> sources.stream()
                        .map(source -> operation.flowsOf(source).output(carrier))
                        .reduce(Flow::plus)
                        .orElseThrow()
                        .minus(operation.totalUse(carrier).times(1 - share))
                        // No share is below 0, however much is lost.
                        .times(Math.signum(share)));
    }

    /**
     * Limits the share of a carrier's demand that goes unserved. Only a demand with a lost-load price can, and that price
     * may be 0. It is named "unserved target".
     */
    public static Target unservedShare(Carrier carrier, double share, Timeframe per) {
        Validation.of("Unserved target").share("the share", share).throwIfInvalid();
        return new Target("unserved target", per, 0, operation -> {
            Flow need = operation.totalNeed(carrier);
            Flow lost = operation.totalLostLoad(carrier);
            if (lost.isZero()) {
                operation.warn("no demand for " + carrier
                        + " has a lostLoadPrice, so all of it is served anyway. Give one, which may be 0.");
            }
            return lost.minus(need.times(share));
        });
    }

    /** Returns the same target under another name, as a second of its kind needs. */
    public Target named(String other) {
        return new Target(other, per, most, counted);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Operator size(Sizing sizing) {
        Meter meter = sizing.limitTotal(name, per, most);
        return operation -> meter.record(operation, counted.apply(operation));
    }

    @Override
    public String toString() {
        return name;
    }
}
