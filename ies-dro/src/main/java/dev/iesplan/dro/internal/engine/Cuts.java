package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.recourse.Cut;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.recourse.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every cut found so far. They hold for the whole solve; a master takes those that it needs. */
final class Cuts {
    /** Of the scenarios that refuse a trial, this many of the worst are tried first from then on. */
    private static final int NEW_SUSPECTS = 3;

    private final List<List<Cut>> optimality;
    private final List<Refusal> refusals = new ArrayList<>();
    private final BitSet suspects = new BitSet();

    /** A feasibility cut, scaled so that its steepest slope is 1. */
    record Refusal(int scenario, Cut cut) {
        boolean excludes(Trial trial) {
            return cut.at(trial) > 1e-12 * Vectors.magnitude(cut.slope(), trial.design());
        }
    }

    Cuts(int scenarios) {
        optimality = Stream.<List<Cut>>generate(ArrayList::new).limit(scenarios).toList();
    }

    /** Keeps what the probes found, and returns whether the trial served them all. */
    boolean learn(Trial trial, Map<Integer, Probe> probes) {
        var fresh = new ArrayList<Refusal>();
        probes.forEach((scenario, probe) -> {
            if (probe instanceof Probe.Served served) {
                add(scenario, served.optimality(), trial);
            } else if (probe instanceof Probe.Refused refused) {
                fresh.add(new Refusal(scenario, normalized(refused.feasibility())));
                if (!bounds(scenario)) {
                    refused.optimality().ifPresent(optimality.get(scenario)::add);
                }
            }
        });
        refusals.addAll(fresh);
        fresh.stream()
                .sorted(Comparator.comparingDouble(refusal -> -refusal.cut().at(trial)))
                .limit(NEW_SUSPECTS)
                .forEach(refusal -> suspects.set(refusal.scenario()));
        return fresh.isEmpty();
    }

    boolean bounds(int scenario) {
        return !optimality.get(scenario).isEmpty();
    }

    /** Whether the scenario was among the worst served by some trial. */
    boolean isSuspect(int scenario) {
        return suspects.get(scenario);
    }

    /** The scenario's highest cut at the trial. It must have one. */
    Cut best(int scenario, Trial trial) {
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
    boolean allows(Trial trial) {
        return refusals.stream().noneMatch(refusal -> refusal.excludes(trial));
    }

    List<Refusal> refusals() {
        return refusals;
    }

    /** Keeps an optimality cut if it is the scenario's highest at the trial, and returns by how much. */
    double add(int scenario, Cut cut, Trial trial) {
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
