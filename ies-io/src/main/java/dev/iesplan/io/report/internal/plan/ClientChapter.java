package dev.iesplan.io.report.internal.plan;

import dev.iesplan.dro.solve.Status;
import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Plan;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.business.CashFlows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** One page for the client: what to build, what it costs, what it saves, and when it pays back. */
final class ClientChapter {
    private ClientChapter() {}

    static Chapter of(BusinessCase business, Terms terms) {
        Plan plan = business.plan();
        var blocks = new ArrayList<Block>();
        blocks.add(new Block.Paragraph(DecisionChapter.whatToBuild(plan.capacities())
                + " All figures compare that with "
                + (business.isAgainstNothing() ? "doing nothing." : "the reference." + referenceBuilds(business))));
        blocks.add(money(business, terms));
        blocks.add(returns(business, terms));
        blocks.add(cumulative(business, terms));
        blocks.add(new Block.Paragraph(assurance(business, terms)));
        if (plan.status() != Status.OPTIMAL) {
            blocks.add(DecisionChapter.proof(plan, terms));
        }
        plan.warnings().forEach(warning -> blocks.add(new Block.Notice("Warning.", warning, false)));
        return new Chapter("Summary", blocks);
    }

    private static String referenceBuilds(BusinessCase business) {
        return DecisionChapter.whatToBuild(business.reference().capacities())
                .replaceFirst("^Build ", " It builds ")
                .replace(" Contract ", " It contracts ");
    }

    private static Block money(BusinessCase business, Terms terms) {
        boolean isExtra = business.reference().capacities().stream().anyMatch(capacity -> capacity.investment() > 0);
        return new Block.Tiles(List.of(
                sum(isExtra ? "Extra investment" : "Investment", business.investment(), terms, "up front"),
                sum("Saving", business.yearlySaving(), terms, "a year"),
                years("Payback", business.payback(), business),
                new Block.Tile(
                        business.tonnesAvoided() < 0 ? "CO₂ added" : "CO₂ avoided",
                        Numbers.of(Math.abs(business.tonnesAvoided())),
                        "t a year")));
    }

    private static Block returns(BusinessCase business, Terms terms) {
        String period = "over " + Terms.count(business.years(), "year") + " at "
                + Numbers.of(100 * business.discountRate()) + "\u00a0%";
        return new Block.Tiles(List.of(
                sum("Net present value", business.netPresentValue(), terms, period),
                rateOfReturn(business.cashFlows().ratesOfReturn()),
                years("Discounted payback", business.discountedPayback(), business),
                costOfTonne(business.costPerTonne(), terms)));
    }

    private static Block.Tile rateOfReturn(List<Double> rates) {
        List<String> percents = rates.stream()
                .map(rate -> Numbers.fixed(100 * rate, 1) + "\u00a0%")
                .toList();
        return switch (rates.size()) {
            case 0 -> new Block.Tile("Rate of return", "none", "no rate makes the value 0");
            case 1 -> new Block.Tile("Rate of return", percents.get(0), "a year");
            default -> new Block.Tile("Rate of return", "several", Terms.listed(percents));
        };
    }

    private static Block.Tile costOfTonne(OptionalDouble cost, Terms terms) {
        String measure = (terms.currency() + " per t" + (cost.orElse(0) < 0 ? ", so a gain" : "")).strip();
        return cost.isPresent()
                ? new Block.Tile("Cost of a tonne", Numbers.fixed(cost.getAsDouble(), 0), measure)
                : new Block.Tile("Cost of a tonne", "none", "no CO₂ is avoided");
    }

    /** Eight digits do not fit a tile on paper. */
    private static Block.Tile sum(String label, double money, Terms terms, String when) {
        String caption = (terms.currency() + " " + when).strip();
        return Math.abs(money) < 1e7
                ? new Block.Tile(label, Numbers.of(money), caption)
                : new Block.Tile(label, Numbers.of(money / 1e6), "million " + caption);
    }

    private static Block.Tile years(String label, OptionalDouble payback, BusinessCase business) {
        return payback.isPresent()
                ? new Block.Tile(label, Numbers.fixed(payback.getAsDouble(), 1), "years")
                : new Block.Tile(label, "none", "not within " + Terms.count(business.years(), "year"));
    }

    private static Plot cumulative(BusinessCase business, Terms terms) {
        double[] years =
                IntStream.rangeClosed(0, business.years()).asDoubleStream().toArray();
        CashFlows paid = business.cashFlows();
        CashFlows discounted = paid.discounted(business.discountRate());
        return new Plot.Curves(
                "Cumulative cash flow",
                false,
                new Plot.Axis("Year", Plot.Scale.COUNT),
                new Plot.Axis(terms.sumHeading("Sum so far"), Plot.Scale.FROM_ZERO),
                new Plot.Curve("As paid", Plot.Tone.ACCENT, Plot.Mark.LINE, years, paid.cumulative()),
                new Plot.Curve("Discounted", Plot.Tone.MUTED, Plot.Mark.LINE, years, discounted.cumulative()));
    }

    private static String assurance(BusinessCase business, Terms terms) {
        Plan plan = business.plan();
        double[] savings = business.savings();
        boolean isSteady = Arrays.stream(savings).skip(1).allMatch(saving -> saving == savings[1]);
        return ("The cash flow includes replacements and, in the last year, what the equipment is still worth. "
                + (isSteady
                        ? "Prices stay as they are."
                        : "Prices escalate, which values this design but did not choose it.")
                + DecisionChapter.service(plan, terms)
                + (business.worstYearlySaving() < business.yearlySaving() - 1e-9 * Math.abs(business.yearlySaving())
                        ? " Under the least favourable mix of those " + terms.noun()
                                + "s that it guards against, it saves " + terms.sum(business.worstYearlySaving())
                                + " a year."
                        : "")
                + (plan.status() == Status.OPTIMAL
                        ? " No design is more than " + Numbers.gap(plan.gap()) + " cheaper."
                        : ""));
    }
}
