package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Block.Pair;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.unit.Unit;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What the system and its scenarios tell of themselves. */
final class Inputs {
    private Inputs() {}

    static List<Block> of(EnergySystem system, ScenarioSet scenarios, Terms terms) {
        var pairs = new ArrayList<Pair>();
        pairs.add(new Pair("History", history(scenarios.observed(), terms)));
        pairs.add(new Pair("Scenarios", scenarios(scenarios, terms)));
        pairs.add(new Pair("Units", system.units().stream().map(Unit::name).collect(Collectors.joining(", "))));
        system.places()
                .forEach(place -> pairs.add(new Pair(
                        "At " + place,
                        system.units().stream()
                                .map(Unit::name)
                                .filter(unit -> system.placeOf(unit).equals(Optional.of(place)))
                                .collect(Collectors.joining(", ")))));
        pairs.add(new Pair("Carbon", system.carbon().toString()));
        system.discountRate()
                .ifPresent(rate -> pairs.add(new Pair("Discount rate", Numbers.of(100 * rate) + "\u00a0% a year")));
        pairs.add(new Pair("Money", terms.currency().isEmpty() ? "in the currency of the inputs" : terms.currency()));

        var blocks = new ArrayList<Block>(List.of(new Block.Pairs("The system and its history", pairs, false)));
        Map<String, DoubleSummaryStatistics> series = series(scenarios.observed());
        if (!series.isEmpty()) {
            blocks.add(Grid.of("The history's series, each in its own measure (a demand in kW)", series.entrySet())
                    .text("Series", Map.Entry::getKey)
                    .figures("Least", each -> Numbers.of(each.getValue().getMin()))
                    .figures("Mean", each -> Numbers.of(each.getValue().getAverage()))
                    .figures("Greatest", each -> Numbers.of(each.getValue().getMax()))
                    .build());
        }
        return blocks;
    }

    private static String history(ScenarioSet observed, Terms terms) {
        List<LocalDate> dates = observed.list().stream()
                .flatMap(scenario -> scenario.date().stream())
                .sorted()
                .toList();
        String steps = observed.list().stream()
                .map(scenario -> Numbers.of(scenario.stepHours() * 60))
                .distinct()
                .collect(Collectors.joining(" or "));
        return terms.count(observed.size()) + " in steps of " + steps + " minutes"
                + (dates.size() < 2 ? "" : ", from " + dates.get(0) + " to " + dates.get(dates.size() - 1));
    }

    private static String scenarios(ScenarioSet scenarios, Terms terms) {
        return switch (scenarios.kind()) {
            case EACH -> "every " + terms.noun() + ", each with a weight of its own";
            case GROUPED -> "every " + terms.noun() + ", in " + Terms.count(scenarios.groupCount(), "group");
            case TYPICAL -> Terms.count(scenarios.size(), "typical " + terms.noun()) + ", each the mean of a cluster";
        };
    }

    private static Map<String, DoubleSummaryStatistics> series(ScenarioSet observed) {
        var series = new LinkedHashMap<String, DoubleSummaryStatistics>();
        for (Scenario scenario : observed.list()) {
            for (String name : scenario.seriesNames()) {
                Arrays.stream(scenario.series(name))
                        .forEach(series.computeIfAbsent(name, key -> new DoubleSummaryStatistics()));
            }
        }
        return series;
    }
}
