package dev.iesplan.dro.internal.search.bounds;

import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.master.CutPool;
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
 * @param weighted for scenarios outside the master; +∞ for one that has no integer recourse
 * @param worst the worst distribution, if every scenario has one
 */
public record IntegralityGaps(Map<Integer, Double> weighted, Optional<double[]> worst) {
    /** Of the scenarios without an integer recourse, this many are dealt with at a time. */
    private static final int INFEASIBLE_AT_ONCE = 3;

    public static IntegralityGaps of(Incumbent solved, Set<Integer> outside, CutPool cuts) {
        var weighted = new TreeMap<Integer, Double>();
        TrialPoint trial = TrialPoint.at(solved.design());
        for (int s : outside) {
            double shortfall =
                    solved.recourses().get(s).cost() - cuts.best(s, trial).at(trial);
            weighted.put(s, solved.worst()[s] * Math.max(0, shortfall));
        }
        return new IntegralityGaps(weighted, Optional.of(solved.worst()));
    }

    static IntegralityGaps infeasible(Stream<Integer> scenarios) {
        var weighted = new TreeMap<Integer, Double>();
        scenarios.limit(INFEASIBLE_AT_ONCE).forEach(s -> weighted.put(s, Double.POSITIVE_INFINITY));
        return new IntegralityGaps(weighted, Optional.empty());
    }

    /** One scenario's gap, without its probability. */
    public double of(int scenario) {
        return weighted.getOrDefault(scenario, 0.0) / worst.orElseThrow()[scenario];
    }

    public double total() {
        return weighted.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** The fewest of the eligible scenarios without which their gaps sum to at most {@code left}. */
    public List<Integer> largest(double left, IntPredicate eligible) {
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
