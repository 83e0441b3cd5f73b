package dev.iesplan.dro.internal.decomposition.scenarios;

import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.search.bounds.IntegralityGaps;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A design at which the integrality gaps of many scenarios, and not a lack of Benders cuts, keep the bounds apart. */
public record ScenarioStall(
        TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations, IntegralityGaps gaps, List<Integer> largest) {
    /** So many scenarios simply enter the master. */
    private static final int FEW = 4;

    /**
     * Returns one, unless a few scenarios hold all of the gaps but the slack.
     */
    public static Optional<ScenarioStall> of(
            TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations, IntegralityGaps gaps, double slack) {
        return Optional.of(new ScenarioStall(trial, relaxations, gaps, gaps.largest(slack, s -> true)))
                .filter(stall -> gaps.worst().isPresent() && stall.largest.size() > FEW);
    }
}
