package dev.iesplan.dro.internal.worstcase.adversary;

import java.util.List;

/**
 * What is known of one scenario's deviations at a design.
 *
 * @param found the bad points that were found, the milder first; empty if none was looked for
 * @param bound no deviation costs more; +∞ if that is not proven
 * @param design at which the bound holds: the one that was asked about, or one nearby
 * @param pattern of the rule that proves it, if a rule does
 */
@SuppressWarnings("ArrayRecordComponent")
public record Certificate(List<EvaluatedPoint> found, double bound, double[] design, RulePattern pattern) {
    public boolean isProven() {
        return Double.isFinite(bound);
    }

    /** Whether a point without a recourse was found, so that no effort can prove the design. */
    public boolean isRefuted() {
        return !found.stream().allMatch(EvaluatedPoint::isServed);
    }
}
