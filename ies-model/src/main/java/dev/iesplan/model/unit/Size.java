package dev.iesplan.model.unit;

import dev.iesplan.dro.linear.Expression;
import java.util.OptionalDouble;

/**
 * A capacity as the model sees it: a variable while it is being planned, and a constant when it is fixed or a design is
 * evaluated. Rows are written the same way for both. Not to be implemented by users.
 */
public interface Size {
    /** Returns all that there is, existing and new, in the capacity's measure. */
    Expression total();

    /** Returns what is new, in the capacity's measure. */
    Expression added();

    /** Returns what the new part costs to build, in money, before any annuity. */
    Expression investment();

    /** Returns the least that {@link #total()} can be. */
    double lower();

    /** Returns the most that {@link #total()} can be, which may be +∞. */
    double upper();

    /** Returns the size of one module, if it is built in whole modules. */
    OptionalDouble module();

    /** Returns whether it is the constant 0, so that nothing needs to be written for it. */
    boolean isZero();
}
