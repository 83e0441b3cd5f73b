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
 * Lets cuts see the integers, where many scenarios fall short and a master that held them all would be too slow.
 *
 * <p>To close the gap it is enough to show that no design costs less than a target just inside it. The master confines
 * all designs that might to a small box. Over that box a cut with slope λ can be lifted to the least of (integer cost −
 * λ·design), which is one small integer program. Lifted cuts hold only inside the box, so from then on the master stays
 * there, and proves no more than the target.
 */
public final class LagrangianCuts {
    private static final Log LOG = Log.of(LagrangianCuts.class);

    /** So many scenarios simply enter the master. */
    private static final int FEW = 4;

    /** A round that recovers less of the shortfall than this is the last. */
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
            if (relaxations.get(s) instanceof RelaxedRecourse.Optimal served) {
                slopes.put(s, served.optimality().slope());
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
