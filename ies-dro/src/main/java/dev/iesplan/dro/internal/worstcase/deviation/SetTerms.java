package dev.iesplan.dro.internal.worstcase.deviation;

import java.util.List;

/** An uncertainty set as it was given. */
@SuppressWarnings("ArrayRecordComponent")
public record SetTerms(double[] lower, double[] upper, List<Budget> budgets, List<Halfspace> rows) {
    /** The deviations of some parameters, as fractions of their most, add up to at most so much. */
    public record Budget(double most, int[] parameters) {}

    /** {@code coefficients · u ≤ limit}. */
    public record Halfspace(double[] coefficients, double limit) {}
}
