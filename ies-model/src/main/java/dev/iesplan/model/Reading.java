package dev.iesplan.model;

import java.util.Arrays;

/** A figure that one unit reports for each step of one scenario, such as a store's level. Immutable. */
public final class Reading {
    private final String unit;
    private final String name;
    private final String measure;
    private final double[] values;

    Reading(String unit, String name, String measure, double[] values) {
        this.unit = unit;
        this.name = name;
        this.measure = measure;
        this.values = values;
    }

    /** Returns the unit's name. */
    public String unit() {
        return unit;
    }

    /** Returns what it is. A level has the name of its carrier. */
    public String name() {
        return name;
    }

    /** Returns what it is measured in, such as "kWh". */
    public String measure() {
        return measure;
    }

    /** Returns its value in each step, in its {@link #measure()}, as a new array. */
    public double[] values() {
        return values.clone();
    }

    @Override
    public String toString() {
        return unit + " " + name + " " + Arrays.toString(values) + " " + measure;
    }
}
