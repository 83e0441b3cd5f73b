package dev.iesplan.model.unit;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Scenario;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A linear expression for each step of one scenario: usually a rate, such as a power in kW. Immutable. */
public final class Flow {
    private final Expression[] steps;
    private final double stepHours;
    private final boolean zero;

    private final @Nullable Expression start;

    private Flow(int count, double stepHours, IntFunction<? extends Expression> step, @Nullable Expression start) {
        this.start = start;
        this.steps = new Expression[count];
        this.stepHours = stepHours;
        boolean allZero = true;
        for (int t = 0; t < count; t++) {
            steps[t] = step.apply(t);
            allZero &= isZero(steps[t]);
        }
        this.zero = allZero;
    }

    /** Returns the flow with the given expression in each step, counted from 0. */
    public static Flow of(Scenario scenario, IntFunction<? extends Expression> step) {
        return new Flow(scenario.steps(), scenario.stepHours(), step, null);
    }

    /** Returns the flow with the given value in each step. */
    public static Flow of(Scenario scenario, double[] values) {
        requireLength(values.length, scenario.steps());
        return of(scenario, t -> Expression.constant(values[t]));
    }

    /** Returns the flow that is 0 in every step. */
    public static Flow zero(Scenario scenario) {
        return of(scenario, t -> Expression.ZERO);
    }

    /** Returns the number of steps. */
    public int steps() {
        return steps.length;
    }

    /** Returns its expression in a step, counted from 0. */
    public Expression at(int step) {
        return steps[step];
    }

    /**
     * Returns its expression in the step before. The last step comes before the first, unless it was given a
     * {@linkplain #startingAt start}. For a level, use {@link Operation#before}, which knows how each scenario starts.
     */
    public Expression before(int step) {
        return step > 0 ? steps[step - 1] : start != null ? start : steps[steps.length - 1];
    }

    /** Returns the same flow with a given expression before its first step. Its sums and multiples keep that. */
    public Flow startingAt(Expression value) {
        return with(t -> steps[t], value);
    }

    /** Returns whether it was made as 0 in every step, so that nothing needs to be written for it. */
    public boolean isZero() {
        return zero;
    }

    /** Returns {@code this + other}, step by step. */
    public Flow plus(Flow other) {
        requireLength(other.steps.length, steps.length);
        if (zero || other.zero) {
            return zero ? other : this;
        }
        return with(
                t -> isZero(other.steps[t]) ? steps[t] : steps[t].plus(other.steps[t]),
                start == null && other.start == null ? null : before(0).plus(other.before(0)));
    }

    /** Returns {@code this − other}, step by step. */
    public Flow minus(Flow other) {
        return plus(other.times(-1));
    }

    /** Returns {@code this × factor}. */
    public Flow times(double factor) {
        return with(t -> scaled(t, factor), start == null ? null : start.times(factor));
    }

    /** Returns this flow with each step multiplied by its own factor. */
    public Flow times(double[] factors) {
        requireLength(factors.length, steps.length);
        return with(t -> scaled(t, factors[t]), start == null ? null : start.times(factors[0]));
    }

    /** Returns the amount over the whole scenario: kWh for a flow in kW. */
    public Expression total() {
        return zero ? Expression.ZERO : Expression.sum(steps).times(stepHours);
    }

    /** Returns the amount over some steps: kWh for a flow in kW. */
    public Expression total(Scenario.Span span) {
        return Expression.sum(span.to() - span.from(), i -> steps[span.from() + i])
                .times(stepHours);
    }

    @Override
    public String toString() {
        return Arrays.toString(steps);
    }

    private Expression scaled(int step, double factor) {
        if (factor == 0 || isZero(steps[step])) {
            return Expression.ZERO;
        }
        return factor == 1 ? steps[step] : steps[step].times(factor);
    }

    private Flow with(IntFunction<Expression> step, @Nullable Expression first) {
        return new Flow(steps.length, stepHours, step, first);
    }

    @SuppressWarnings("ReferenceEquality") // Only a shortcut: any other zero is handled like any other expression.
    private static boolean isZero(Expression expression) {
        return expression == Expression.ZERO;
    }

    private static void requireLength(int length, int steps) {
        if (length != steps) {
            throw new InvalidInputException(
                    "A flow was given " + length + " values, but needs one for each of " + steps + " steps.");
        }
    }
}
