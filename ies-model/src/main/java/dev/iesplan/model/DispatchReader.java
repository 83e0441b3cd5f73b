package dev.iesplan.model;

import dev.iesplan.dro.Outcome;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.ledger.Postings;
import dev.iesplan.model.internal.writer.Blueprint;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.UnitAccount;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Copies one scenario's results into plain arrays, so that its expressions need not be kept. */
final class DispatchReader {

    private final Outcome<OperatingStage> outcome;
    private final OperatingStage stage;
    private final Bookkeeper bookkeeper;
    private final MarginalPrices prices;

    /** What is read: the stage's scenario, or one of its days. */
    private final Scenario scenario;

    private final Scenario.Span steps;

    private DispatchReader(
            Outcome<OperatingStage> outcome,
            OperatingStage stage,
            Bookkeeper bookkeeper,
            MarginalPrices prices,
            Scenario scenario,
            int firstStep) {
        this.outcome = outcome;
        this.stage = stage;
        this.bookkeeper = bookkeeper;
        this.prices = prices;
        this.scenario = scenario;
        this.steps = new Scenario.Span(firstStep, firstStep + scenario.steps());
    }

    static Dispatch read(
            Outcome<OperatingStage> outcome, OperatingStage stage, Bookkeeper bookkeeper, MarginalPrices prices) {
        return new DispatchReader(outcome, stage, bookkeeper, prices, stage.scenario(), 0)
                .dispatch(bookkeeper.undated(stage.charges(), outcome), true);
    }

    private Dispatch dispatch(Postings costs, boolean isPeriodServed) {
        Dispatch.Service service = service();
        boolean isWhole = scenario.steps() == stage.scenario().steps();
        var source = new Source(outcome, bookkeeper, prices, steps, isWhole, isPeriodServed && service.isServed());
        return new Dispatch(scenario, costs, flows(), carbon(), service, source);
    }

    /** It holds no stage, which has all the expressions, and writes one again where it must. */
    private record Source(
            Outcome<OperatingStage> outcome,
            Bookkeeper bookkeeper,
            MarginalPrices prices,
            Scenario.Span steps,
            boolean isWhole,
            boolean isServed)
            implements Dispatch.Source {
        @Override
        public double[] marginalPrices(Carrier carrier) {
            return isServed
                    ? prices.of(outcome, carrier, steps)
                    : DoubleStream.generate(() -> Double.NaN)
                            .limit(steps.to() - steps.from())
                            .toArray();
        }

        @Override
        public Bookkeeper.Parts split(int partSteps) {
            return bookkeeper.split(outcome, outcome.decisions(), partSteps);
        }

        @Override
        public Dispatch.Days days(List<Scenario> days) {
            OperatingStage stage = outcome.decisions();
            int length = days.get(0).steps();
            Bookkeeper.Parts costs = bookkeeper.split(outcome, stage, length);
            return new Dispatch.Days(
                    IntStream.range(0, days.size())
                            .mapToObj(day -> new DispatchReader(
                                            outcome, stage, bookkeeper, prices, days.get(day), day * length)
                                    .dispatch(costs.own().get(day), isServed))
                            .toList(),
                    costs.rest());
        }
    }

    private Dispatch.Flows flows() {
        var flows = new ArrayList<ReportedFlow>();
        var levels = new ArrayList<Reading>();
        var readings = new ArrayList<Reading>();
        for (UnitAccount account : stage.accounts()) {
            account.flows()
                    .forEach((port, flow) ->
                            flows.add(new ReportedFlow(account.unit(), port, read(flow), scenario.stepHours())));
            account.readings().forEach(gauge -> readings.add(read(account, gauge)));
            UnitAccount.Gauge level = account.reportedLevel();
            if (level != null) {
                levels.add(read(account, level));
            }
        }

        return new Dispatch.Flows(List.copyOf(flows), List.copyOf(levels), List.copyOf(readings));
    }

    private Dispatch.Carbon carbon() {
        var emissions = new double[scenario.steps()];
        var quota = new double[scenario.steps()];
        Map<String, double[]> byUnit = new LinkedHashMap<>();
        for (UnitAccount account : stage.accounts()) {
            add(account.emissions(), emissions);
            byUnit.put(account.unit(), account.emissions().isZero() ? new double[0] : read(account.emissions()));
            add(account.quota(), quota);
        }
        return new Dispatch.Carbon(
                new Reading(Blueprint.CARBON, "emissions", "kg/h", emissions),
                new Reading(Blueprint.CARBON, "quota", "kg/h", quota),
                byUnit);
    }

    private Dispatch.Service service() {
        Map<Carrier, double[]> unserved = new LinkedHashMap<>();
        double shortfall = 0;
        double needed = 0;
        for (UnitAccount account : stage.accounts()) {
            for (UnitAccount.Need need : account.needs()) {
                double amount = need.unserved().isZero()
                        ? 0
                        : add(
                                need.unserved(),
                                unserved.computeIfAbsent(need.carrier(), c -> new double[scenario.steps()]));
                shortfall += need.isPriced() ? 0 : amount;
                needed += need.isPriced()
                        ? 0
                        : need.amount() * (scenario.hours() / stage.scenario().hours());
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

    private Reading read(UnitAccount account, UnitAccount.Gauge gauge) {
        return new Reading(account.unit(), gauge.name(), gauge.measure(), read(gauge.values()));
    }

    private double[] read(Flow flow) {
        return Terms.read(flow, outcome, steps);
    }
}
