package dev.iesplan.model.equipment;

import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.OperatingLimits;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Size;
import org.jspecify.annotations.Nullable;

/** What every unit with one rated flow has: the capacity and limits of that load, and what each kWh of it costs. */
record Rating(
        String name,
        Capacity capacity,
        String measure,
        OperatingLimits limits,
        @Nullable Series availability,
        @Nullable Series om,
        @Nullable Series emission,
        @Nullable Series quota) {

    /** Writes all that follows from the load, and returns the capacity that is online. */
    Flow apply(Operation operation, Size size, Flow load) {
        return account(operation, size, load, limits.apply(operation, size, load));
    }

    /** Writes what follows from a load that has been held to the limits, and returns the capacity that is online. */
    Flow account(Operation operation, Size size, Flow load, Flow online) {
        if (om != null) {
            operation.pay(CostKind.OPERATION, load, om);
        }
        if (emission != null) {
            operation.emit(load.times(operation.values(emission)));
        }
        if (quota != null) {
            operation.grantQuota(load.times(operation.values(quota)));
        }
        if (availability != null) {
            Flow all = Flow.of(operation.scenario(), t -> size.total());
            operation.report("available", measure, all.times(operation.values(availability)));
        }
        if (limits.minLoad() > 0) {
            operation.report("online", measure, online);
        }
        return online;
    }

    /** Returns a variable for each step, unless the size leaves no room for one. */
    static Flow load(Operation operation, String name, Size size) {
        return size.isZero() ? Flow.zero(operation.scenario()) : operation.flow(name);
    }
}
