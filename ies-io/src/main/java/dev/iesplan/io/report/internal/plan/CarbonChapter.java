package dev.iesplan.io.report.internal.plan;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear.Piece;
import dev.iesplan.carbon.Settlement;
import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Magnitude;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.unit.CostKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Emissions, and where the settlement periods fall on the carbon price's tiers. */
final class CarbonChapter {
    private final Distribution traded;
    private final List<Piece> tiers;
    private final String period;
    private final String priceHeading;

    private CarbonChapter(Evaluation evaluation, CarbonPrice price, Terms terms) {
        boolean byStep = price.settlement() == Settlement.PER_STEP;
        traded = Distribution.of(
                evaluation, byStep ? CarbonChapter::tradedByStep : dispatch -> new double[] {dispatch.traded()});
        tiers = price.function().pieces();
        period = byStep ? "step" : terms.noun();
        priceHeading = "Price (" + (terms.currency() + " per kg").strip() + ")";
    }

    static Optional<Chapter> of(Evaluation evaluation, String currency) {
        CarbonPrice price = evaluation.system().carbon();
        var terms = new Terms(evaluation.scenarios().meanHours(), currency);
        if (evaluation.dispatches().stream().allMatch(day -> day.emissions() == 0 && day.quota() == 0)) {
            return Optional.empty();
        }
        var chapter = new CarbonChapter(evaluation, price, terms);
        var blocks = new ArrayList<Block>();
        blocks.add(new Block.Paragraph("Over the history, mean emissions are "
                + terms.per(Magnitude.text(evaluation.emissions(), "kg") + " CO₂") + " and the free quota is "
                + Magnitude.text(evaluation.quota(), "kg") + ". "
                + (chapter.isPriced()
                        ? "The difference is settled once a " + chapter.period + ", and costs "
                                + terms.money(evaluation.costs().of(CostKind.CARBON)) + "."
                        : "Carbon has no price in this system.")));
        if (chapter.traded.least() == chapter.traded.greatest() && chapter.isPriced()) {
            blocks.add(chapter.standing(terms));
        }
        if (chapter.traded.least() < chapter.traded.greatest()) {
            blocks.add(chapter.plot());
        }
        if (chapter.tiers.size() > 1 && chapter.isPriced()) {
            blocks.add(chapter.table());
        }
        return Optional.of(new Chapter("Carbon", blocks));
    }

    private static double[] tradedByStep(Dispatch dispatch) {
        double[] traded = dispatch.emissionsByStep();
        double[] quota = dispatch.quotaByStep();
        for (int t = 0; t < traded.length; t++) {
            traded[t] = (traded[t] - quota[t]) * dispatch.scenario().stepHours();
        }
        return traded;
    }

    private boolean isPriced() {
        return tiers.stream().anyMatch(tier -> tier.slope() != 0);
    }

    private Block standing(Terms terms) {
        Piece tier = tiers.stream()
                .filter(piece -> traded.least() <= piece.to())
                .findFirst()
                .orElse(tiers.get(tiers.size() - 1));
        return new Block.Paragraph("The " + period + " stands at " + Numbers.of(traded.least())
                + " kg of emissions less quota" + (tiers.size() > 1 ? ", in the tier " + range(tier) : "")
                + ", where one more kg costs " + (Numbers.of(tier.slope()) + " " + terms.currency()).strip() + ".");
    }

    private Plot plot() {
        // The view takes in the quota itself, and the edges of the tiers that are used.
        double from = traded.least();
        double to = traded.greatest();
        if (isPriced() && tiers.size() > 1) {
            from = Math.min(
                    from, edges().filter(edge -> edge <= traded.least()).max().orElse(from));
            to = Math.max(
                    to, edges().filter(edge -> edge >= traded.greatest()).min().orElse(to));
            from = Math.min(from, 0);
            to = Math.max(to, 0);
        }
        Plot.Curve histogram = traded.histogram("Share of " + period + "s", from, to);
        var series = new ArrayList<>(List.of(histogram));
        var axes = new ArrayList<>(List.of(new Plot.Axis(histogram.name() + " (%)", Plot.Scale.FROM_ZERO)));
        if (isPriced()) {
            series.add(
                    stairs(histogram.x().get(0), histogram.x().get(histogram.x().size() - 1)));
            axes.add(new Plot.Axis(priceHeading, Plot.Scale.FROM_ZERO));
        }
        return new Plot.Curves(
                "Where the " + period + "s fall" + (isPriced() ? ", and the price of one more kg there" : ""),
                false,
                new Plot.Axis("Emissions less quota (kg per " + period + ")", Plot.Scale.TIGHT),
                axes,
                series);
    }

    private DoubleStream edges() {
        return tiers.stream().skip(1).mapToDouble(Piece::from);
    }

    private Plot.Curve stairs(double from, double to) {
        var x = new ArrayList<Double>();
        var y = new ArrayList<Double>();
        for (Piece tier : tiers) {
            if (tier.to() >= from && tier.from() <= to) {
                x.addAll(List.of(Math.max(from, tier.from()), Math.min(to, tier.to())));
                y.addAll(List.of(tier.slope(), tier.slope()));
            }
        }
        return new Plot.Curve("Price", Plot.Tone.ACCENT, Plot.Mark.STAIRS, 1, x, y);
    }

    private Grid table() {
        double[] shares = traded.sharesBetween(edges().toArray());
        return Grid.of("The tiers", tiers)
                .text("Emissions less quota (kg per " + period + ")", CarbonChapter::range)
                .numbers(priceHeading, Piece::slope)
                .percentages("Share of " + period + "s", tier -> shares[tiers.indexOf(tier)])
                .build();
    }

    private static String range(Piece tier) {
        if (Double.isInfinite(tier.from())) {
            return "up to " + Numbers.of(tier.to());
        }
        return Double.isInfinite(tier.to())
                ? "over " + Numbers.of(tier.from())
                : Numbers.of(tier.from()) + " to " + Numbers.of(tier.to());
    }
}
