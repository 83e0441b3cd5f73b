package dev.iesplan.dro.ambiguity;

import static dev.iesplan.dro.error.Validation.text;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.List;

/** p = (1 − weight) p⁰ + weight q, with q ≤ p⁰ / (1 − confidence). The worst q fills the dearest scenarios first. */
record MeanCvar(double cvarWeight, double confidence) implements LinearAmbiguity {
    MeanCvar {
        Validation.of("CVaR")
                .share("cvarWeight", cvarWeight)
                .shareBelowOne("confidence", confidence)
                .throwIfInvalid();
    }

    @Override
    public double[] worstCase(double[] nominal, double[] costs) {
        ScenarioCosts.check(nominal, costs);
        var worst = new double[nominal.length];
        double unplaced = 1;
        for (int s : ScenarioCosts.highestFirst(costs)) {
            double tail = Math.min(unplaced, nominal[s] / (1 - confidence));
            unplaced -= tail;
            worst[s] = (1 - cvarWeight) * nominal[s] + cvarWeight * tail;
        }
        return worst;
    }

    @Override
    public Expression worstMean(Model model, double[] nominal, List<? extends Expression> costs) {
        Expression mean = ScenarioCosts.mean(nominal, costs);
        if (confidence == 0) {
            // The value at risk could fall without end, at a profit if the probabilities were rounded down.
            return mean;
        }
        Variable valueAtRisk = model.variable("value_at_risk", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Expression cvar = valueAtRisk;
        for (int s = 0; s < nominal.length; s++) {
            Variable excess = model.nonNegative("excess_" + (s + 1));
            model.require("tail_" + (s + 1), costs.get(s).atMost(valueAtRisk.plus(excess)));
            cvar = cvar.plus(excess.times(nominal[s] / (1 - confidence)));
        }
        return mean.times(1 - cvarWeight).plus(cvar.times(cvarWeight));
    }

    @Override
    public String toString() {
        String cvar = "CVaR at confidence " + text(confidence);
        return cvarWeight == 1 ? cvar : "mean and, with weight " + text(cvarWeight) + ", " + cvar;
    }
}
