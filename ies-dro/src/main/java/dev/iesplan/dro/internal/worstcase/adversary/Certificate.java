package dev.iesplan.dro.internal.worstcase.adversary;

import java.util.List;
import java.util.stream.IntStream;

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
    /**
     * Adds up the certificates of a recourse's components. Priced, they all deviate at once, from their mildest points to their
     * worst. Otherwise they may share a budget, so each deviates alone.
     *
     * @param origin the parameters that a component's point leaves as they are
     */
    static Certificate sum(List<Certificate> parts, double[] origin, Separation separation) {
        int most = parts.stream().mapToInt(part -> part.found.size()).max().orElseThrow();
        List<EvaluatedPoint> found = separation.isPriced()
                ? IntStream.rangeClosed(1, most)
                        .mapToObj(rank -> parts.stream()
                                .map(part -> part.found.get((rank * part.found.size() - 1) / most))
                                .reduce((one, other) -> one.plus(other, origin))
                                .orElseThrow())
                        .toList()
                : parts.stream().flatMap(part -> part.found.stream()).toList();
        return new Certificate(
                found, parts.stream().mapToDouble(Certificate::bound).sum(), separation.design(), RulePattern.NONE);
    }

    Certificate withDuals(List<ResponsePricing.Binding> binding) {
        return new Certificate(
                found, bound, design, new RulePattern(pattern.assignment(), pattern.followers(), binding));
    }

    public boolean isProven() {
        return Double.isFinite(bound);
    }

    /** Whether a point without a recourse was found, so that no effort can prove the design. */
    public boolean isRefuted() {
        return !found.stream().allMatch(EvaluatedPoint::isServed);
    }
}
