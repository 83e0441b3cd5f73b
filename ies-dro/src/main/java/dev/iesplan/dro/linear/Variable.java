package dev.iesplan.dro.linear;

import java.util.function.ObjDoubleConsumer;

/** A decision, made by a {@link Model}. Not to be implemented by users. */
public non-sealed interface Variable extends Expression {
    /** Returns the label used in messages and exported files. It need not be unique. */
    String name();

    /** Returns the declared lower bound, which may be −∞. */
    double lower();

    /** Returns the declared upper bound, which may be +∞. */
    double upper();

    /** Returns whether it takes whole values only. */
    boolean isInteger();

    @Override
    default double constantTerm() {
        return 0;
    }

    @Override
    default void forEachTerm(ObjDoubleConsumer<Variable> action) {
        action.accept(this, 1);
    }
}
