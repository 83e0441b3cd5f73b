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
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.PeriodSettlement;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.internal.writer.Trait;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Hands out what a plan leaves unused of its shared caps.
 *
 * <p>A scenario without weight in the worst case does not bear on the optimum, so its allowance is arbitrary, and may force
 * it to a dear operation though the cap is slack. The spare is first shared evenly, and all scenarios are operated
 * again. Those that may want more are then offered all that is left, one after another. None gets dearer, so the plan's
 * bounds still hold.
 */
public final class SpareAllowances {

    private final Dro<SizingStage, Scenario, OperatingStage> problem;
    private final Map<Variable, Double> firstStage;
    private final SizingStage sizes;
    private final Usage usage;
    private final SolveOptions options;

    private SpareAllowances(
            Dro<SizingStage, Scenario, OperatingStage> problem,
            Solution<OperatingStage> solution,
            SolveOptions options) {
        this.problem = problem;
        this.options = options;
        this.sizes = problem.problem().decisions();
        this.firstStage = new LinkedHashMap<>(solution.design());
        this.usage = new Usage(sizes, solution.outcomes());
    }

    /** Returns the operation of the periods, which is the solution's unless it could be made cheaper. */
    public static List<Outcome<OperatingStage>> handOut(
            Dro<SizingStage, Scenario, OperatingStage> problem,
            Solution<OperatingStage> solution,
            SolveOptions options,
            Consumer<String> warnings) {

        var spare = new SpareAllowances(problem, solution, options);
        Formulation formulation = spare.sizes.formulation();
        // Linked days are weighed one by one, so the engine hands the spare to those without weight itself.
        if (formulation.weighing().daySteps().isEmpty() && spare.offer(formulation.periods())) {
            spare.wantingMore().stream()
                    .takeWhile(any -> TimeLimit.reached().isEmpty())
                    .forEach(period -> spare.offer(List.of(period)));
            TimeLimit.reached()
                    .ifPresent(
                            any -> warnings.accept(
                                    "The solve was stopped before the scenarios without weight in the worst case were operated at"
                                            + " their least cost. The plan and its bounds hold, but its nominal figures may be too high."));
        }
        return spare.usage.outcomes();
    }

    /** Shares all spare evenly among some periods, and operates them again. Returns whether there was any for them. */
    private boolean offer(List<Scenario> periods) {
        Set<Scenario> offered = Set.copyOf(periods);
        var takers = new LinkedHashSet<Scenario>();
        for (PeriodSettlement settlement : sizes.settlements()) {
            for (PeriodSettlement.SharedCap cap : settlement.sharedCaps()) {
                List<Slice> slices = cap.allowances().keySet().stream()
                        .filter(slice -> offered.contains(slice.scenario()))
                        .toList();
                double spare = slices.isEmpty() ? 0 : usage.spare(settlement, cap);
                if (spare > 0) {
                    double more =
                            spare / slices.stream().mapToDouble(Slice::weight).sum();
                    cap.allowances().forEach((slice, allowance) -> {
                        double amount = usage.used(settlement, slice) + (offered.contains(slice.scenario()) ? more : 0);
                        firstStage.put(allowance, Math.max(allowance.lower(), Math.min(allowance.upper(), amount)));
                    });
                    slices.forEach(slice -> takers.add(slice.scenario()));
                }
            }
        }
        if (!takers.isEmpty()) {
            operate(List.copyOf(takers));
        }
        return !takers.isEmpty();
    }

    /** Returns the periods that use all of an allowance. Where a unit switches, any may need more than it can use so far. */
    private Set<Scenario> wantingMore() {
        boolean switches = sizes.formulation().traits().stream().anyMatch(Trait.Switches.class::isInstance);
        var wanting = new LinkedHashSet<Scenario>();
        for (PeriodSettlement settlement : sizes.settlements()) {
            settlement
                    .sharedCaps()
                    .forEach(cap -> cap.allowances().forEach((slice, allowance) -> {
                        double allowed = firstStage.getOrDefault(allowance, 0.0);
                        double used = usage.used(settlement, slice);
                        if (allowed < allowance.upper()
                                && (switches || used >= allowed - Tolerances.DESIGN * (1 + Math.abs(allowed)))) {
                            wanting.add(slice.scenario());
                        }
                    }));
        }
        return wanting;
    }

    private void operate(List<Scenario> periods) {
        List<Outcome<OperatingStage>> found = Dro.minimize(problem.problem())
                .over(Scenarios.equallyLikely(periods).named(Scenario::name))
                .evaluate(firstStage, options);
        for (int s = 0; s < found.size(); s++) {
            double before = usage.of(periods.get(s)).cost();
            if (found.get(s).isFeasible() && found.get(s).cost() < before - Tolerances.DESIGN * Math.abs(before)) {
                usage.replace(periods.get(s), found.get(s));
            }
        }
    }
}
