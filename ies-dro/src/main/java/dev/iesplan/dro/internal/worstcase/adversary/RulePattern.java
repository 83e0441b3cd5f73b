package dev.iesplan.dro.internal.worstcase.adversary;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a rule used. The same mostly does for a design nearby, or for a like scenario, and makes a far smaller program.
 *
 * @param assignment a point with its integers, in which the open side of each pair is positive
 * @param followers for each side of a parameter: 2j if column j rose along it, and 2j + 1 if it fell
 * @param binding the rule's duals, while column generation goes on
 */
@SuppressWarnings("ArrayRecordComponent")
public record RulePattern(double[] assignment, Map<Integer, BitSet> followers, List<ResponsePricing.Binding> binding) {
    public static final RulePattern NONE = new RulePattern(new double[0], Map.of(), List.of());

    /** The followers of both, unless their recourses differ in size. */
    public RulePattern and(RulePattern other) {
        if (assignment.length != other.assignment.length) {
            return assignment.length == 0 ? other : this;
        }
        var both = new TreeMap<Integer, BitSet>();
        Stream.of(followers, other.followers)
                .forEach(each -> each.forEach((side, ways) ->
                        both.computeIfAbsent(side, any -> new BitSet()).or(ways)));
        return new RulePattern(assignment, both, List.of());
    }
}
