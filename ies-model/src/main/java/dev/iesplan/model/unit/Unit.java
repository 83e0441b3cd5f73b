package dev.iesplan.model.unit;

import java.util.List;

/**
 * One piece of an energy system: equipment, a market or a demand. Implement it to add a kind of your own. Built-in
 * kinds use nothing else.
 *
 * <p>A unit is an immutable description. It is asked for its sizes once for each problem, and the operator that it
 * returns is called for each scenario, from several threads and more than once. Both must write the same model each
 * time. {@code UnitContract} checks that, and more.
 */
public interface Unit {
    /** Returns the name that results and messages use. No other unit of the system has it. */
    String name();

    /** Declares its sizes, if it has any, and returns what writes its operation on them. */
    Operator size(Sizing sizing);

    /** Returns the units that join the system together with this one, under their own names. */
    default List<Unit> parts() {
        return List.of();
    }
}
