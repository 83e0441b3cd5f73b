package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Re-adds a plan of the reference park from its reported flows and the raw parameters. It uses none of the library's
 * equations, and takes from the library only the figures that it checks.
 */
final class Audit {
    private final Map<String, String> parameters;

    Audit(Map<String, String> parameters) {
        this.parameters = parameters;
    }

    void check(Plan plan, double theta1, double thetaInf) {
        var findings = new ArrayList<String>();
        Map<String, Double> capacities = plan.design().capacities();
        double[] weights = plan.worstCase().probabilities();
        var costs = new HashMap<>(Map.of("investment", investment(capacities)));
        var dayCosts = new double[weights.length];
        double emissions = 0;
        for (int s = 0; s < weights.length; s++) {
            var day = new DayAudit(parameters, capacities, plan.dispatch(s));
            findings.addAll(day.findings());
            double weight = weights[s];
            day.costs().forEach((kind, cost) -> costs.merge(kind, weight * cost, Double::sum));
            dayCosts[s] = sum(day.costs());
            emissions += weight * day.emissions();
        }
        var reported = new HashMap<String, Double>();
        plan.costs().byKind().forEach((kind, cost) -> reported.put(kind.name(), cost));
        costs.forEach((kind, cost) -> {
            if (Math.abs(cost - reported.getOrDefault(kind, 0.0)) > 0.01) {
                findings.add(kind + " is reported as " + reported.get(kind) + ", but adds up to " + cost);
            }
        });
        assertThat(findings).isEmpty();
        assertThat(List.of(plan.cost(), sum(reported), sum(plan.costs().byUnit())))
                .allSatisfy(total -> assertThat(total).isCloseTo(sum(costs), within(0.01)));
        assertThat(plan.emissions()).isCloseTo(emissions, within(0.01));
        assertThat(plan.cost())
                .as("the cost under the worst weights")
                .isCloseTo(investment(capacities) + worstMean(plan, dayCosts, theta1, thetaInf), within(0.01));
    }

    /** Checks a plan over one period, in which every store's level must add up across the blocks' edges. */
    void checkPeriod(Plan plan) {
        Evaluation period = plan.nominal().byPeriod();
        var audit = new DayAudit(parameters, plan.design().capacities(), period.dispatch(0));
        double cost = investment(plan.design().capacities())
                + sum(audit.costs()) * 24 / period.scenarios().meanHours();

        assertThat(audit.findings()).isEmpty();
        assertThat(plan.nominal().cost() * 24 / plan.scenarios().meanHours()).isCloseTo(cost, within(0.01));
    }

    private double investment(Map<String, Double> capacities) {
        assertThat(capacities).hasSize(12);
        double rate = number("discountRate");
        double total = 0;
        for (var unit : capacities.entrySet()) {
            assertThat(unit.getValue()).as(unit.getKey()).isBetween(0.0, number(unit.getKey() + ".max"));
            double presentValue = IntStream.rangeClosed(1, (int) number(unit.getKey() + ".life"))
                    .mapToDouble(year -> Math.pow(1 + rate, -year))
                    .sum();
            total += unit.getValue() * number(unit.getKey() + ".cost") / presentValue / 365;
        }
        return total;
    }

    /** Moves weight from the cheapest group to the dearest while the radii allow. Days are equally likely. */
    private static double worstMean(Plan plan, double[] dayCosts, double theta1, double thetaInf) {
        int groups = plan.scenarios().groupCount();
        var days = new double[groups];
        var totals = new double[groups];
        for (int s = 0; s < dayCosts.length; s++) {
            days[plan.scenarios().groupOf(s)]++;
            totals[plan.scenarios().groupOf(s)] += dayCosts[s];
        }
        int[] order = IntStream.range(0, groups)
                .boxed()
                .sorted(Comparator.comparingDouble(g -> totals[g] / days[g]))
                .mapToInt(g -> g)
                .toArray();
        double[] canGive = Arrays.stream(days)
                .map(n -> Math.min(thetaInf, n / dayCosts.length))
                .toArray();
        double[] canTake = Arrays.stream(days).map(n -> thetaInf).toArray();
        double mean = Arrays.stream(dayCosts).average().orElseThrow();
        double budget = theta1 / 2;
        for (int low = 0, high = groups - 1; low < high && budget > 0; ) {
            int from = order[low];
            int to = order[high];
            double moved = Math.min(budget, Math.min(canGive[from], canTake[to]));
            mean += moved * (totals[to] / days[to] - totals[from] / days[from]);
            budget -= moved;
            canGive[from] -= moved;
            canTake[to] -= moved;
            low += canGive[from] <= 0 ? 1 : 0;
            high -= canTake[to] <= 0 ? 1 : 0;
        }
        return mean;
    }

    private double number(String key) {
        return Double.parseDouble(parameters.get(key));
    }

    private static double sum(Map<String, Double> parts) {
        return parts.values().stream().mapToDouble(part -> part).sum();
    }
}
