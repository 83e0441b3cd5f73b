package dev.iesplan.dro.linear;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;

/**
 * An immutable linear expression: a constant plus multiples of variables.
 *
 * <p>{@code 2x + y ≤ 10} is written {@code x.times(2).plus(y).atMost(10)}. Each operation takes constant time, so a
 * long sum may be built one term after another.
 */
public sealed interface Expression permits Variable, Combination {
    /** The constant 0. */
    @SuppressWarnings("ClassInitializationDeadlock") // Combination is only ever reached through this interface.
    Expression ZERO = constant(0);

    /** Returns an expression without variables. */
    static Expression constant(double value) {
        return new Combination(value);
    }

    /** Returns the sum of the terms. */
    static Expression sum(Expression... terms) {
        return new Combination(terms.clone());
    }

    /** Returns the sum of the terms. */
    static Expression sum(Collection<? extends Expression> terms) {
        return new Combination(terms.toArray(new Expression[0]));
    }

    /** Returns the sum of {@code term(i)} for i from 0 to {@code count - 1}. */
    static Expression sum(int count, IntFunction<? extends Expression> term) {
        var terms = new Expression[count];
        Arrays.setAll(terms, term);
        return new Combination(terms);
    }

    /** Returns the part that depends on no variable. */
    double constantTerm();

    /** Passes on each variable with its coefficient. A variable may come more than once: its coefficients add up. */
    void forEachTerm(ObjDoubleConsumer<Variable> action);

    /** Returns {@code this + other}. */
    default Expression plus(Expression other) {
        return new Combination(new Expression[] {this, other});
    }

    /** Returns {@code this + amount}. */
    default Expression plus(double amount) {
        return new Combination(this, 1, amount);
    }

    /** Returns {@code this − other}. */
    default Expression minus(Expression other) {
        return plus(other.negated());
    }

    /** Returns {@code this − amount}. */
    default Expression minus(double amount) {
        return plus(-amount);
    }

    /** Returns {@code this × factor}. */
    default Expression times(double factor) {
        return new Combination(this, factor, 0);
    }

    /** Returns {@code this / divisor}. */
    default Expression dividedBy(double divisor) {
        return times(1 / divisor);
    }

    /** Returns {@code −this}. */
    default Expression negated() {
        return times(-1);
    }

    /** Returns the constraint {@code this ≤ other}. */
    default Constraint atMost(Expression other) {
        return minus(other).atMost(0);
    }

    /** Returns the constraint {@code this ≤ limit}. */
    default Constraint atMost(double limit) {
        return between(Double.NEGATIVE_INFINITY, limit);
    }

    /** Returns the constraint {@code this ≥ other}. */
    default Constraint atLeast(Expression other) {
        return minus(other).atLeast(0);
    }

    /** Returns the constraint {@code this ≥ limit}. */
    default Constraint atLeast(double limit) {
        return between(limit, Double.POSITIVE_INFINITY);
    }

    /** Returns the constraint {@code this = other}. */
    default Constraint equalTo(Expression other) {
        return minus(other).equalTo(0);
    }

    /** Returns the constraint {@code this = value}. */
    default Constraint equalTo(double value) {
        return between(value, value);
    }

    /** Returns the constraint {@code lower ≤ this ≤ upper}. Either side may be infinite. */
    default Constraint between(double lower, double upper) {
        return new Constraint(this, lower, upper);
    }
}
