package dev.iesplan.model;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Capacities by name, existing and new together, each in its own measure. Immutable, and equal to any design with the
 * same capacities. It is all that is needed to operate a system in any scenario.
 */
public final class Design {
    private final Map<String, Double> capacities;

    private Design(Map<String, Double> capacities) {
        this.capacities = Collections.unmodifiableMap(capacities);
    }

    /** Returns a design. A capacity's name is its unit's, or like "battery.power". Fixed ones may be left out. */
    public static Design of(Map<String, Double> capacities) {
        var check = Validation.of("Design");
        capacities.forEach((name, value) -> check.nonNegative("\"" + name + "\"", value));
        check.throwIfInvalid();
        return new Design(new LinkedHashMap<>(capacities));
    }

    /** Returns the capacities, in the order in which they were given. */
    public Map<String, Double> capacities() {
        return capacities;
    }

    /** Returns one capacity, in its own measure. */
    public double capacity(String name) {
        Double value = capacities.get(name);
        if (value == null) {
            throw new InvalidInputException(
                    "Design: there is no capacity \"" + name + "\". It has " + capacities.keySet() + ".");
        }
        return value;
    }

    /** Returns a copy with one capacity changed or added, in that capacity's measure. */
    public Design with(String name, double value) {
        var changed = new LinkedHashMap<>(capacities);
        changed.put(name, value);
        return of(changed);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Design design && design.capacities.equals(capacities);
    }

    @Override
    public int hashCode() {
        return capacities.hashCode();
    }

    @Override
    public String toString() {
        return capacities.toString();
    }
}
