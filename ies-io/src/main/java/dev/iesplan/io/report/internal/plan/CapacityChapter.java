package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Grid.Column;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.model.PlannedCapacity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The capacities, and the limits that hold them back. */
final class CapacityChapter {
    private CapacityChapter() {}

    static boolean isBuilt(PlannedCapacity capacity) {
        return capacity.value() - capacity.existing() > Numbers.NEGLIGIBLE;
    }

    static Chapter of(List<PlannedCapacity> capacities, List<String> bindingRules, Terms terms) {
        if (capacities.isEmpty()) {
            return new Chapter("Capacities", List.of(new Block.Paragraph("This system has nothing to size.")));
        }
        return new Chapter(
                "Capacities", List.of(new Block.Paragraph(limits(capacities, bindingRules)), table(capacities, terms)));
    }

    private static String limits(List<PlannedCapacity> capacities, List<String> bindingRules) {
        List<String> atLimit = capacities.stream()
                .filter(PlannedCapacity::isAtLimit)
                .map(PlannedCapacity::name)
                .toList();
        if (atLimit.isEmpty() && bindingRules.isEmpty()) {
            return "No capacity stands at its upper limit.";
        }
        return (atLimit.isEmpty() ? "" : "At the upper limit: " + String.join(", ", atLimit) + ". ")
                + (bindingRules.isEmpty() ? "" : "Shared limits that bind: " + String.join(", ", bindingRules) + ". ")
                + "Allowing more there may lower the cost.";
    }

    private static Grid table(List<PlannedCapacity> capacities, Terms terms) {
        var columns = new ArrayList<Column>();
        columns.add(Column.text(
                "Unit", capacities.stream().map(PlannedCapacity::name).toList()));
        columns.add(sizes("Capacity", capacities, PlannedCapacity::value));
        if (capacities.stream().anyMatch(capacity -> capacity.existing() > 0)) {
            columns.add(sizes("Of it existing", capacities, PlannedCapacity::existing));
        }
        columns.add(sizes("Limit", capacities, capacity -> capacity.isFixed() ? Double.NaN : capacity.upper()));
        columns.add(Column.numbers(
                terms.sumHeading("Investment"),
                capacities.stream().mapToDouble(PlannedCapacity::investment).toArray()));
        columns.add(Column.text(
                "State", capacities.stream().map(CapacityChapter::state).toList()));
        return new Grid(
                "Capacities and their limits",
                columns,
                IntStream.range(0, capacities.size())
                        .filter(row -> capacities.get(row).isAtLimit())
                        .boxed()
                        .collect(Collectors.toSet()));
    }

    private static Column sizes(
            String heading, List<PlannedCapacity> capacities, ToDoubleFunction<PlannedCapacity> size) {
        List<String> cells = capacities.stream()
                .map(capacity -> {
                    double value = size.applyAsDouble(capacity);
                    return Double.isFinite(value)
                            ? Numbers.of(Math.abs(value) > Numbers.NEGLIGIBLE ? value : 0) + " " + capacity.measure()
                            : "–";
                })
                .toList();
        return new Column(heading, cells, true);
    }

    private static String state(PlannedCapacity capacity) {
        if (capacity.upper() == 0) {
            return "left out";
        }
        if (capacity.isFixed()) {
            return "fixed";
        }
        if (capacity.isAtLimit()) {
            return "at limit";
        }
        return isBuilt(capacity) ? "" : capacity.existing() > 0 ? "not extended" : "not built";
    }
}
