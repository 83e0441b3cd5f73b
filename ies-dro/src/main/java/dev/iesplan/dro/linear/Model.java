package dev.iesplan.dro.linear;

/**
 * One stage of a problem while it is being written: its variables, its rows and the cost to minimize.
 *
 * <p>A model is valid only inside the callback that receives it, and is not thread-safe. A number that is NaN, or
 * infinite anywhere but in a bound, is refused with an {@link dev.iesplan.dro.error.InvalidInputException}.
 */
public interface Model {
    /** Adds a continuous variable. Either bound may be infinite. */
    Variable variable(String name, double lower, double upper);

    /** Adds a variable that takes whole values. Either bound may be infinite. */
    Variable integer(String name, double lower, double upper);

    /** Adds a continuous variable of 0 or more. */
    default Variable nonNegative(String name) {
        return variable(name, 0, Double.POSITIVE_INFINITY);
    }

    /** Adds a variable that is 0 or 1. */
    default Variable binary(String name) {
        return integer(name, 0, 1);
    }

    /**
     * Says which step of time a variable of this stage belongs to, and returns it. The engine cuts a long scenario into
     * blocks by that. It infers the steps of the other variables from their rows, and no step changes the optimum unless
     * {@linkplain dev.iesplan.dro.Dro#weighingParts parts are weighed}.
     *
     * @param step counted from 0
     */
    default Variable inStep(int step, Variable variable) {
        return variable;
    }

    /** Adds a row. A recourse may use its own variables and the first stage's. */
    Row require(String name, Constraint constraint);

    /**
     * Requires that at most one of two non-negative variables of this stage is above 0, such as a store's charge and
     * discharge.
     *
     * <p>This is an integer restriction, but a cheap one: it needs no bound, and costs a binary only where a solution
     * would break it.
     */
    void requireAtMostOne(Variable first, Variable second);

    /** Adds to the cost that is minimized. */
    void cost(Expression cost);

    /**
     * Returns proven bounds on an expression, for every feasible first stage, from the variables and rows added so far.
     * Use them wherever a formulation needs a big number.
     *
     * <p>A bound is infinite only if the linear relaxation has none. The bounds need not be the tightest: where loose
     * ones keep the gap open, the engine writes the scenario again and answers with tighter ones.
     */
    Range range(Expression expression);

    /**
     * Does as {@link #range}, but takes the first finite bounds that it can prove. They may be looser, and are found far faster
     * in a large first stage or linear problem.
     */
    default Range roughRange(Expression expression) {
        return range(expression);
    }
}
