package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.search.bounds.Stall;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Finds the variable whose range holds the cuts down, as strong branching does. On a few scenarios, it compares the
 * cuts for a box that is a single design with those for a box in which one variable is free.
 */
final class Probe {
    private static final int SCENARIOS = 8;

    private final Decomposition problem;
    private final Stall stall;
    private final double slack;
    private final TrialPoint trial;
    private final Map<Integer, Integer> draws = new TreeMap<>();

    /**
     * What the width of a box costs.
     *
     * @param asItIs the share of the integrality gaps that new cuts close within the box
     * @param atBest the same within a box that is a single design
     * @param variable the one that costs most, unless none costs anything
     */
    record Blame(double asItIs, double atBest, OptionalInt variable) {}

    Probe(Decomposition problem, Stall stall, double slack) {
        this.problem = problem;
        this.stall = stall;
        this.slack = slack;
        var design = new double[problem.box().size()];
        Arrays.setAll(design, j -> problem.box().clamp(j, stall.trial().design()[j]));
        this.trial = TrialPoint.at(design);
        // Each scenario is drawn in proportion to its gap.
        double sum = 0;
        double stride = stall.gaps().total() / SCENARIOS;
        for (int s : problem.subproblems().order()) {
            long before = Math.round(sum / stride);
            sum += stall.gaps().weighted().getOrDefault(s, 0.0);
            if (Math.round(sum / stride) > before) {
                draws.put(s, (int) (Math.round(sum / stride) - before));
            }
        }
    }

    /** By the lift-and-project cuts. */
    Blame ofRelaxation() {
        return blame(box ->
                problem.subproblems().within(box).relax(trial, draws::containsKey, slack / 4).entrySet().stream()
                        .filter(entry -> entry.getValue() instanceof RelaxedRecourse.Optimal)
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                entry -> ((RelaxedRecourse.Optimal) entry.getValue()).optimality())));
    }

    /** By the Lagrangian cuts. */
    Blame ofLagrangian() {
        var slopes = new TreeMap<Integer, double[]>();
        draws.keySet()
                .forEach(s -> slopes.put(
                        s,
                        ((RelaxedRecourse.Optimal) Objects.requireNonNull(
                                        stall.relaxations().get(s)))
                                .optimality()
                                .slope()));
        return blame(box -> problem.subproblems().within(box).lift(slopes, new GapLimit(0, slack)));
    }

    private Blame blame(Function<Limits, Map<Integer, Cut>> cutsWithin) {
        Limits point = Limits.at(trial.design());
        Limits box = problem.box();
        double all = recovered(cutsWithin.apply(point));
        double none = recovered(cutsWithin.apply(box));
        OptionalInt worst = OptionalInt.empty();
        double most = 0.01;
        for (int j = 0; j < box.size(); j++) {
            if (box.width(j) <= Tolerances.INTEGER_PRECISION * (1 + Math.abs(trial.design()[j]))) {
                continue;
            }
            // A variable may do harm by itself, or only together with another.
            double alone = all - recovered(cutsWithin.apply(point.with(j, box.lower()[j], box.upper()[j])));
            double loss = alone + recovered(cutsWithin.apply(box.with(j, trial.design()[j], trial.design()[j]))) - none;
            if (loss > most) {
                most = loss;
                worst = OptionalInt.of(j);
            }
        }
        return new Blame(none, all, worst);
    }

    /** The share of the drawn scenarios' gaps that their new cuts close. */
    private double recovered(Map<Integer, Cut> cuts) {
        double sum = 0;
        for (Map.Entry<Integer, Integer> draw : draws.entrySet()) {
            int s = draw.getKey();
            Cut cut = cuts.get(s);
            double gap = stall.gaps().weighted().getOrDefault(s, 0.0)
                    / stall.gaps().worst().orElseThrow()[s];
            sum += cut == null
                    ? 0
                    : draw.getValue()
                            * Math.max(
                                    0,
                                    Math.min(
                                            1,
                                            (cut.at(trial)
                                                            - problem.cuts()
                                                                    .best(s, trial)
                                                                    .at(trial))
                                                    / gap));
        }
        return sum / SCENARIOS;
    }
}
