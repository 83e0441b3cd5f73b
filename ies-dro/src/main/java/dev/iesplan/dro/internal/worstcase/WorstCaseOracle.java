package dev.iesplan.dro.internal.worstcase;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Callbacks;
import java.util.Arrays;

/** The worst distribution for given costs. */
@FunctionalInterface
public interface WorstCaseOracle {
    double[] distribution(double[] costs);

    /** The user's set, with every answer checked: one that is no distribution would void the bounds. */
    static WorstCaseOracle of(Ambiguity ambiguity, double[] nominal) {
        return costs -> {
            double[] worst = Callbacks.call(
                    "The ambiguity set",
                    null,
                    () -> ambiguity.worstCase(nominal.clone(), costs.clone()).clone());

            requireDistribution(worst, nominal.length);
            return worst;
        };
    }

    /** The worst case over representatives, where scenario s is taken to cost what {@code representative[s]} does. */
    default WorstCaseOracle through(int[] representative) {
        return costs -> {
            var all = new double[representative.length];
            Arrays.setAll(all, s -> costs[representative[s]]);
            double[] worst = distribution(all);
            var merged = new double[costs.length];
            for (int s = 0; s < representative.length; s++) {
                merged[representative[s]] += worst[s];
            }
            return merged;
        };
    }

    private static void requireDistribution(double[] worst, int count) {
        double sum = 0;
        double least = 0;
        for (double probability : worst) {
            sum += probability;
            least = Math.min(least, probability);
        }
        if (worst.length != count
                || !(Math.abs(sum - 1) <= Tolerances.WORST_CASE_SUM)
                || least < -Tolerances.NEGATIVE_PROBABILITY) {
            Validation.of("Ambiguity set")
                    .require(worst.length == count, "the number of probabilities returned", worst.length, "" + count)
                    .require(
                            Math.abs(sum - 1) <= Tolerances.WORST_CASE_SUM,
                            "the sum of the probabilities returned",
                            sum,
                            "1")
                    .require(
                            least >= -Tolerances.NEGATIVE_PROBABILITY,
                            "the least probability returned",
                            least,
                            "0 or more")
                    .throwIfInvalid();
        }
        Arrays.setAll(worst, s -> Math.max(0, worst[s]));
    }
}
