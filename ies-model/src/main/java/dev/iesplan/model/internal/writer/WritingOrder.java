package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Writes each unit once: in the system's order, or sooner where another unit refers to it. */
final class WritingOrder {
    private final Map<String, Unit> units = new LinkedHashMap<>();
    private final Set<String> begun = new HashSet<>();
    private final List<String> open = new ArrayList<>();
    private final BiConsumer<Unit, WritingOrder> writer;

    private WritingOrder(List<Unit> units, BiConsumer<Unit, WritingOrder> writer) {
        units.forEach(unit -> this.units.put(unit.name(), unit));
        this.writer = writer;
    }

    static void writeAll(List<Unit> units, BiConsumer<Unit, WritingOrder> writer) {
        var order = new WritingOrder(units, writer);
        order.units.keySet().forEach(order::write);
    }

    void write(String name) {
        Unit unit = units.get(name);
        if (unit == null) {
            throw new InvalidInputException(
                    "it refers to \"" + name + "\", which is not in the system. Add that unit.");
        }
        if (open.contains(name) && !open.get(open.size() - 1).equals(name)) {
            throw new InvalidInputException("the units " + open.subList(open.indexOf(name), open.size())
                    + " refer to each other in a circle. Write what joins them as a rule of the system.");
        }
        if (begun.add(name)) {
            open.add(name);
            writer.accept(unit, this);
            open.remove(open.size() - 1);
        }
    }
}
