package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every cut found so far. They hold all over one box of designs, and a master takes those that it needs. */
public final class CutPool {
    /** Of the scenarios that are infeasible at a trial point, this many of the worst are solved first from then on. */
    private static final int NEW_CRITICAL = 3;

    private static final int MOST_KINDS = 16;

    private final List<List<Cut>> optimality;
    private final List<FeasibilityCut> feasibilityCuts = new ArrayList<>();
    private final BitSet critical = new BitSet();

    /** A feasibility cut, scaled so that its steepest slope is 1. */
    public record FeasibilityCut(int scenario, Cut cut) {
        boolean excludes(TrialPoint trial) {
            return cut.at(trial) > Tolerances.ROUNDING * Vectors.magnitude(cut.slope(), trial.design());
        }
    }

    CutPool(int scenarios) {
        optimality = Stream.<List<Cut>>generate(ArrayList::new).limit(scenarios).toList();
    }

    /** A pool that starts with the same cuts, for a narrower box of designs. */
    CutPool copy() {
        var copy = new CutPool(optimality.size());
        IntStream.range(0, optimality.size())
                .forEach(s -> copy.optimality.get(s).addAll(optimality.get(s)));
        copy.feasibilityCuts.addAll(feasibilityCuts);
        copy.critical.or(critical);
        return copy;
    }

    /** Keeps the cuts of some relaxations, and returns whether all were feasible. */
    public boolean addAll(TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations) {
        var fresh = new ArrayList<FeasibilityCut>();
        relaxations.forEach((scenario, relaxation) -> {
            if (relaxation instanceof RelaxedRecourse.Optimal feasible) {
                add(scenario, feasible.optimality(), trial);
            } else if (relaxation instanceof RelaxedRecourse.Infeasible refused) {
                refused.feasibility().forEach(cut -> fresh.add(new FeasibilityCut(scenario, normalized(cut))));
                if (!bounds(scenario)) {
                    refused.optimality().ifPresent(optimality.get(scenario)::add);
                }
            }
        });
        feasibilityCuts.addAll(fresh);
        // Scenarios whose cuts have other variables fail for other reasons, so the worst of each kind is wanted.
        var kinds = new HashSet<BitSet>();
        fresh.sort(Comparator.comparingDouble(cut -> -cut.cut().at(trial)));
        for (int k = 0; k < fresh.size() && kinds.size() < MOST_KINDS; k++) {
            if (kinds.add(fresh.get(k).cut().support()) || k < NEW_CRITICAL) {

                critical.set(fresh.get(k).scenario());
            }
        }

        return fresh.isEmpty();
    }

    public boolean bounds(int scenario) {
        return !optimality.get(scenario).isEmpty();
    }

    /** Whether the scenario was among the most infeasible at some trial point. */
    public boolean isCritical(int scenario) {
        return critical.get(scenario);
    }

    /** The scenario's highest cut at the trial. It must have one. */
    public Cut best(int scenario, TrialPoint trial) {
        List<Cut> cuts = optimality.get(scenario);
        Cut best = cuts.get(0);
        double highest = best.at(trial);
        for (int k = 1; k < cuts.size(); k++) {
            double value = cuts.get(k).at(trial);
            if (value >= highest) {
                highest = value;
                best = cuts.get(k);
            }
        }
        return best;
    }

    /** Whether a trial meets every feasibility cut. */
    public boolean allows(TrialPoint trial) {
        return feasibilityCuts.stream().noneMatch(cut -> cut.excludes(trial));
    }

    public List<FeasibilityCut> feasibilityCuts() {
        return feasibilityCuts;
    }

    /** Keeps an optimality cut if it is the scenario's highest at the trial, and returns by how much. */
    public double add(int scenario, Cut cut, TrialPoint trial) {
        double gain = bounds(scenario) ? cut.at(trial) - best(scenario, trial).at(trial) : Double.POSITIVE_INFINITY;
        if (gain > 0) {
            optimality.get(scenario).add(cut);
        }
        return Math.max(0, gain);
    }

    private static Cut normalized(Cut cut) {
        int steepest = Vectors.largest(cut.slope(), 0);
        if (steepest < 0) {
            return new Cut(1, cut.slope());
        }
        double size = Math.abs(cut.slope()[steepest]);
        return new Cut(
                cut.constant() / size,
                Arrays.stream(cut.slope()).map(slope -> slope / size).toArray());
    }
}
