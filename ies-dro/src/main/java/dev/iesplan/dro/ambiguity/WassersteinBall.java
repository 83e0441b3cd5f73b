package dev.iesplan.dro.ambiguity;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The distributions that are reached by carrying probability between scenarios, with Σ probability × distance at most
 * a radius.
 *
 * <p>The worst is the linear relaxation of a multiple-choice knapsack. Each scenario's probability only ever goes to a
 * corner of the upper concave hull of (distance, cost), and the steps along all hulls are taken steepest first.
 */
final class WassersteinBall implements LinearAmbiguity {
    private final double radius;
    private final double[][] distances;

    WassersteinBall(double radius, double[][] distances) {
        var check = Validation.of("Wasserstein set").nonNegative("radius", radius);
        check.throwIfInvalid();
        this.radius = radius;
        this.distances = new double[distances.length][];
        for (int from = 0; from < distances.length; from++) {
            double[] row = distances[from].clone();
            check.require(
                            row.length == distances.length,
                            "the number of distances from scenario " + (from + 1),
                            row.length,
                            distances.length + ", one to each scenario")
                    .throwIfInvalid();
            for (int to = 0; to < row.length; to++) {
                if (!Double.isFinite(row[to]) || row[to] < 0) {
                    check.nonNegative("the distance from scenario " + (from + 1) + " to " + (to + 1), row[to]);
                }
            }
            check.require(row[from] == 0, "the distance from scenario " + (from + 1) + " to itself", row[from], "0")
                    .throwIfInvalid();
            this.distances[from] = row;
        }
    }

    @Override
    public double[] worstCase(double[] nominal, double[] costs) {
        ScenarioCosts.check(nominal, costs);
        ScenarioCosts.checkCount("the number of rows of distances", distances.length, nominal.length);
        int[] dearestFirst = ScenarioCosts.highestFirst(costs);
        var destinations = new int[nominal.length];
        var steps = new ArrayList<Step>();
        var hull = new int[nominal.length];
        for (int source = 0; source < nominal.length; source++) {
            int corners = hull(source, dearestFirst, costs, hull);
            destinations[source] = hull[corners - 1];
            for (int corner = corners - 1; corner > 0; corner--) {
                steps.add(new Step(source, hull[corner - 1], gain(source, hull[corner], hull[corner - 1], costs)));
            }
        }
        steps.sort(Comparator.comparingDouble(Step::gain).reversed());

        var worst = new double[nominal.length];
        double[] carried = nominal.clone();
        double budget = radius;
        for (Step step : steps) {
            int source = step.source();
            double length = distances[source][step.to()] - distances[source][destinations[source]];
            if (carried[source] * length > budget) {
                worst[step.to()] = Math.min(carried[source], budget / length);
                carried[source] -= worst[step.to()];
                break;
            }
            budget -= carried[source] * length;
            destinations[source] = step.to();
        }
        for (int source = 0; source < nominal.length; source++) {
            worst[destinations[source]] += carried[source];
        }
        return worst;
    }

    /** Fills in the hull's corners, from the dearest to the one at distance 0, and returns how many there are. */
    private int hull(int source, int[] dearestFirst, double[] costs, int[] hull) {
        double[] distance = distances[source];
        int corners = 0;
        for (int candidate : dearestFirst) {
            if (corners > 0 && distance[candidate] >= distance[hull[corners - 1]]) {
                continue;
            }
            if (corners == 1 && costs[candidate] == costs[hull[0]]) {
                corners = 0;
            }
            while (corners > 1
                    && gain(source, candidate, hull[corners - 1], costs)
                            <= gain(source, hull[corners - 1], hull[corners - 2], costs)) {
                corners--;
            }
            hull[corners++] = candidate;
            if (distance[candidate] == 0) {
                break;
            }
        }
        return corners;
    }

    private double gain(int source, int near, int far, double[] costs) {
        return (costs[far] - costs[near]) / (distances[source][far] - distances[source][near]);
    }

    @Override
    public Expression worstMean(Model model, double[] nominal, List<? extends Expression> costs) {
        ScenarioCosts.checkCount("the number of costs", costs.size(), nominal.length);
        ScenarioCosts.checkCount("the number of rows of distances", distances.length, nominal.length);
        Variable toll = model.nonNegative("distance_price");
        Expression mean = toll.times(radius);
        for (int from = 0; from < nominal.length; from++) {
            Variable reach =
                    model.variable("worst_from_" + (from + 1), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            for (int to = 0; to < nominal.length; to++) {
                model.require(
                        "carry_" + (from + 1) + "_to_" + (to + 1),
                        reach.atLeast(costs.get(to).minus(toll.times(distances[from][to]))));
            }
            mean = mean.plus(reach.times(nominal[from]));
        }
        return mean;
    }

    @Override
    public String toString() {
        return "Wasserstein distance within " + Validation.text(radius);
    }

    /** Carries a source's probability one corner further, which adds {@code gain} to the cost per unit of distance. */
    private record Step(int source, int to, double gain) {}
}
