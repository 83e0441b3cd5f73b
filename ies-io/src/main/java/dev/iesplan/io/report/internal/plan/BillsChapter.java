package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Grid.Column;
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
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
            List<String> months = after.names();
            blocks.add(
                    new Block.Paragraph(
                            "A bill is all that is paid to markets, less what they pay. Charges that are settled yearly are spread by the day."));
            blocks.add(new Plot.Columns(
                    "Bills by month",
                    false,
                    terms.sumHeading("Bill"),
                    months,
                    List.of(
                            new Plot.Stacked("Before", Plot.Tone.MUTED, "before", Plot.list(was)),
                            new Plot.Stacked("After", Plot.Tone.ACCENT, "after", Plot.list(is)))));
            blocks.add(parts(after, months, was, is, terms));
        }
        blocks.add(byKind(business, terms));
        blocks.add(cashFlow(business, terms));
        return new Chapter("Bills and cash flow", blocks);
    }

    private static Grid parts(Monthly bills, List<String> months, double[] before, double[] after, Terms terms) {
        int decimals = Numbers.decimalsFor(withSum(before));
        var columns = new ArrayList<>(List.of(
                Column.text(
                        "Month",
                        Stream.concat(months.stream(), Stream.of("Total")).toList()),
                Column.numbers("Before", withSum(before), decimals),
                Column.numbers("After", withSum(after), decimals)));
        bills.months().values().stream()
                .flatMap(month -> month.marketBills().byKind().keySet().stream())
                .distinct()
                .forEach(kind -> {
                    double[] part = bills.of(month -> month.marketBills().of(kind));
                    if (Arrays.stream(part).anyMatch(amount -> Math.abs(amount) > Numbers.NEGLIGIBLE)) {
                        columns.add(Column.numbers("After: " + kind, withSum(part), decimals));
                    }
                });
        return new Grid(terms.sumHeading("Bills by month and by part"), columns, Set.of(months.size()));
    }

    private static Grid byKind(BusinessCase business, Terms terms) {
        Map<CostKind, Double> saving = new LinkedHashMap<>(business.savingByKind());
        saving.values().removeIf(amount -> Math.abs(amount) <= Numbers.NEGLIGIBLE);
        return new Grid(
                "Where the saving comes from",
                List.of(
                        Column.text(
                                "Kind",
                                Stream.concat(saving.keySet().stream().map(CostKind::name), Stream.of("Total"))
                                        .toList()),
                        Column.numbers(
                                terms.sumHeading("Saved a year"),
                                withSum(saving.values().stream()
                                        .mapToDouble(amount -> amount)
                                        .toArray()))),
                Set.of(saving.size()));
    }

    private static Grid cashFlow(BusinessCase business, Terms terms) {
        CashFlows flows = business.cashFlows();
        double[] savings = business.savings();
        double[] net = flows.byYear();
        int decimals = Numbers.decimalsFor(net);
        return new Grid(
                terms.sumHeading("Cash flow by year"),
                List.of(
                        Column.text(
                                "Year",
                                IntStream.range(0, net.length)
                                        .mapToObj(Integer::toString)
                                        .toList()),
                        Column.numbers("Saving", savings, decimals),
                        Column.numbers(
                                "Equipment",
                                IntStream.range(0, net.length)
                                        .mapToDouble(year -> net[year] - savings[year])
                                        .toArray(),
                                decimals),
                        Column.numbers("Net", net, decimals),
                        Column.numbers("Sum so far", flows.cumulative(), decimals),
                        Column.numbers(
                                "Discounted sum",
                                flows.discounted(business.discountRate()).cumulative(),
                                decimals)));
    }

    private static double[] withSum(double[] amounts) {
        return DoubleStream.concat(
                        Arrays.stream(amounts),
                        DoubleStream.of(Arrays.stream(amounts).sum()))
                .toArray();
    }
}
