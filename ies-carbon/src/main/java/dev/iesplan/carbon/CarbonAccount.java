package dev.iesplan.carbon;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import java.util.Arrays;

/**
 * One scenario's emissions and free quota, gathered while its model is written and then settled once. Every amount is
 * in kg of CO2, not per hour. Steps count from 0. Not thread-safe.
 */
public final class CarbonAccount {
    private static final String SUBJECT = "Carbon account";

    private final Expression[] emissions;
    private final Expression[] quota;
    private boolean settled;

    private CarbonAccount(int steps) {
        emissions = new Expression[steps];
        Arrays.fill(emissions, Expression.ZERO);
        quota = emissions.clone();
    }

    /** Returns an empty account for a scenario with that many steps. A model without time has one. */
    public static CarbonAccount over(int steps) {
        Validation.of(SUBJECT)
                .require(steps >= 1, "the number of steps", steps, "at least 1")
                .throwIfInvalid();
        return new CarbonAccount(steps);
    }

    /** Adds to a step's emissions, in kg. What is captured is negative. */
    public void emit(int step, Expression amount) {
        checkOpen();
        emissions[checked(step)] = emissions[step].plus(amount);
    }

    /** Adds to a step's free quota, in kg. */
    public void grantQuota(int step, Expression amount) {
        checkOpen();
        quota[checked(step)] = quota[step].plus(amount);
    }

    /** Returns the emissions of all steps, in kg. */
    public Expression emissions() {
        return Expression.sum(emissions);
    }

    /** Returns one step's emissions, in kg. */
    public Expression emissions(int step) {
        return emissions[checked(step)];
    }

    /** Returns the free quota of all steps, in kg. */
    public Expression quota() {
        return Expression.sum(quota);
    }

    /** Returns one step's free quota, in kg. */
    public Expression quota(int step) {
        return quota[checked(step)];
    }

    /** Returns emissions less quota over all steps, in kg. */
    public Expression traded() {
        return emissions().minus(quota());
    }

    /** Returns one step's emissions less its quota, in kg. */
    public Expression traded(int step) {
        return emissions(step).minus(quota(step));
    }

    /**
     * Prices what is traded, and closes the account to further entries. Call it after the rows that limit emissions and
     * quota, from which a price that is not convex takes its bounds.
     *
     * @return the cost, which the caller {@linkplain Model#cost adds} to the model
     * @see PiecewiseLinear#encode
     */
    public Expression settle(Model model, CarbonPrice price) {
        checkOpen();
        settled = true;
        PiecewiseLinear function = price.function();
        return switch (price.settlement()) {
            case PER_SCENARIO -> function.encode(model, "carbon", traded());
            case PER_STEP ->
                Expression.sum(quota.length, step -> function.encode(model, "carbon[" + step + "]", traded(step)));
        };
    }

    private int checked(int step) {
        if (step < 0 || step >= quota.length) {
            Validation.of(SUBJECT)
                    .require(false, "the step", step, "from 0 to " + (quota.length - 1))
                    .throwIfInvalid();
        }
        return step;
    }

    private void checkOpen() {
        if (settled) {
            Validation.of(SUBJECT)
                    .problem("it is already settled. Make every entry first, then settle once.")
                    .throwIfInvalid();
        }
    }
}
