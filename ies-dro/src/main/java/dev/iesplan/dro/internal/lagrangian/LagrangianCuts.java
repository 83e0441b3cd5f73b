package dev.iesplan.dro.internal.lagrangian;

import dev.iesplan.dro.internal.bounds.Bounds;
import dev.iesplan.dro.internal.bounds.IntegralityGaps;
import dev.iesplan.dro.internal.cut.Cut;
import dev.iesplan.dro.internal.cut.TrialPoint;
import dev.iesplan.dro.internal.master.Decomposition;
import dev.iesplan.dro.internal.master.Master;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.subproblem.RelaxedRecourse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Lagrangian cuts, for where many scenarios have an integrality gap and a master that held them all would be too slow.
 * The multiplier λ is the slope of the Benders cut, which makes them the strengthened Benders cuts of Zou, Ahmed and
 * Sun (2019):
 *
 * <pre>
 * Q(x) ≥ λ·x + least of (Q(z) − λ·z) over z in a box
 * </pre>
 *
 * <p>The smaller the box, the higher the cut. To close the gap it is enough to show that no design costs less than a
 * target just inside it, so bound tightening on the master finds the box of all designs that might. The cuts hold only
 * there, so from then on the master stays in the box, and proves no more than the target.
 */
public final class LagrangianCuts {
    private static final Log LOG = Log.of(LagrangianCuts.class);

    /** So many scenarios simply enter the master. */
    private static final int FEW = 4;

    /** A round that recovers less of the integrality gaps than this is the last. */
    private static final double LEAST_RECOVERY = 0.25;

    private final Decomposition problem;
    private final Master master;
    private final Bounds bounds;
    private boolean pays = true;

    public LagrangianCuts(Decomposition problem, Master master, Bounds bounds) {
        this.problem = problem;
        this.master = master;
        this.bounds = bounds;
    }

    public boolean suits(List<Integer> wouldEnter) {
        return pays && wouldEnter.size() > FEW && bounds.incumbent().isPresent();
    }

    /** Lifts the cuts that scenarios gave at a trial, to within {@code slack} of what is possible. */
    public void lift(TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations, IntegralityGaps gaps, double slack) {
        double target = bounds.aimAtTarget();
        Optional<Limits> box = master.confineTo(target, slack);
        if (box.isEmpty()) {
            bounds.raiseLower(target);
            return;
        }
        var slopes = new TreeMap<Integer, double[]>();
        for (int s : gaps.largest(slack, any -> true)) {
            if (relaxations.get(s) instanceof RelaxedRecourse.Optimal feasible) {
                slopes.put(s, feasible.optimality().slope());
            }
        }
        double[] worst = gaps.worst().orElseThrow();
        double recovered = 0;
        for (Map.Entry<Integer, Cut> lifted : problem.subproblems()
                .lift(slopes, box.get(), new GapLimit(0, slack))
                .entrySet()) {
            recovered += worst[lifted.getKey()] * problem.cuts().add(lifted.getKey(), lifted.getValue(), trial);
        }
        LOG.debug("Lifting {} cuts recovered {} of {}", slopes.size(), recovered, gaps.total());
        pays = recovered >= LEAST_RECOVERY * gaps.total();
        master.addWorstCase(worst, trial);
    }
}
