package dev.iesplan.model;

import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.internal.Blueprint;
import dev.iesplan.model.internal.Ledger;
import dev.iesplan.model.internal.OperatingStage;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Copies one scenario's results into plain arrays, so that its expressions need not be kept. */
final class DispatchReader {

    private final Outcome<OperatingStage> outcome;
    private final OperatingStage stage;
    private final Scenario scenario;

    private DispatchReader(Outcome<OperatingStage> outcome) {
        this.outcome = outcome;
        this.stage = outcome.decisions();
        this.scenario = stage.scenario();
    }

    static Dispatch read(Outcome<OperatingStage> outcome) {
        var reader = new DispatchReader(outcome);
        Dispatch.Service service = reader.service();
        return new Dispatch(
                reader.scenario,
                Costs.read(reader.stage.charges(), outcome),
                reader.flows(),
                reader.carbon(),
                service,
                carrier -> marginalPrices(outcome, carrier, service.isServed()));
    }

    private Dispatch.Flows flows() {
        var flows = new ArrayList<ReportedFlow>();
        var levels = new ArrayList<Reading>();
        var readings = new ArrayList<Reading>();
        for (Ledger ledger : stage.ledgers()) {
            ledger.flows()
                    .forEach((port, flow) ->
                            flows.add(new ReportedFlow(ledger.unit(), port, read(flow), scenario.stepHours())));
            ledger.readings().forEach(gauge -> readings.add(read(ledger, gauge)));
            Ledger.Gauge level = ledger.reportedLevel();
            if (level != null) {
                levels.add(read(ledger, level));
            }
        }
        return new Dispatch.Flows(List.copyOf(flows), List.copyOf(levels), List.copyOf(readings));
    }

    private Dispatch.Carbon carbon() {
        var emissions = new double[scenario.steps()];
        var quota = new double[scenario.steps()];
        Map<String, Double> byUnit = new HashMap<>();
        for (Ledger ledger : stage.ledgers()) {
            byUnit.put(ledger.unit(), add(ledger.emissions(), emissions));
            add(ledger.quota(), quota);
        }
        return new Dispatch.Carbon(
                new Reading(Blueprint.CARBON, "emissions", "kg/h", emissions),
                new Reading(Blueprint.CARBON, "quota", "kg/h", quota),
                Map.copyOf(byUnit));
    }

    private Dispatch.Service service() {
        Map<Carrier, double[]> unserved = new LinkedHashMap<>();
        double shortfall = 0;
        double needed = 0;
        for (Ledger ledger : stage.ledgers()) {
            for (Ledger.Need need : ledger.needs()) {
                double amount = need.unserved().isZero()
                        ? 0
                        : add(
                                need.unserved(),
                                unserved.computeIfAbsent(need.carrier(), c -> new double[scenario.steps()]));
                shortfall += need.isPriced() ? 0 : amount;
                needed += need.isPriced() ? 0 : need.amount();
            }
        }
        return new Dispatch.Service(unserved, shortfall, shortfall <= Tolerances.UNSERVED * needed);
    }

    /** Adds a flow's values to a sum for each step, and returns its amount. */
    private double add(Flow flow, double[] sums) {
        double[] values = read(flow);
        Arrays.setAll(sums, t -> sums[t] + values[t]);
        return Arrays.stream(values).sum() * scenario.stepHours();
    }

    private Reading read(Ledger ledger, Ledger.Gauge gauge) {
        return new Reading(ledger.unit(), gauge.name(), gauge.measure(), read(gauge.values()));
    }

    private double[] read(Flow flow) {
        return Terms.read(flow, outcome);
    }

    // A balance is in kW, so its dual is the price of one step's length of that.
    private static double[] marginalPrices(Outcome<OperatingStage> outcome, Carrier carrier, boolean isServed) {
        OperatingStage stage = outcome.decisions();
        List<Row> rows = stage.balances().getOrDefault(carrier, List.of());
        if (rows.isEmpty() || !isServed) {
            return Series.constant(Double.NaN).in(stage.scenario());
        }
        return rows.stream()
                .mapToDouble(row -> outcome.marginalCost(row) / stage.scenario().stepHours() + 0.0)
                .toArray();
    }
}
