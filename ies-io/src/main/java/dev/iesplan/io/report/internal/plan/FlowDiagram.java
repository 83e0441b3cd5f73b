package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Plot;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns flows into a Sankey diagram, which can hold no cycle. Units join from the largest down, and one that would
 * close a cycle (a store, or methanation feeding the gas that its power came from) becomes a sink and a source.
 */
final class FlowDiagram {
    private FlowDiagram() {}

    static Plot.Sankey of(Map<Ledger.Port, Double> flows, String measure) {
        Set<String> split = unitsThatCloseCycles(flows);
        var nodes = new ArrayList<Plot.Node>();
        var links = new ArrayList<Plot.Link>();
        flows.forEach((flow, amount) -> {
            String suffix =
                    !split.contains(flow.unit()) ? "" : flow.direction() == Direction.OUTPUT ? " (out)" : " (in)";
            int unit = indexOf(new Plot.Node(flow.unit(), suffix, false), nodes);
            int hub = indexOf(new Plot.Node(flow.carrier().toString(), "", true), nodes);
            links.add(
                    flow.direction() == Direction.OUTPUT
                            ? new Plot.Link(unit, hub, amount)
                            : new Plot.Link(hub, unit, amount));
        });
        return new Plot.Sankey("Flows, in " + measure, measure, nodes, links);
    }

    private static int indexOf(Plot.Node node, List<Plot.Node> nodes) {
        if (!nodes.contains(node)) {
            nodes.add(node);
        }
        return nodes.indexOf(node);
    }

    private static Set<String> unitsThatCloseCycles(Map<Ledger.Port, Double> flows) {
        List<String> largestFirst = flows.keySet().stream()
                .sorted(Comparator.comparingDouble(flow -> -flows.getOrDefault(flow, 0.0)))
                .map(Ledger.Port::unit)
                .distinct()
                .toList();
        var feeds = new HashMap<Carrier, Set<Carrier>>();
        var split = new HashSet<String>();
        for (String unit : largestFirst) {
            Set<Carrier> inputs = carriers(flows, unit, false);
            Set<Carrier> outputs = carriers(flows, unit, true);
            if (downstreamOf(outputs, feeds).stream().anyMatch(inputs::contains)) {
                split.add(unit);
            } else {
                inputs.forEach(input ->
                        feeds.computeIfAbsent(input, key -> new HashSet<>()).addAll(outputs));
            }
        }
        return split;
    }

    private static Set<Carrier> carriers(Map<Ledger.Port, Double> flows, String unit, boolean supplied) {
        return flows.keySet().stream()
                .filter(flow -> flow.unit().equals(unit) && (flow.direction() == Direction.OUTPUT) == supplied)
                .map(Ledger.Port::carrier)
                .collect(Collectors.toSet());
    }

    /** Returns the given carriers and all that they feed, however indirectly. */
    private static Set<Carrier> downstreamOf(Set<Carrier> start, Map<Carrier, Set<Carrier>> feeds) {
        var reached = new HashSet<Carrier>();
        var open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            Carrier carrier = open.pop();
            if (reached.add(carrier)) {
                open.addAll(feeds.getOrDefault(carrier, Set.of()));
            }
        }
        return reached;
    }
}
