package dev.iesplan.dro.ambiguity;

import dev.iesplan.dro.error.Validation;
import java.util.Arrays;

/** A partition of the scenarios into groups. */
final class Grouping {
    private final int[] groups;
    private final int[] sizes;

    Grouping(int[] groups) {
        this.groups = groups.clone();
        var check = Validation.of("Groups of scenarios");
        for (int s = 0; s < groups.length; s++) {
            check.require(
                            groups[s] >= 0 && groups[s] < groups.length,
                            "the group of scenario " + (s + 1),
                            groups[s],
                            "from 0 to " + (groups.length - 1))
                    .throwIfInvalid();
        }
        sizes = new int[Arrays.stream(groups).max().orElse(-1) + 1];
        for (int group : groups) {
            sizes[group]++;
        }
        for (int group = 0; group < sizes.length; group++) {
            if (sizes[group] == 0) {
                check.problem("group " + group + " has no scenario. Number the groups from 0, leaving no number out.")
                        .throwIfInvalid();
            }
        }
    }

    int count() {
        return sizes.length;
    }

    int groupOf(int scenario) {
        return groups[scenario];
    }

    /** Returns each group's nominal weight. */
    double[] weights(double[] nominal) {
        ScenarioCosts.checkCount("the number of group labels", groups.length, nominal.length);
        var weights = new double[sizes.length];
        for (int s = 0; s < groups.length; s++) {
            weights[groups[s]] += nominal[s];
        }
        return weights;
    }

    /** Returns each scenario's probability within its own group. */
    double[] conditional(double[] nominal, double[] weights) {
        var conditional = new double[groups.length];
        for (int s = 0; s < groups.length; s++) {
            double weight = weights[groups[s]];
            conditional[s] = weight > 0 ? nominal[s] / weight : 1.0 / sizes[groups[s]];
        }
        return conditional;
    }
}
