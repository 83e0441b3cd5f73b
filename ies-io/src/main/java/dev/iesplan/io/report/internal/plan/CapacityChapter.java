package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.Block;
import dev.iesplan.io.report.internal.page.Chapter;
import dev.iesplan.io.report.internal.page.Grid;
import dev.iesplan.io.report.internal.page.Magnitude;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.model.PlannedCapacity;
import java.util.List;

/** The capacities, and the limits that hold them back. */
final class CapacityChapter {
    private CapacityChapter() {}

    static boolean isBuilt(PlannedCapacity capacity) {
        return !capacity.isContract() && capacity.value() - capacity.existing() > Numbers.NEGLIGIBLE;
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
        Grid.Rows<PlannedCapacity> table = Grid.of("Capacities and their limits", capacities)
                .text("Unit", capacity -> capacity.name() + (capacity.isContract() ? " (contract)" : ""))
                .figures("Capacity", CapacityChapter::value);
        if (capacities.stream().anyMatch(capacity -> capacity.existing() > 0)) {
            table.figures("Of it existing", capacity -> size(capacity.existing(), capacity));
        }
        return table.figures("Upper limit", CapacityChapter::limit)
                .numbers(terms.sumHeading("Investment"), PlannedCapacity::investment)
                .stressing(PlannedCapacity::isAtLimit);
    }

    private static String value(PlannedCapacity capacity) {
        return capacity.value() > Numbers.NEGLIGIBLE
                ? size(capacity.value(), capacity)
                : capacity.isContract() ? "none" : "not built";
    }

    private static String limit(PlannedCapacity capacity) {
        if (capacity.isFixed()) {
            return capacity.upper() == 0 ? "left out" : "fixed";
        }
        if (capacity.isAtLimit()) {
            return "reached";
        }
        return Double.isFinite(capacity.upper()) ? size(capacity.upper(), capacity) : "none";
    }

    private static String size(double size, PlannedCapacity capacity) {
        return Magnitude.text(size, capacity.measure()).replace('\u00a0', ' ');
    }
}
