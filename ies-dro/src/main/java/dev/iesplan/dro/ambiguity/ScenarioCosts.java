package dev.iesplan.dro.ambiguity;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import java.util.Arrays;
import java.util.List;

/** What every set does with the scenarios' costs. */
final class ScenarioCosts {
    private ScenarioCosts() {}

    static void check(double[] nominal, double[] costs) {
        checkCount("the number of costs", costs.length, nominal.length);
        for (int s = 0; s < costs.length; s++) {
            if (!Double.isFinite(costs[s])) {
                Validation.of("Ambiguity").finite("cost " + (s + 1), costs[s]).throwIfInvalid();
            }
        }
    }

    static void checkCount(String what, int count, int scenarios) {
        if (count != scenarios) {
            Validation.of("Ambiguity")
                    .require(false, what, count, scenarios + ", one for each scenario")
                    .throwIfInvalid();
        }
    }

    static Expression mean(double[] weights, List<? extends Expression> costs) {
        checkCount("the number of costs", costs.size(), weights.length);
        return Expression.sum(weights.length, s -> costs.get(s).times(weights[s]));
    }

    /** Returns the indices by falling value, and equal values by rising index. The JDK would box each to do that. */
    static int[] highestFirst(double[] values) {
        int count = values.length;
        var order = new int[count];
        var merged = new int[count];
        Arrays.setAll(order, index -> index);
        for (int width = 1; width < count; width *= 2) {
            for (int start = 0; start < count; start += 2 * width) {
                int middle = Math.min(start + width, count);
                int end = Math.min(middle + width, count);
                int left = start;
                int right = middle;
                for (int next = start; next < end; next++) {
                    boolean takeLeft = right == end || (left < middle && values[order[left]] >= values[order[right]]);
                    merged[next] = takeLeft ? order[left++] : order[right++];
                }
            }
            int[] spare = order;
            order = merged;
            merged = spare;
        }
        return order;
    }
}
