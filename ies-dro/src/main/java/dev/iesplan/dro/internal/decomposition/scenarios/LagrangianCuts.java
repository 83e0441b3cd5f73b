package dev.iesplan.dro.internal.decomposition.scenarios;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.run.Log;
import java.util.Map;
import java.util.SortedMap;

/**
 * Lagrangian cuts, for the gap that no cut within a step can close. The multiplier λ is the slope of the Benders cut,
 * which makes them the strengthened Benders cuts of Zou, Ahmed and Sun (2019):
 *
 * <pre>
 * Q(x) ≥ λ·x + least of (Q(z) − λ·z) over z in the box
 * </pre>
 */
public final class LagrangianCuts {
    private static final Log LOG = Log.of(LagrangianCuts.class);

    private LagrangianCuts() {}

    /** Lifts the cuts of a stall to within a slack of what is possible, and returns how much of its gaps that closes. */
    public static double lift(Decomposition problem, ScenarioStall stall, double slack) {
        SortedMap<Integer, Cut> benders = RelaxedRecourse.optimalityCuts(
                stall.relaxations(), stall.gaps().largest(slack / 2, any -> true)::contains);

        double[] worst = stall.gaps().worst().orElseThrow();
        double recovered = 0;
        for (Map.Entry<Integer, Cut> lifted :
                problem.subproblems().lift(benders, new GapLimit(0, slack)).entrySet()) {
            recovered += worst[lifted.getKey()] * problem.cuts().add(lifted.getKey(), lifted.getValue(), stall.trial());
        }
        LOG.debug(
                "Lifting {} cuts recovered {} of {}",
                benders.size(),
                recovered,
                stall.gaps().total());
        return recovered;
    }
}
