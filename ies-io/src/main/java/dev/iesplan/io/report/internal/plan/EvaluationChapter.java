package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.history.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a fixed design fares on given scenarios. */
final class EvaluationChapter {
    private static final double TAIL = 0.95;
    private static final int MOST_NAMED = 20;

    private EvaluationChapter() {}

    /** A scenario that cannot be operated at all has no cost, so then there is no mean of anything. */
    static boolean hasMeans(Evaluation evaluation) {
        return IntStream.range(0, evaluation.scenarios().size()).allMatch(evaluation::isOperable);
    }

    static Chapter of(Evaluation evaluation, Terms terms) {
        var blocks = new ArrayList<Block>();
        String all = terms.count(evaluation.scenarios().size());
        blocks.add(new Block.Paragraph("A given design, operated at the least cost on " + all
                + ". Its capacities were not chosen again, and need not be the best for these."));
        if (hasMeans(evaluation)) {
            blocks.add(new Block.Tiles(List.of(
                    new Block.Tile("Mean cost", Numbers.of(evaluation.cost()), terms.moneyMeasure()),
                    new Block.Tile(
                            "Tail cost",
                            Numbers.of(evaluation.tailCost(TAIL)),
                            terms.moneyMeasure() + ", over the dearest 5\u00a0%"),
                    new Block.Tile("Unserved", Numbers.of(evaluation.unserved()), terms.per("kWh")),
                    new Block.Tile("Emissions", Numbers.of(evaluation.emissions()), terms.per("kg CO₂")))));
        }
        List<Scenario> failed = evaluation.failed();
        if (failed.isEmpty()) {
            blocks.add(
                    new Block.Notice("It holds.", "Every demand that has no lost-load price is met throughout.", true));
        } else {
            String consequence = hasMeans(evaluation)
                    ? "The costs leave out what is not served, so they flatter the design."
                    : "Some cannot be operated at all, so there are no mean costs.";
            blocks.add(new Block.Notice(
                    "It fails in " + Numbers.of(failed.size()) + " of " + all + ":",
                    names(failed) + ". " + consequence,
                    false));
        }
        evaluation.warnings().forEach(warning -> blocks.add(new Block.Notice("Warning.", warning, false)));
        return new Chapter("Result", blocks);
    }

    private static String names(List<Scenario> scenarios) {
        int more = scenarios.size() - MOST_NAMED;
        return scenarios.stream().limit(MOST_NAMED).map(Scenario::name).collect(Collectors.joining(", "))
                + (more > 0 ? " and " + Numbers.of(more) + " more" : "");
    }
}
