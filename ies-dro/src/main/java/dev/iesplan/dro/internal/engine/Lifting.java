package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.recourse.Cut;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.recourse.Trial;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets cuts see the integers, where many scenarios fall short and a master that held them all would be too slow.
 *
 * <p>To close the gap it is enough to show that no design costs less than a target just inside it. The master confines
 * all designs that might to a small box. Over that box a cut with slope λ can be lifted to the least of (integer cost −
 * λ·design), which is one small integer program. Lifted cuts hold only inside the box, so from then on the master stays
 * there, and proves no more than the target.
 */
final class Lifting {
    private static final Logger LOG = LoggerFactory.getLogger(Lifting.class);

    /** So many scenarios simply enter the master. */
    private static final int FEW = 4;

    /** A round that recovers less of the shortfall than this is the last. */
    private static final double LEAST_RECOVERY = 0.25;

    private final Context context;
    private final Master master;
    private final Bounds bounds;
    private boolean pays = true;

    Lifting(Context context, Master master, Bounds bounds) {
        this.context = context;
        this.master = master;
        this.bounds = bounds;
    }

    boolean suits(List<Integer> wouldEnter) {
        return pays && wouldEnter.size() > FEW && bounds.incumbent().isPresent();
    }

    /** Lifts the cuts that scenarios gave at a trial, to within {@code slack} of what is possible. */
    void lift(Trial trial, Map<Integer, Probe> probes, Shortfalls shortfalls, double slack) {
        double target = bounds.aimAtTarget();
        Optional<Limits> box = master.confineTo(target, slack);
        if (box.isEmpty()) {
            bounds.raiseLower(target);
            return;
        }
        var slopes = new TreeMap<Integer, double[]>();
        for (int s : shortfalls.largest(slack, any -> true)) {
            if (probes.get(s) instanceof Probe.Served served) {
                slopes.put(s, served.optimality().slope());
            }
        }
        double[] worst = shortfalls.worst().orElseThrow();
        double recovered = 0;
        for (Map.Entry<Integer, Cut> lifted : context.subproblems()
                .lift(slopes, box.get(), new Tolerance(0, slack))
                .entrySet()) {
            recovered += worst[lifted.getKey()] * context.cuts().add(lifted.getKey(), lifted.getValue(), trial);
        }
        LOG.debug("Lifting {} cuts recovered {} of {}", slopes.size(), recovered, shortfalls.total());
        pays = recovered >= LEAST_RECOVERY * shortfalls.total();
        master.addWorstCase(worst, trial);
    }
}
