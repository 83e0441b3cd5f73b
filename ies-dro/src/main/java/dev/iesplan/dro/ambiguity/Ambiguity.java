package dev.iesplan.dro.ambiguity;

/** A set of distributions over the scenarios, known by its worst member for any costs. */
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

    /** Returns the set that holds the nominal distribution alone: stochastic programming. */
    static Ambiguity nominal() {
        return (nominal, costs) -> nominal.clone();
    }
}
