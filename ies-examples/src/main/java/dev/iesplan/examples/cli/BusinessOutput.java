package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.SizeRange;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.business.EnergyAccount;
import dev.iesplan.model.unit.Carrier;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** A business case and the ranges of sizes, as JSON and as text. Unlike the rest, they are not per day. */
record BusinessOutput(Optional<BusinessCase> business, List<SizeRange> ranges) {

    void addTo(ObjectNode json) {
        business.ifPresent(known -> fill(json.putObject("businessCase"), known));
        ranges.forEach(range -> {
            ObjectNode ends = json.withObjectProperty("ranges").putObject(range.name());
            Map.of("least", range.least(), "most", range.most()).entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(end -> ends.putObject(end.getKey())
                            .put("found", end.getValue().found())
                            .put("proven", end.getValue().isProven())
                            .set("limit", JsonOutput.number(end.getValue().limit())));
        });
    }

    void print(PrintWriter out) {
        business.ifPresent(known -> print(known, out));
        if (!ranges.isEmpty()) {
            var table = new TextTable().row("", "least", "", "most", "");
            ranges.forEach(range -> table.row(
                    range.name(),
                    Figures.fixed(range.least().found(), 1),
                    word(range.least()),
                    Figures.fixed(range.most().found(), 1),
                    word(range.most())));
            table.print(out, "Sizes of plans that cost nearly the same");
        }
    }

    private static void fill(ObjectNode json, BusinessCase business) {
        json.put("against", business.isAgainstNothing() ? "nothing" : "reference");
        business.figures().forEach((name, value) -> json.set(name, JsonOutput.number(value.orElse(Double.NaN))));
        json.put("years", business.years());
        Arrays.stream(business.cashFlows().byYear()).forEach(json.putArray("cashFlows")::add);
        business.cashFlows().ratesOfReturn().forEach(json.putArray("ratesOfReturn")::add);
        EnergyAccount energy = business.energy();
        json.set("levelizedCosts", JsonOutput.numbers(energy.levelizedCosts()));
        json.set(
                "selfSufficiency",
                JsonOutput.number(energy.selfSufficiency(Carrier.ELECTRICITY).orElse(Double.NaN)));
        json.set(
                "selfConsumption",
                JsonOutput.number(energy.selfConsumption(Carrier.ELECTRICITY).orElse(Double.NaN)));
        addBills(json.putObject("billsBefore"), business.reference());
        addBills(json.putObject("billsAfter"), business.plan().nominal());
    }

    private static void addBills(ObjectNode json, Evaluation side) {
        side.ledger().meanYear().forEach((month, bill) -> json.set(Words.of(month), PlanJson.byKind(bill.costs())));
    }

    private static void print(BusinessCase business, PrintWriter out) {
        List<Double> rates = business.cashFlows().ratesOfReturn();
        new TextTable()
                .row("investment", Figures.fixed(business.investment(), 0))
                .row("saving a year", Figures.fixed(business.yearlySaving(), 0))
                .row("the same under its worst weights", Figures.fixed(business.worstYearlySaving(), 0))
                .row(
                        "net present value over " + Figures.count(business.years(), "year"),
                        Figures.fixed(business.netPresentValue(), 0))
                .row(
                        "rate of return",
                        rates.isEmpty()
                                ? "none"
                                : rates.stream()
                                        .map(rate -> Figures.percent(rate, 1))
                                        .collect(Collectors.joining(" and ")))
                .row("payback in years", orNone(business.payback(), 1))
                .row("discounted payback in years", orNone(business.discountedPayback(), 1))
                .row("tonnes of CO2 avoided a year", Figures.fixed(business.tonnesAvoided(), 1))
                .row("cost of each tonne", orNone(business.costPerTonne(), 2))
                .print(out, business.isAgainstNothing() ? "Against doing nothing" : "Against the reference");
    }

    private static String orNone(OptionalDouble figure, int decimals) {
        return figure.isPresent() ? Figures.fixed(figure.getAsDouble(), decimals) : "none";
    }

    private static String word(SizeRange.End end) {
        return end.isProven() ? "proven" : "found";
    }
}
