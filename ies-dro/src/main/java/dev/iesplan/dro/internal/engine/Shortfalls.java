package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.recourse.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * How far each scenario's cuts lie below its integer cost at one design, times its worst-case probability. Their
 * sum is the part of the gap that its relaxation cannot close.
 *
 * @param weighted for scenarios outside the master; +∞ for one that has no integer operation
 * @param worst the worst distribution, if every scenario has one
 */
record Shortfalls(Map<Integer, Double> weighted, Optional<double[]> worst) {
    /** Of the scenarios without an integer operation, this many are dealt with at a time. */
    private static final int UNSERVED_AT_ONCE = 3;

    static Shortfalls of(Incumbent operated, Set<Integer> outside, Cuts cuts) {
        var weighted = new TreeMap<Integer, Double>();
        Trial trial = Trial.at(operated.design());
        for (int s : outside) {
            double shortfall =
                    operated.operations().get(s).cost() - cuts.best(s, trial).at(trial);
            weighted.put(s, operated.worst()[s] * Math.max(0, shortfall));
        }
        return new Shortfalls(weighted, Optional.of(operated.worst()));
    }

    static Shortfalls unserved(Stream<Integer> scenarios) {
        var weighted = new TreeMap<Integer, Double>();
        scenarios.limit(UNSERVED_AT_ONCE).forEach(s -> weighted.put(s, Double.POSITIVE_INFINITY));
        return new Shortfalls(weighted, Optional.empty());
    }

    double total() {
        return weighted.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The fewest of the eligible scenarios without which their shortfalls sum to at most {@code left}. */
    List<Integer> largest(double left, IntPredicate eligible) {
        var largest = new ArrayList<Integer>();
        double sum = 0;
        for (Map.Entry<Integer, Double> entry : weighted.entrySet().stream()
                .filter(entry -> eligible.test(entry.getKey()))
                .sorted(Map.Entry.comparingByValue())
                .toList()) {
            sum += entry.getValue();
            if (sum > left) {
                largest.add(entry.getKey());
            }
        }
        largest.sort(Comparator.naturalOrder());
        return largest;
    }
}
