package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.unit.CostKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The costs, by kind, by unit and by place. */
final class CostChapter {
    private static final String INVESTMENT =
            "Investment is spread over each unit's life. A negative cost is an income.";

    /** Costs under one weighting of the scenarios. */
    private record View(String name, Costs costs) {}

    private CostChapter() {}

    static Chapter of(Plan plan, Terms terms) {
        if (!UncertaintyChapter.movesWeights(plan) && !plan.pricesDeviations()) {
            return of(plan.nominal(), terms);
        }
        return chapter(
                "The worst case is the dearest weighting of the history that the plan guards against"
                        + (plan.pricesDeviations() ? ", with the dearest deviations that were found" : "")
                        + ". If the future repeats the history, the same design costs "
                        + terms.money(plan.nominal().cost()) + ", shown as nominal. " + INVESTMENT,
                List.of(
                        new View("Worst case", plan.costs()),
                        new View("Nominal", plan.nominal().costs())),
                terms);
    }

    static Chapter of(Evaluation evaluation, Terms terms) {
        return chapter(INVESTMENT, List.of(new View("Mean", evaluation.costs())), terms);
    }

    private static Chapter chapter(String text, List<View> views, Terms terms) {
        var blocks = new ArrayList<Block>(List.of(new Block.Paragraph(text)));
        blocks.add(table("Cost by kind", "Kind", views, Costs::byKind, CostKind::name, terms));
        Costs costs = views.get(0).costs();
        List<Map.Entry<String, Double>> units = costs.byUnit().entrySet().stream()
                .filter(unit -> matters(unit.getValue(), costs))
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .toList();
        // A single bar would say no more than the total.
        if (units.size() > 1) {
            List<Double> amounts = units.stream().map(Map.Entry::getValue).toList();
            blocks.add(new Plot.Bars(
                    "Cost by unit" + (views.size() > 1 ? ", in the worst case" : ""),
                    false,
                    terms.moneyHeading("Cost"),
                    units.stream().map(Map.Entry::getKey).toList(),
                    List.of(new Plot.Bar("Cost", Plot.Tone.CATEGORY, amounts)),
                    false));
        }
        if (costs.byPlace().keySet().stream().anyMatch(place -> !place.isEmpty())) {
            UnaryOperator<String> name = place -> place.isEmpty() ? "shared, such as lines" : place;
            blocks.add(table("Cost by place", "Place", views, Costs::byPlace, name, terms));
        }
        return new Chapter("Costs", blocks);
    }

    private static <K> Grid table(
            String caption,
            String heading,
            List<View> views,
            Function<Costs, Map<K, Double>> parts,
            Function<K, String> name,
            Terms terms) {
        List<K> rows = views.stream()
                .flatMap(view -> parts.apply(view.costs()).entrySet().stream()
                        .filter(part -> matters(part.getValue(), view.costs())))
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        var columns = new LinkedHashMap<String, double[]>();
        for (View view : views) {
            Map<K, Double> amounts = parts.apply(view.costs());
            columns.put(
                    terms.moneyHeading(view.name()),
                    rows.stream()
                            .mapToDouble(row -> amounts.getOrDefault(row, 0.0))
                            .toArray());
        }
        return Grid.totalled(caption, heading, rows.stream().map(name).toList(), columns);
    }

    private static boolean matters(double amount, Costs costs) {
        return Math.abs(amount) > 1e-9 * Math.abs(costs.total());
    }
}
