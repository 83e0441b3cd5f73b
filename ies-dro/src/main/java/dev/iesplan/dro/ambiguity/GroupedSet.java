package dev.iesplan.dro.ambiguity;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import java.util.Arrays;
import java.util.List;

/** A set that moves the weights of groups, within each of which the scenarios keep their nominal proportions. */
sealed class GroupedSet implements Ambiguity {
    private final Ambiguity set;
    final Grouping grouping;

    GroupedSet(Ambiguity set, Grouping grouping) {
        this.set = set;
        this.grouping = grouping;
    }

    @Override
    public double[] worstCase(double[] nominal, double[] costs) {
        ScenarioCosts.check(nominal, costs);
        double[] weights = grouping.weights(nominal);
        double[] worst = grouping.conditional(nominal, weights);
        var groupCosts = new double[weights.length];
        for (int s = 0; s < costs.length; s++) {
            groupCosts[grouping.groupOf(s)] += worst[s] * costs[s];
        }
        double[] worstWeights = set.worstCase(weights, groupCosts);
        if (worstWeights.length != weights.length) {
            Validation.of("Ambiguity")
                    .require(false, "the number of weights", worstWeights.length, weights.length + ", one a group")
                    .throwIfInvalid();
        }
        for (int s = 0; s < worst.length; s++) {
            worst[s] *= worstWeights[grouping.groupOf(s)];
        }
        return worst;
    }

    @Override
    public String toString() {
        return set + ", over " + grouping.count() + (grouping.count() == 1 ? " group" : " groups");
    }

    /** Grouping keeps a set linear. */
    static final class Linear extends GroupedSet implements LinearAmbiguity {
        private final LinearAmbiguity linear;

        Linear(LinearAmbiguity linear, Grouping grouping) {
            super(linear, grouping);
            this.linear = linear;
        }

        @Override
        public Expression worstMean(Model model, double[] nominal, List<? extends Expression> costs) {
            ScenarioCosts.checkCount("the number of costs", costs.size(), nominal.length);
            double[] weights = grouping.weights(nominal);
            double[] conditional = grouping.conditional(nominal, weights);
            var groupCosts = new Expression[weights.length];
            Arrays.fill(groupCosts, Expression.ZERO);
            for (int s = 0; s < conditional.length; s++) {
                int group = grouping.groupOf(s);
                groupCosts[group] = groupCosts[group].plus(costs.get(s).times(conditional[s]));
            }
            return linear.worstMean(model, weights, List.of(groupCosts));
        }
    }
}
