package dev.iesplan.dro.internal.decomposition.scenarios;

import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.master.Master;
import dev.iesplan.dro.internal.decomposition.master.ScenarioSample;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition.Centre;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition.Round;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import java.util.Optional;

/**
 * Finds where Benders decomposition starts, by solving a problem of a few representative scenarios. That proves
 * nothing, but its cuts are valid and stay.
 */
public final class ScenarioReduction {
    private static final int SCENARIOS_PER_REPRESENTATIVE = 8;
    private static final int LEAST_REPRESENTATIVES = 4;
    private static final double GAP = 2e-3;

    private ScenarioReduction() {}

    /** The best design for the representatives of so many scenarios, itself started from fewer. */
    public static Optional<double[]> startFor(int scenarios, Decomposition problem) {
        int size = scenarios / SCENARIOS_PER_REPRESENTATIVE;
        if (size < LEAST_REPRESENTATIVES) {
            return Optional.empty();
        }
        ScenarioSample sample =
                ScenarioSample.representatives(problem.subproblems().order(), size, problem.worstCase());
        try (Master master = problem.master(sample)) {
            // Representatives that have been solved before have cuts enough to need no start.
            boolean hasCuts = master.isReady();
            var benders = new BendersDecomposition(
                    problem, sample, master, () -> hasCuts ? Optional.empty() : startFor(size, problem));
            var gapLimit =
                    new GapLimit(GAP, GAP * problem.subproblems().costScale().unit());
            Round round;
            do {
                round = benders.advance(gapLimit);
            } while (round instanceof Round.Improving);
            return benders.centre().map(Centre::design);
        }
    }
}
