package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Magnitude;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The mean flows between units and carriers: one diagram for each measure, since kg and kWh do not compare. */
final class FlowChapter {
    /** The largest flow may have a digit more than a lone figure, so that the small ones keep theirs. */
    private static final double READABLE = 10;

    private FlowChapter() {}

    static Optional<Chapter> of(Evaluation evaluation, Terms terms) {
        Map<Ledger.Port, Double> flows = visible(evaluation.ledger().flows());
        if (flows.isEmpty()) {
            return Optional.empty();
        }
        var byMeasure = new LinkedHashMap<String, Map<Ledger.Port, Double>>();
        flows.forEach((flow, amount) -> byMeasure
                .computeIfAbsent(flow.carrier().amountMeasure(), measure -> new LinkedHashMap<>())
                .put(flow, amount));
        var diagrams = new ArrayList<Plot.Sankey>();
        byMeasure.forEach((measure, some) -> {
            Magnitude magnitude = Magnitude.of(measure, Collections.max(some.values()) / READABLE);
            some.replaceAll((flow, amount) -> amount / magnitude.divisor());
            diagrams.add(FlowDiagram.of(some, terms.per(magnitude.measure())));
        });
        boolean split = diagrams.stream()
                .flatMap(diagram -> diagram.nodes().stream())
                .anyMatch(node -> !node.suffix().isEmpty());

        var blocks = new ArrayList<Block>();
        blocks.add(new Block.Paragraph(
                "The mean over " + terms.count(evaluation.scenarios().size())
                        + ". Dark bars are carriers, on which supply and use balance."
                        + (split
                                ? " A unit that closes a loop, such as a store, stands twice: what goes in, and what comes out."
                                : "")));
        blocks.addAll(diagrams);
        blocks.add(balance(flows, terms));
        return Optional.of(new Chapter("Energy flows", blocks));
    }

    /** Drops what four digits of its carrier's greatest flow cannot show, and carriers that never leave one unit. */
    private static Map<Ledger.Port, Double> visible(Map<Ledger.Port, Double> all) {
        var greatest = new HashMap<Carrier, Double>();
        all.forEach((flow, amount) -> greatest.merge(flow.carrier(), amount, Math::max));
        var flows = new LinkedHashMap<>(all);
        flows.entrySet()
                .removeIf(flow -> flow.getValue()
                        <= 5e-5 * greatest.getOrDefault(flow.getKey().carrier(), 0.0) + Numbers.NEGLIGIBLE);
        List<Ledger.Port> large = List.copyOf(flows.keySet());
        flows.keySet()
                .removeIf(flow -> large.stream()
                        .noneMatch(other -> other.carrier().equals(flow.carrier())
                                && !other.unit().equals(flow.unit())));
        return flows;
    }

    private static Grid balance(Map<Ledger.Port, Double> flows, Terms terms) {
        List<String> units =
                flows.keySet().stream().map(Ledger.Port::unit).distinct().toList();
        List<Carrier> carriers =
                flows.keySet().stream().map(Ledger.Port::carrier).distinct().toList();
        Grid.Rows<String> table = Grid.of(terms.per("What each unit gives, less what it takes,"), units)
                .text("Unit", unit -> unit);
        for (Carrier carrier : carriers) {
            double[] amounts = units.stream()
                    .mapToDouble(unit -> net(flows, unit, carrier))
                    .filter(Double::isFinite)
                    .toArray();
            double largest = Arrays.stream(amounts).map(Math::abs).max().orElse(0);
            Magnitude magnitude = Magnitude.of(carrier.amountMeasure(), largest / READABLE);
            int decimals = Numbers.decimalsFor(magnitude.convert(amounts));
            table.figures(carrier + " (" + magnitude.measure() + ")", unit -> {
                double amount = net(flows, unit, carrier) / magnitude.divisor();
                // A dash among minus signs would mislead.
                return Double.isNaN(amount) ? "" : Numbers.fixed(amount, decimals);
            });
        }
        return table.build();
    }

    private static double net(Map<Ledger.Port, Double> flows, String unit, Carrier carrier) {
        double out = flows.getOrDefault(new Ledger.Port(unit, carrier, Direction.OUTPUT), 0.0);
        double in = flows.getOrDefault(new Ledger.Port(unit, carrier, Direction.INPUT), 0.0);
        return out == 0 && in == 0 ? Double.NaN : out - in;
    }
}
