package dev.iesplan.dro.ambiguity;

/**
 * A set of distributions over the scenarios, known by its worst member for any costs.
 *
 * <p>Below, p is a distribution in the set and p⁰ the nominal one. The built-in sets are immutable and need no solver.
 */
@FunctionalInterface
public interface Ambiguity {
    /**
     * Returns the distribution in this set under which the mean cost is highest.
     *
     * <p>The bounds of a solve are valid only if the set does not depend on the costs, and the answer is its true
     * worst. The engine calls this thousands of times.
     *
     * @param nominal each scenario's nominal probability; they sum to 1
     * @param costs each scenario's cost, finite, in the problem's unit
     * @return each scenario's probability, in a new array; they sum to 1
     */
    double[] worstCase(double[] nominal, double[] costs);

    /**
     * Returns the set that applies this one to groups of scenarios. It moves the groups' weights, while each scenario
     * keeps its nominal share of its group. So a group costs the nominal-weighted mean of its own scenarios, or their
     * plain mean if its nominal weight is 0.
     *
     * @param groups each scenario's group, numbered from 0 with no number left out
     */
    default Ambiguity overGroups(int[] groups) {
        var grouping = new Grouping(groups);
        return this instanceof LinearAmbiguity linear
                ? new GroupedSet.Linear(linear, grouping)
                : new GroupedSet(this, grouping);
    }

    /** Returns the set that holds the nominal distribution alone: stochastic programming. */
    static Ambiguity nominal() {
        return new NormBall(new Radii(0, 0));
    }

    /** Returns the set of all distributions, in which the dearest scenario alone counts: robust optimization. */
    static Ambiguity robust() {
        return norms(NormBall.WIDEST_THETA_1, NormBall.WIDEST_THETA_INF);
    }

    /** Returns the set Σ |p − p⁰| ≤ θ1, in which a probability of θ1 / 2 moves in all. From 2 on it is no limit. */
    static Ambiguity oneNorm(double theta1) {
        return norms(theta1, NormBall.WIDEST_THETA_INF);
    }

    /** Returns the set max |p − p⁰| ≤ θ∞, in which no probability changes by more. From 1 on it is no limit. */
    static Ambiguity infinityNorm(double thetaInf) {
        return norms(NormBall.WIDEST_THETA_1, thetaInf);
    }

    /** Returns the distributions that lie in both {@link #oneNorm} and {@link #infinityNorm}. */
    static Ambiguity norms(double theta1, double thetaInf) {
        return norms(new Radii(theta1, thetaInf));
    }

    /** Returns the distributions that lie within both radii. */
    static Ambiguity norms(Radii radii) {
        return new NormBall(radii);
    }

    /**
     * Returns the set p ≤ p⁰ / (1 − confidence), whose worst mean is the conditional value at risk.
     *
     * @param confidence in [0, 1); at 0.95 the dearest 5 % of the nominal distribution count
     */
    static Ambiguity cvar(double confidence) {
        return meanCvar(1, confidence);
    }

    /**
     * Returns the set whose worst mean is (1 − cvarWeight) × the nominal mean + cvarWeight × {@link #cvar}.
     *
     * @param cvarWeight in [0, 1]
     * @param confidence in [0, 1)
     */
    static Ambiguity meanCvar(double cvarWeight, double confidence) {
        return new MeanCvar(cvarWeight, confidence);
    }

    /**
     * Returns the distributions on the given scenarios that lie within a type-1 Wasserstein distance of the nominal
     * one. Its memory, and its time for each call, grow with the square of the number of scenarios.
     *
     * @param radius the most that Σ probability moved × distance may reach, in the distances' unit
     * @param distances from each scenario to each scenario; finite, 0 or more, and 0 to itself
     */
    static Ambiguity wasserstein(double radius, double[][] distances) {
        return new WassersteinBall(radius, distances);
    }
}
