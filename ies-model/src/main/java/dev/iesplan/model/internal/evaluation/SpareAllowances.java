package dev.iesplan.model.internal.evaluation;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.PeriodSettlement;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.unit.Flow;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Hands out what a plan leaves unused of its shared caps.
 *
 * <p>A scenario without weight in the worst case does not bear on the optimum, so its allowance is arbitrary, and may force
 * it to a dear operation though the cap is slack. Each round shares the spare evenly among the scenarios that used all that
 * they had, and operates them again. None gets dearer, so the plan's bounds still hold.
 */
public final class SpareAllowances {
    private static final int MOST_ROUNDS = 8;

    /** A spare below this share of what a cap holds is not worth a solve. */
    private static final double LEAST_SPARE = 1e-6;

    private final Dro<SizingStage, Scenario, OperatingStage> problem;
    private final Map<Variable, Double> firstStage;
    private final Map<Scenario, Outcome<OperatingStage>> outcomes = new LinkedHashMap<>();
    private final Map<Scenario, OperatingStage> stages = new HashMap<>();

    private SpareAllowances(Dro<SizingStage, Scenario, OperatingStage> problem, Solution<OperatingStage> solution) {
        this.problem = problem;
        this.firstStage = new LinkedHashMap<>(solution.design());
    }

    /** Returns the operation of the periods, which is the solution's unless it could be made cheaper. */
    public static List<Outcome<OperatingStage>> handOut(
            Dro<SizingStage, Scenario, OperatingStage> problem,
            Solution<OperatingStage> solution,
            SolveOptions options,
            Consumer<String> warnings) {
        List<Scenario> periods = problem.problem().decisions().formulation().periods();
        var spare = new SpareAllowances(problem, solution);
        IntStream.range(0, periods.size())
                .forEach(s ->
                        spare.outcomes.put(periods.get(s), solution.outcomes().get(s)));
        boolean gains = true;
        for (int round = 0; round < MOST_ROUNDS && gains; round++) {
            Set<Scenario> takers = spare.allot(round == 0);
            gains = spare.operate(takers, options);
            if (!takers.isEmpty() && TimeLimit.reached().isPresent()) {
                warnings.accept(
                        "The solve was stopped before the scenarios without weight in the worst case were operated at"
                                + " their least cost. The plan and its bounds hold, but its nominal figures may be too high.");
                break;
            }
        }
        return periods.stream().map(spare.outcomes::get).toList();
    }

    /** Sets each allowance to what is used plus a part of the spare, and returns the scenarios that got any. */
    private Set<Scenario> allot(boolean toAll) {
        var takers = new LinkedHashSet<Scenario>();
        for (PeriodSettlement settlement : problem.problem().decisions().settlements()) {
            for (PeriodSettlement.SharedCap cap : settlement.sharedCaps()) {
                var used = new LinkedHashMap<Slice, Double>();
                cap.slices().forEach(slice -> used.put(slice, used(settlement, slice)));
                double spare = cap.most() - weighted(used.keySet(), slice -> used.getOrDefault(slice, 0.0));
                double noise = LEAST_SPARE * weighted(used.keySet(), slice -> Math.abs(used.getOrDefault(slice, 0.0)));
                Set<Slice> tight = cap.slices().stream()
                        .filter(slice -> cap.allowances().containsKey(slice)
                                && (toAll
                                        || used.getOrDefault(slice, 0.0)
                                                >= firstStage.getOrDefault(
                                                                cap.allowances().get(slice), 0.0)
                                                        - noise))
                        .collect(Collectors.toCollection(LinkedHashSet::new));
                if (spare > noise && !tight.isEmpty()) {
                    double more = spare / weighted(tight, slice -> 1);
                    cap.allowances().forEach((slice, allowance) -> {
                        double amount = used.getOrDefault(slice, 0.0) + (tight.contains(slice) ? more : 0);
                        firstStage.put(allowance, Math.max(allowance.lower(), Math.min(allowance.upper(), amount)));
                    });
                    tight.forEach(slice -> takers.add(slice.scenario()));
                }
            }
        }
        return takers;
    }

    /** Returns whether any of them got cheaper. */
    private boolean operate(Set<Scenario> takers, SolveOptions options) {
        if (takers.isEmpty()) {
            return false;
        }
        Iterator<Outcome<OperatingStage>> found = Dro.minimize(problem.problem())
                .over(Scenarios.equallyLikely(List.copyOf(takers)).named(Scenario::name))
                .evaluate(firstStage, options)
                .iterator();
        boolean gains = false;
        for (Scenario scenario : takers) {
            Outcome<OperatingStage> outcome = found.next();
            double before = Objects.requireNonNull(outcomes.get(scenario)).cost();
            if (outcome.isFeasible() && outcome.cost() < before - Tolerances.DESIGN * Math.abs(before)) {
                outcomes.put(scenario, outcome);
                stages.remove(scenario);
                gains = true;
            }
        }
        return gains;
    }

    private double used(PeriodSettlement settlement, Slice slice) {
        Outcome<OperatingStage> outcome = Objects.requireNonNull(outcomes.get(slice.scenario()));
        Flow flow = stages.computeIfAbsent(slice.scenario(), any -> outcome.decisions())
                .metered()
                .get(settlement);
        return flow == null ? 0 : outcome.value(flow.total(slice.span()));
    }

    private static double weighted(Set<Slice> slices, ToDoubleFunction<Slice> figure) {
        return slices.stream()
                .mapToDouble(slice -> slice.weight() * figure.applyAsDouble(slice))
                .sum();
    }
}
