package dev.iesplan.model.unit;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;

/**
 * The first stage, as one unit or rule sees it while it is being written. Not to be implemented by users.
 *
 * <p>Capacities are the only decisions of this stage, so a design says all that operation depends on. A yes-or-no
 * decision is a capacity up to 1 in modules of 1.
 */
public interface Sizing {
    /**
     * Declares the unit's main capacity, which is reported under the unit's name, and charges for it.
     *
     * @param measure what it is measured in, such as "kW"
     */
    Size capacity(Capacity capacity, String measure);

    /**
     * Declares a further capacity, which is reported as "unit.part", and charges for it.
     *
     * @param measure what it is measured in, such as "kW"
     */
    Size capacity(String part, Capacity capacity, String measure);

    /** Returns the main capacity of another unit of the system. */
    Size sizeOf(Unit unit);

    /** Returns a further capacity of another unit of the system. */
    Size sizeOf(Unit unit, String part);

    /**
     * Returns what is 1 if anything new is built, and else 0. The size needs an upper limit.
     *
     * <p>A row or cost that gains from a 1, such as "this only together with that" or a grant, also needs the capacity
     * to have a minimum if built or modules. Otherwise it could count as built at a size of 0.
     */
    Expression isBuilt(Size size);

    /** Adds a row on sizes. */
    void require(String name, Constraint constraint);

    /** Adds a cost per year, of which each scenario bears the share that its length is of 365 days. */
    void yearlyCost(CostKind kind, Expression cost);
}
