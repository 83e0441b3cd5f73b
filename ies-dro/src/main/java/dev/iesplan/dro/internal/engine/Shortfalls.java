package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.recourse.Operation;
import dev.iesplan.dro.internal.recourse.Probe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * How far each scenario's relaxation lies below its integer cost at one design, times its worst-case probability. Their
 * sum is the part of the gap that no cut can close.
 */
record Shortfalls(Map<Integer, Double> weighted) {
    /** Of the scenarios without an integer operation, this many are dealt with at a time. */
    private static final int UNSERVED_AT_ONCE = 3;

    /** @param probes of the scenarios outside the master */
    static Shortfalls of(Context context, List<Operation> operations, Map<Integer, Probe> probes) {
        var weighted = new TreeMap<Integer, Double>();
        double[] costs = operations.stream().mapToDouble(Operation::cost).toArray();
        for (int s : probes.keySet()) {
            if (!Double.isFinite(costs[s]) && weighted.size() < UNSERVED_AT_ONCE) {
                weighted.put(s, Double.POSITIVE_INFINITY);
            }
        }
        if (operations.stream().allMatch(operation -> Double.isFinite(operation.cost()))) {
            double[] worst = context.worstCase().distribution(costs);
            probes.forEach((s, probe) -> {
                if (probe instanceof Probe.Served served
                        && worst[s] * (costs[s] - served.relaxed().cost()) > 0) {
                    weighted.put(s, worst[s] * (costs[s] - served.relaxed().cost()));
                }
            });
        }
        return new Shortfalls(weighted);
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
