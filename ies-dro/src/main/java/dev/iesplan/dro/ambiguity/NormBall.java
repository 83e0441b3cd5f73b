package dev.iesplan.dro.ambiguity;

import static dev.iesplan.dro.error.Validation.text;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** ‖p − p⁰‖₁ ≤ θ1 and ‖p − p⁰‖∞ ≤ θ∞. Its worst member moves probability from the cheapest scenarios to the dearest. */
record NormBall(Radii radii) implements LinearAmbiguity {
    static final double WIDEST_THETA_1 = 2;
    static final double WIDEST_THETA_INF = 1;

    @Override
    public double[] worstCase(double[] nominal, double[] costs) {
        ScenarioCosts.check(nominal, costs);
        double[] worst = nominal.clone();
        if (isNominal()) {
            return worst;
        }
        int[] order = ScenarioCosts.highestFirst(costs);
        double budget = radii.theta1() / 2;
        int dear = 0;
        double room = radii.thetaInf();
        for (int cheap = order.length - 1; cheap > dear && budget > 0; cheap--) {
            int giver = order[cheap];
            double spare = Math.min(radii.thetaInf(), nominal[giver]);
            while (spare > 0 && budget > 0 && costs[order[dear]] > costs[giver]) {
                double moved = Math.min(budget, Math.min(room, spare));
                worst[order[dear]] += moved;
                worst[giver] -= moved;
                budget -= moved;
                spare -= moved;
                room -= moved;
                if (room == 0) {
                    dear++;
                    room = radii.thetaInf();
                }
            }
        }
        return worst;
    }

    @Override
    public Expression worstMean(Model model, double[] nominal, List<? extends Expression> costs) {
        Expression mean = ScenarioCosts.mean(nominal, costs);
        if (isNominal()) {
            return mean;
        }
        Variable level = model.variable("cost_level", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        Variable band = model.nonNegative("cost_band");
        mean = mean.plus(band.times(radii.theta1()));
        for (int s = 0; s < nominal.length; s++) {
            Variable above = model.nonNegative("above_band_" + (s + 1));
            Variable below = model.nonNegative("below_band_" + (s + 1));
            model.require("weight_gained_" + (s + 1), costs.get(s).atMost(Expression.sum(level, band, above)));
            model.require(
                    "weight_lost_" + (s + 1),
                    costs.get(s).atLeast(level.minus(band).minus(below)));
            mean = mean.plus(above.times(radii.thetaInf())).plus(below.times(Math.min(radii.thetaInf(), nominal[s])));
        }
        return mean;
    }

    @Override
    public String toString() {
        if (isNominal()) {
            return "nominal";
        }
        String oneNorm = "1-norm within " + rounded(radii.theta1());
        String infinityNorm = "infinity-norm within " + rounded(radii.thetaInf());
        if (radii.thetaInf() >= WIDEST_THETA_INF) {
            return radii.theta1() >= WIDEST_THETA_1 ? "robust" : oneNorm;
        }
        return radii.theta1() >= WIDEST_THETA_1 ? infinityNorm : oneNorm + " and " + infinityNorm;
    }

    private static String rounded(double radius) {
        return text(BigDecimal.valueOf(radius).round(new MathContext(6)).doubleValue());
    }

    private boolean isNominal() {
        return radii.theta1() == 0 || radii.thetaInf() == 0;
    }
}
