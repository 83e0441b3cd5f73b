package dev.iesplan.model;

import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.ledger.Postings;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * What stands on the site, what that costs and what is odd about it, whatever the weights.
 *
 * @param costs for an operated scenario of the mean length
 */
record Installation(
        EnergySystem system,
        List<PlannedCapacity> capacities,
        Postings costs,
        Bookkeeper bookkeeper,
        List<String> warnings) {
    Design design() {
        var values = new LinkedHashMap<String, Double>();
        capacities.forEach(capacity -> values.put(capacity.name(), capacity.value() + 0.0));
        return Design.of(values);
    }
}
