package dev.iesplan.model;

import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.writer.SizeDecision;
import dev.iesplan.model.unit.CapacityTerms;

/** One capacity of a design, with its limits. Immutable. Sizes are in its {@link #measure()}. */
public final class PlannedCapacity {

    private final SizeDecision.Label label;
    private final CapacityTerms capacity;
    private final double value;
    private final double investment;

    PlannedCapacity(SizeDecision.Label label, CapacityTerms capacity, double value, double investment) {
        this.label = label;
        this.capacity = capacity;
        this.value = value;
        this.investment = investment;
    }

    /** Returns its name: its unit's, or like "battery.power". */
    public String name() {
        return label.name();
    }

    /** Returns its unit's name. */
    public String unit() {
        return label.unit();
    }

    /** Returns what it is measured in, such as "kW". */
    public String measure() {
        return label.measure();
    }

    /** Returns all that there is, existing and new, in its measure. */
    public double value() {
        return value;
    }

    /** Returns what was there before, in its measure. */
    public double existing() {
        return capacity.existing();
    }

    /** Returns the least that {@link #value()} could be, in its measure. */
    public double lower() {
        return capacity.existing() + capacity.leastNew();
    }

    /** Returns the most that {@link #value()} could be, in its measure. It may be +∞. */
    public double upper() {
        return capacity.existing() + capacity.mostNew();
    }

    /** Returns whether there was nothing to choose. */
    public boolean isFixed() {
        return lower() == upper();
    }

    /** Returns whether there was a choice, and what is new is within 0.1 % of the most that may be built. */
    public boolean isAtLimit() {
        return !isFixed() && value - existing() >= capacity.mostNew() * (1 - Tolerances.AT_LIMIT);
    }

    /** Returns whether it is agreed and not built, as a market's contracted capacity is. */
    public boolean isContract() {
        return label.isContract();
    }

    /** Returns what was asked for, with its prices and its life. */
    public CapacityTerms terms() {
        return capacity;
    }

    /** Returns what the new part costs to build, in money, before any annuity. */
    public double investment() {
        return investment;
    }

    @Override
    public String toString() {
        return name() + " " + Terms.rounded(value) + " " + measure();
    }
}
