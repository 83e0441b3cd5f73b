package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Limit;
import dev.iesplan.model.Plan;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a kWh costs to buy and to make, and what the limits that bind cost. */
final class PriceChapter {
    private PriceChapter() {}

    static Chapter of(BusinessCase business, Terms terms) {
        Evaluation planned = business.plan().nominal();
        String measure = (terms.currency() + " per kWh").strip();
        var blocks = new ArrayList<Block>();
        var monthly = new Monthly(planned);
        if (monthly.months().size() > 1) {
            purchases(planned, monthly, business.energy().markets(), measure).ifPresent(blocks::add);
        }
        Map<String, Double> levelized = business.energy().levelizedCosts();
        blocks.add(
                levelized.isEmpty()
                        ? new Block.Paragraph("Nothing is made on the site.")
                        : Grid.of(
                                        "What each producer costs, with its annuities and what it takes",
                                        levelized.entrySet())
                                .text("Unit", Map.Entry::getKey)
                                .figures("Levelized cost (" + measure + ")", unit -> Numbers.of(unit.getValue()))
                                .build());
        return new Chapter("Prices", blocks);
    }

    static Chapter ofLimits(Plan plan, Terms terms) {
        List<Limit> binding = plan.limits().stream().filter(Limit::binds).toList();
        var blocks = new ArrayList<Block>();
        if (binding.isEmpty()) {
            blocks.add(new Block.Paragraph("No limit holds the plan back."));
        } else {
            blocks.add(new Block.Paragraph(
                    "These limits hold the plan back. One unit is one of the limit's own, such as a kW, a"
                            + " kWh or a kg."));
            blocks.add(Grid.of("Limits that bind", binding)
                    .text("Limit", Limit::name)
                    .figures(terms.sumHeading("Saved a year for each unit more"), PriceChapter::yearlySaving)
                    .build());
        }
        plan.outages()
                .forEach(hardest -> blocks.add(new Block.Paragraph("The hardest outage is " + hardest.scenario() + ". "
                        + (hardest.margin() < 0.005
                                ? "It leaves nothing to spare, and so decides the sizes."
                                : "Even then, " + Numbers.fixed(100 * hardest.margin(), 0)
                                        + "\u00a0% more could be served."))));
        return new Chapter("Limits", blocks);
    }

    private static boolean varies(Plot.Stacked prices) {
        return prices.values().stream()
                        .filter(price -> Double.isFinite(price))
                        .map(Numbers::of)
                        .distinct()
                        .count()
                > 1;
    }

    private static String yearlySaving(Limit limit) {
        OptionalDouble saving = limit.yearlyShadowPrice();
        return saving.isPresent() ? Numbers.of(saving.getAsDouble()) : "not known";
    }

    private static Optional<Plot> purchases(Evaluation planned, Monthly monthly, List<String> markets, String measure) {
        List<Plot.Stacked> series = planned.ledger().perYear().flows().entrySet().stream()
                .filter(flow -> flow.getKey().direction() == Direction.OUTPUT
                        && markets.contains(flow.getKey().unit())
                        && flow.getValue() > Numbers.NEGLIGIBLE)
                .map(flow -> {
                    String market = flow.getKey().unit();
                    double[] bought = monthly.of(flow.getKey());
                    double[] prices = monthly.of(month -> month.costs().of(market, CostKind.PURCHASE));
                    Arrays.setAll(prices, m -> bought[m] > 1e-6 * flow.getValue() ? prices[m] / bought[m] : Double.NaN);
                    return new Plot.Stacked(market, Plot.Tone.NAME, market, Plot.list(prices));
                })
                .toList();
        return Optional.<Plot>of(new Plot.Columns(
                        "Mean price of what is bought, without fixed charges", false, measure, monthly.names(), series))
                .filter(any -> series.stream().anyMatch(PriceChapter::varies));
    }
}
