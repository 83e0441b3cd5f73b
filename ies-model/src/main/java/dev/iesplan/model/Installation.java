package dev.iesplan.model;

import dev.iesplan.dro.linear.Values;
import dev.iesplan.model.internal.SizingStage;
import java.util.LinkedHashMap;
import java.util.List;

/** What stands on the site and what that costs, whatever the scenario. */
record Installation(EnergySystem system, List<PlannedCapacity> capacities, Costs costs) {
    static Installation read(EnergySystem system, SizingStage sizes, Values values) {
        List<PlannedCapacity> capacities = sizes.sizes().stream()
                .map(size -> new PlannedCapacity(
                        size.label(), size.capacity(), size.totalIn(values), values.value(size.investment()) + 0.0))
                .toList();
        return new Installation(system, capacities, Costs.read(sizes.charges(), values));
    }

    Installation scaled(double factor) {
        return new Installation(system, capacities, costs.times(factor));
    }

    Design design() {
        var values = new LinkedHashMap<String, Double>();
        capacities.forEach(capacity -> values.put(capacity.name(), capacity.value() + 0.0));
        return Design.of(values);
    }
}
