package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.business.CashFlows;
import dev.iesplan.model.unit.CostKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The bills before and after, the saving by kind, and the cash flow by year. */
final class BillsChapter {
    private BillsChapter() {}

    static Chapter of(BusinessCase business, Terms terms) {
        var after = new Monthly(business.plan().nominal());
        var blocks = new ArrayList<Block>();
        if (after.months().size() > 1) {
            double[] was = new Monthly(business.reference())
                    .of(month -> month.marketBills().total());
            double[] is = after.of(month -> month.marketBills().total());

            blocks.add(
                    new Block.Paragraph(
                            "A bill is all that is paid to markets, less what they pay. Charges that are settled yearly are spread by the day."));
            blocks.add(new Plot.Columns(
                    "Bills by month",
                    false,
                    terms.sumHeading("Bill"),
                    after.names(),
                    List.of(
                            new Plot.Stacked("Before", Plot.Tone.MUTED, "before", Plot.list(was)),
                            new Plot.Stacked("After", Plot.Tone.ACCENT, "after", Plot.list(is)))));
            blocks.add(parts(after, was, is, terms));
        }
        blocks.add(byKind(business, terms));
        blocks.add(cashFlow(business, terms));
        return new Chapter("Bills and cash flow", blocks);
    }

    private static Grid parts(Monthly bills, double[] before, double[] after, Terms terms) {
        var columns = new LinkedHashMap<String, double[]>();
        columns.put("Before", before);
        columns.put("After", after);
        bills.months().values().stream()
                .flatMap(month -> month.marketBills().byKind().keySet().stream())
                .distinct()
                .forEach(kind -> {
                    double[] part = bills.of(month -> month.marketBills().of(kind));
                    if (Arrays.stream(part).anyMatch(amount -> Math.abs(amount) > Numbers.NEGLIGIBLE)) {
                        columns.put("After: " + kind, part);
                    }
                });
        return Grid.totalled(terms.sumHeading("Bills by month and by part"), "Month", bills.names(), columns);
    }

    private static Grid byKind(BusinessCase business, Terms terms) {
        Map<CostKind, Double> saving = new LinkedHashMap<>(business.savingByKind());
        saving.values().removeIf(amount -> Math.abs(amount) <= Numbers.NEGLIGIBLE);
        List<String> kinds = saving.keySet().stream().map(CostKind::name).toList();
        double[] amounts =
                saving.values().stream().mapToDouble(amount -> amount).toArray();
        return Grid.totalled(
                "Where the saving comes from", "Kind", kinds, Map.of(terms.sumHeading("Saved a year"), amounts));
    }

    private static Grid cashFlow(BusinessCase business, Terms terms) {
        CashFlows flows = business.cashFlows();
        double[] savings = business.savings();
        double[] net = flows.byYear();
        double[] sums = flows.cumulative();
        double[] discounted = flows.discounted(business.discountRate()).cumulative();
        int decimals = Numbers.decimalsFor(net);
        List<Integer> years = IntStream.range(0, net.length).boxed().toList();
        return Grid.of(terms.sumHeading("Cash flow by year"), years)
                .text("Year", String::valueOf)
                .numbers("Saving", year -> savings[year], decimals)
                .numbers("Equipment", year -> net[year] - savings[year], decimals)
                .numbers("Net", year -> net[year], decimals)
                .numbers("Sum so far", year -> sums[year], decimals)
                .numbers("Discounted sum", year -> discounted[year], decimals)
                .build();
    }
}
