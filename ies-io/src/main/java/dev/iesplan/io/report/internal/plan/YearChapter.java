package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Magnitude;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.business.EnergyAccount;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The energy through the year: who supplies each carrier in each month, and the largest purchase by date and hour. */
final class YearChapter {
    /** A flow below this share of its carrier's supply is not drawn. */
    private static final double VISIBLE = 1e-3;

    private static final int MOST_DAYS = 366;

    private YearChapter() {}

    static Optional<Chapter> of(Evaluation evaluation) {
        var monthly = new Monthly(evaluation);
        if (monthly.months().size() < 2) {
            return Optional.empty();
        }
        EnergyAccount account = EnergyAccount.of(evaluation);
        var blocks = new ArrayList<Block>();
        blocks.add(
                new Block.Paragraph(
                        "Who supplies each carrier in each month. Stores and lines count with what they give less what they take, and what is sold stands below zero."));
        Ledger ledger = evaluation.ledger();
        Map<Ledger.Port, Double> flows = ledger.flows();
        flows.keySet().stream()
                .map(Ledger.Port::carrier)
                .distinct()
                .forEach(carrier ->
                        supply(carrier, flows.keySet(), monthly, account).ifPresent(blocks::add));
        shares(flows.keySet(), account).ifPresent(blocks::add);
        Costs costs = ledger.costs();
        flows.keySet().stream()
                .filter(flow -> flow.direction() == Direction.OUTPUT
                        && account.markets().contains(flow.unit())
                        && flows.getOrDefault(flow, 0.0) > Numbers.NEGLIGIBLE)
                .max(Comparator.comparing((Ledger.Port flow) -> Carrier.ELECTRICITY.includes(flow.carrier()))
                        .thenComparingDouble(flow -> costs.of(flow.unit())))
                .ifPresent(flow -> blocks.add(heatmap(flow, evaluation)));
        return Optional.of(new Chapter("The year", blocks));
    }

    /** There is no chart for a carrier that is only bought, which its bill shows. */
    private static Optional<Plot> supply(
            Carrier carrier, Set<Ledger.Port> flows, Monthly monthly, EnergyAccount account) {
        var byUnit = new LinkedHashMap<String, double[]>();
        for (Ledger.Port flow : flows) {
            if (flow.direction() == Direction.OUTPUT && flow.carrier().equals(carrier)) {
                double[] given = monthly.of(flow);
                double[] taken = monthly.of(new Ledger.Port(flow.unit(), carrier, Direction.INPUT));
                byUnit.put(flow.unit(), given);
                if (account.markets().contains(flow.unit())) {
                    byUnit.put(
                            flow.unit() + " (sold)",
                            Arrays.stream(taken).map(amount -> -amount).toArray());
                } else {
                    Arrays.setAll(given, m -> given[m] - taken[m]);
                }
            }
        }
        ToDoubleFunction<double[]> size =
                amounts -> Arrays.stream(amounts).map(Math::abs).max().orElse(0);
        double largest = byUnit.values().stream().mapToDouble(size).max().orElse(0);
        byUnit.values().removeIf(amounts -> size.applyAsDouble(amounts) <= VISIBLE * largest + Numbers.NEGLIGIBLE);
        Magnitude magnitude = Magnitude.of(carrier.amountMeasure(), largest);
        var series = new ArrayList<Plot.Stacked>();
        byUnit.forEach((unit, amounts) ->
                series.add(new Plot.Stacked(unit, Plot.Tone.NAME, "all", Plot.list(magnitude.convert(amounts)))));
        return Optional.<Plot>of(
                        new Plot.Columns("Supply of " + carrier, true, magnitude.measure(), monthly.names(), series))
                .filter(any -> !account.markets().containsAll(byUnit.keySet()));
    }

    private static Optional<Grid> shares(Set<Ledger.Port> flows, EnergyAccount account) {
        List<Carrier> traded = flows.stream()
                .filter(flow -> account.markets().contains(flow.unit()))
                .map(flow -> Carrier.of(
                        flow.carrier().name(),
                        flow.carrier().amountMeasure(),
                        flow.carrier().rateMeasure()))
                .distinct()
                .filter(carrier -> account.selfConsumption(carrier).isPresent())
                .toList();
        return Optional.of(Grid.of("How much is the site's own", traded)
                        .text("Carrier", Carrier::name)
                        .percentages(
                                "Self-sufficiency",
                                carrier -> account.selfSufficiency(carrier).orElse(Double.NaN))
                        .percentages(
                                "Self-consumption",
                                carrier -> account.selfConsumption(carrier).orElse(Double.NaN))
                        .build())
                .filter(any -> !traded.isEmpty());
    }

    /** Each hour's mean, over the first year. */
    private static Plot heatmap(Ledger.Port flow, Evaluation evaluation) {
        var days = new TreeMap<Long, DoubleSummaryStatistics[]>();
        for (Dispatch dispatch : evaluation.dispatches()) {
            Scenario scenario = dispatch.scenario();
            double[] rates = dispatch.output(flow.unit(), flow.carrier());
            for (int t = 0; t < rates.length; t++) {
                long day = scenario.dateOf(t).orElseThrow().toEpochDay();
                int first = scenario.timeOf(t).getHour();
                for (int hour = first; hour < first + Math.max(1, scenario.stepHours()); hour++) {
                    days
                            .computeIfAbsent(
                                    day + hour / 24,
                                    any -> Stream.generate(DoubleSummaryStatistics::new)
                                            .limit(24)
                                            .toArray(DoubleSummaryStatistics[]::new))[hour % 24]
                            .accept(rates[t]);
                }
            }
        }
        Map<Long, DoubleSummaryStatistics[]> year = days.headMap(days.firstKey() + MOST_DAYS);
        double most = year.values().stream()
                .flatMap(Arrays::stream)
                .mapToDouble(DoubleSummaryStatistics::getAverage)
                .reduce(Numbers.NEGLIGIBLE, Math::max);
        Magnitude magnitude = Magnitude.of(flow.carrier().rateMeasure(), most);
        return new Plot.Heatmap(
                "Purchase from " + flow.unit() + ", by date and hour",
                magnitude.measure(),
                most / magnitude.divisor(),
                List.copyOf(year.keySet()),
                year.values().stream()
                        .map(hours -> Arrays.stream(hours)
                                .map(hour -> (int) Math.round(100 * hour.getAverage() / most))
                                .toList())
                        .toList());
    }
}
