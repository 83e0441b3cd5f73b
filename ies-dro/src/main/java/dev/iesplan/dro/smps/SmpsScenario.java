package dev.iesplan.dro.smps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One outcome of all that is random in a stoch file. Immutable. */
public final class SmpsScenario {
    private final String name;
    private final List<Realization> parts;

    SmpsScenario(String name, List<Realization> parts) {
        this.name = name;
        this.parts = parts;
    }

    /** Returns its name in a SCENARIOS section, or else its number, counted from 1. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns the values that replace the core's. */
    Map<Entry, Double> values() {
        var values = new HashMap<Entry, Double>();
        parts.forEach(part -> values.putAll(part.values()));
        return values;
    }
}
