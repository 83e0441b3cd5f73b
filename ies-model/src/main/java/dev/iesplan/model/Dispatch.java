package dev.iesplan.model;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.ledger.Postings;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import dev.iesplan.model.unit.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * How a design is operated in one scenario. Immutable. Every array is new, and has a value for each step.
 *
 * <p>On each carrier, at each place and in each step, the units' inputs equal their outputs. A carrier that is asked for
 * without a place is the unit's own, or, for a line, both ends together.
 */
public final class Dispatch {
    private final Scenario scenario;
    private final Postings costs;
    private final Flows flows;
    private final Carbon carbon;
    private final Service service;
    private final Source source;

    /** What is worked out from the solution only when it is asked for. */
    interface Source {
        double[] marginalPrices(Carrier carrier);

        /** Returns whether it is all that was operated, and not one of that period's days. */
        boolean isWhole();

        /** Cuts the costs of all that was operated after every so many steps. */
        Bookkeeper.Parts split(int partSteps);

        Days days(List<Scenario> days);
    }

    /**
     * A period, day by day.
     *
     * @param own each with its own costs alone
     * @param settlement what belongs to no day
     */
    record Days(List<Dispatch> own, Postings settlement) {
        List<Dispatch> eachPaying(Postings share) {
            return own.stream()
                    .map(day -> new Dispatch(
                            day.scenario, day.costs.plus(share), day.flows, day.carbon, day.service, day.source))
                    .toList();
        }
    }

    record Flows(List<ReportedFlow> onCarriers, List<Reading> levels, List<Reading> readings) {}

    /** All are in kg per hour. A unit that never emits has no steps. */
    record Carbon(Reading emissions, Reading quota, Map<String, double[]> emissionsByUnit) {}

    record Service(Map<Carrier, double[]> unserved, double shortfall, boolean isServed) {}

    Dispatch(Scenario scenario, Postings costs, Flows flows, Carbon carbon, Service service, Source source) {
        this.scenario = scenario;
        this.costs = costs;
        this.flows = flows;
        this.carbon = carbon;
        this.service = service;
        this.source = source;
    }

    /** Returns the scenario. */
    public Scenario scenario() {
        return scenario;
    }

    /** Returns the cost of the operation, without that of the capacities, in money. */
    public double cost() {
        return costs().total();
    }

    /**
     * Returns that cost by kind and by unit. It is no bill: what no single scenario pays, such as a demand charge, is not
     * in it. {@link Evaluation#monthlyBills()} and {@link Evaluation#costs(int)} have all.
     */
    public Costs costs() {
        return new Costs(costs);
    }

    /** Returns the emissions after capture, in kg of CO2. */
    public double emissions() {
        return amount(emissionsByStep());
    }

    /** Returns one unit's emissions, in kg of CO2: negative for one that captures. */
    public double emissions(Unit unit) {
        return emissions(unit.name());
    }

    /** Returns the emissions of the unit of that name, in kg of CO2: negative for one that captures. */
    public double emissions(String unit) {
        double[] emissions = carbon.emissionsByUnit().get(unit);
        if (emissions == null) {
            throw missing(
                    "unit \"" + unit + "\"",
                    carbon.emissionsByUnit().keySet().stream().sorted().toList());
        }
        return amount(emissions);
    }

    /** Returns the emissions after capture in each step, in kg of CO2 per hour. */
    public double[] emissionsByStep() {
        return carbon.emissions().values();
    }

    /** Returns the free quota, in kg of CO2. */
    public double quota() {
        return amount(quotaByStep());
    }

    /** Returns the free quota in each step, in kg of CO2 per hour. */
    public double[] quotaByStep() {
        return carbon.quota().values();
    }

    /** Returns the emissions less the quota, on which the carbon price is paid, in kg of CO2. */
    public double traded() {
        return emissions() - quota();
    }

    /** Returns all demand that goes unserved, at a price or not, in kWh. Curtailed demand is not among it. */
    public double unserved() {
        return service.unserved().values().stream().mapToDouble(this::amount).sum();
    }

    /** Returns the demand for a carrier that goes unserved in each step, at a price or not, in kW. */
    public double[] unserved(Carrier carrier) {
        return sum(service.unserved().entrySet().stream()
                .filter(need -> carrier.includes(need.getKey()))
                .map(Map.Entry::getValue)
                .toList());
    }

    /** Returns the unserved demand that has no lost-load price, in kWh. In a plan's own scenarios it is 0. */
    public double shortfall() {
        return service.shortfall();
    }

    /** Returns whether there is no shortfall, beyond a ten-millionth of the demand that a solver cannot tell from 0. */
    public boolean isServed() {
        return service.isServed();
    }

    /** Returns the carriers that have flows, each once for every place at which it has any. */
    public List<Carrier> carriers() {
        return flows().stream().map(ReportedFlow::carrier).distinct().toList();
    }

    /** Returns one flow for each unit, carrier and direction. Every scenario of a system has the same ones. */
    public List<ReportedFlow> flows() {
        return flows.onCarriers();
    }

    /** Returns what a unit takes from a carrier, in kW. */
    public double[] input(Unit unit, Carrier carrier) {
        return input(unit.name(), carrier);
    }

    /** Returns what the unit of that name takes from a carrier, in kW. */
    public double[] input(String unit, Carrier carrier) {
        return flow(unit, carrier, Direction.INPUT);
    }

    /** Returns what a unit feeds to a carrier, in kW. */
    public double[] output(Unit unit, Carrier carrier) {
        return output(unit.name(), carrier);
    }

    /** Returns what the unit of that name feeds to a carrier, in kW. */
    public double[] output(String unit, Carrier carrier) {
        return flow(unit, carrier, Direction.OUTPUT);
    }

    /** Returns the level of every store, at the end of each step. */
    public List<Reading> levels() {
        return flows.levels();
    }

    /** Returns a store's level at the end of each step, in kWh. */
    public double[] level(Unit unit) {
        return level(unit.name());
    }

    /** Returns the level of the store of that name at the end of each step, in kWh. */
    public double[] level(String unit) {
        return levels().stream()
                .filter(level -> level.unit().equals(unit))
                .findFirst()
                .orElseThrow(() -> missing(
                        "level of \"" + unit + "\"",
                        levels().stream().map(Reading::unit).toList()))
                .values();
    }

    /** Returns whatever else the units report. */
    public List<Reading> readings() {
        return flows.readings();
    }

    /** Returns what a unit reports under a name, in that reading's measure. */
    public double[] reading(Unit unit, String name) {
        return reading(unit.name(), name);
    }

    /** Returns what the unit of that name reports under a name, in that reading's measure. */
    public double[] reading(String unit, String name) {
        return readings().stream()
                .filter(reading -> reading.unit().equals(unit) && reading.name().equals(name))
                .findFirst()
                .orElseThrow(() -> missing(
                        "reading \"" + name + "\" of \"" + unit + "\"",
                        readings().stream().map(r -> r.unit() + " " + r.name()).toList()))
                .values();
    }

    /**
     * Returns what one more kWh of a carrier would cost in each step, in money per kWh, whatever the length of the step
     * and the weight of the scenario. The first call solves one linear program.
     *
     * <p>The capacities and all integers stay as they are. Where scenarios share a peak, a tier, a target or a decision,
     * that follows, and the program is one over all of them at their nominal weights. Where one kWh more and one kWh less have different prices,
     * it is any figure between the two. So in a step in which none of the carrier is used, it may be below the cost of
     * the first kWh, and is often 0. It is NaN where nothing can flow on the carrier, and in a scenario that is not
     * served.
     */
    public double[] marginalPrices(Carrier carrier) {
        if (!carriers().contains(carrier)) {
            throw missing("carrier \"" + carrier + "\"", carriers());
        }
        return source.marginalPrices(carrier);
    }

    /**
     * Returns the operation on each of its days, in order. Each bears its own costs, and an even share of what is settled
     * over all of them. They are worked out anew each time, so keep the result.
     *
     * @throws InvalidInputException unless the scenario consists of whole days
     */
    public List<Dispatch> days() {
        List<Scenario> days = ScenarioSet.of(scenario).linkedDays().list();
        if (days.size() == 1) {
            return List.of(this);
        }
        Days split = source.days(days);
        return split.eachPaying(split.settlement().times(1.0 / days.size()));
    }

    Source source() {
        return source;
    }

    Postings money() {
        return costs;
    }

    Carbon carbon() {
        return carbon;
    }

    @Override
    public String toString() {
        return "Dispatch of " + scenario;
    }

    private double[] flow(String unit, Carrier carrier, Direction direction) {
        List<double[]> found = flows().stream()
                .filter(flow ->
                        flow.unit().equals(unit) && carrier.includes(flow.carrier()) && flow.direction() == direction)
                .map(ReportedFlow::values)
                .toList();
        if (found.isEmpty()) {
            throw missing(
                    carrier + " " + direction + " of \"" + unit + "\"",
                    flows().stream()
                            .map(flow -> flow.unit() + " " + flow.carrier() + " " + flow.direction())
                            .toList());
        }
        return sum(found);
    }

    private double[] sum(List<double[]> rates) {
        var sum = new double[scenario.steps()];
        rates.forEach(values -> Arrays.setAll(sum, t -> sum[t] + values[t]));
        return sum;
    }

    private double amount(double[] rates) {
        return Arrays.stream(rates).sum() * scenario.stepHours();
    }

    private static InvalidInputException missing(String what, List<?> present) {
        return new InvalidInputException("Dispatch: there is no " + what + ". There are " + present + ".");
    }
}
