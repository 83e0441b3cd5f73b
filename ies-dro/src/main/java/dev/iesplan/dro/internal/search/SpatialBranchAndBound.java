package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.master.Master;
import dev.iesplan.dro.internal.decomposition.scenarios.LagrangianCuts;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Stall;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Branch and bound on boxes of designs (Carøe and Schultz 1999), for where many scenarios have an integrality gap. The
 * narrower a box, the higher the cuts that hold in it. To close the gap it is enough to show that no design costs less
 * than a target just inside it, so each box is first tightened to the designs that might.
 */
final class SpatialBranchAndBound {
    private static final Log LOG = Log.of(SpatialBranchAndBound.class);

    /** A box whose tightening leaves less than this share of the variable at fault is not split yet. */
    private static final double SHRUNK = 0.7;

    /** A split leaves each side at least this share. */
    private static final double LEAST_SIDE = 0.25;

    /** A step is worth a box's search if it closes this share of the integrality gaps. */
    private static final double WORTHWHILE = 0.35;

    /** Lagrangian cuts that close this share of them need no narrower box. */
    private static final double NEARLY_ALL = 0.75;

    private final Bounds bounds;
    private final Run run;
    private final PriorityQueue<Region> open =
            new PriorityQueue<>(Comparator.comparingDouble(Region::bound).thenComparingInt(Region::number));
    private double leastClosed = Double.POSITIVE_INFINITY;
    private int regions;
    private int insideCount;

    private record Region(int number, Decomposition problem, double bound, List<Integer> inside) {}

    SpatialBranchAndBound(Bounds bounds, Run run) {
        this.run = run;
        this.bounds = bounds;
    }

    int insideCount() {
        return insideCount;
    }

    /**
     * Takes over from a search of all designs that has stalled. Returns false, and turns back to all designs, where it
     * would be quicker to let the scenarios enter: when they are few for the size of the design, or when about as many
     * boxes as there are of them have not halved the gap.
     */
    boolean closeGap(Decomposition problem, Master root, Stall stall) {
        int patience = stall.largest().size() - problem.box().size();
        if (patience <= 0) {
            return false;
        }
        tightened(problem, root).ifPresent(narrow -> add(narrow, root));
        double gap = Double.POSITIVE_INFINITY;
        for (int idle = 0; !open.isEmpty() && idle <= patience; idle++) {
            Region region = open.remove();
            bounds.turnTo(region.bound(), leastOutside());
            if (bounds.areClosed()) {
                return true;
            }
            if (bounds.upper() - bounds.lower() < gap / 2) {
                gap = bounds.upper() - bounds.lower();
                idle = 0;
            }
            LOG.debug("Box {} has the bound {}, and {} more are open", region.number(), region.bound(), open.size());
            explore(region);
        }
        if (!open.isEmpty()) {
            LOG.debug("The boxes do not pay, so the scenarios enter the master");
        }
        bounds.turnTo(leastOutside(), Double.POSITIVE_INFINITY);
        return bounds.areClosed();
    }

    private double leastOutside() {
        return open.isEmpty()
                ? leastClosed
                : Math.min(leastClosed, open.element().bound());
    }

    private void explore(Region region) {
        try (var node = new Node(region.problem(), bounds, run)) {
            Optional<Stall> stall = node.explore(region.inside());
            if (stall.isPresent() && !refine(region.problem(), node.master(), stall.get())) {
                node.closeByEntering(stall.get());
                stall = Optional.empty();
            }
            if (stall.isEmpty()) {
                leastClosed = Math.min(leastClosed, bounds.lowerHere());
            }
            insideCount = node.master().insideCount();
        }
    }

    /** Replaces a stalled box by narrower ones, or by itself with higher cuts. Returns false if neither helps. */
    private boolean refine(Decomposition problem, Master master, Stall stall) {
        Optional<Decomposition> tightened = tightened(problem, master);
        if (tightened.isEmpty()) {
            return true;
        }
        Decomposition narrow = tightened.get();
        double slack =
                Math.max(bounds.gapLimit().at(bounds.upper()) / 8, stall.gaps().total() / 20);
        var probe = new Probe(narrow, stall, slack);
        Probe.Blame blame = probe.ofRelaxation();
        if (blame.asItIs() > WORTHWHILE) {
            add(narrow, master);
            return true;
        }
        if (blame.atBest() < WORTHWHILE) {
            if (LagrangianCuts.lift(narrow, stall, slack)
                    > NEARLY_ALL * stall.gaps().total()) {
                add(narrow, master);
                return true;
            }
            blame = probe.ofLagrangian();
        }
        blame.variable().ifPresent(j -> {
            if (narrow.box().width(j) < SHRUNK * problem.box().width(j)) {
                add(narrow, master);
            } else {
                LOG.debug("The box is split on variable {}", j + 1);
                split(narrow.firstStage(), j, stall.trial().design()[j])
                        .forEach(box -> add(narrow.within(box), master));
            }
        });
        return blame.variable().isPresent();
    }

    /** The problem within the box of its designs that may cost less than the target. All others are closed by that. */
    private Optional<Decomposition> tightened(Decomposition problem, Master master) {
        double target = bounds.aimAtTarget();
        leastClosed = Math.min(leastClosed, target);
        return master.boxBelow(target, bounds.gapLimit().at(target) / 10).map(problem::within);
    }

    private void add(Decomposition problem, Master parent) {
        open.add(new Region(regions++, problem, bounds.lowerHere(), parent.inside()));
    }

    private static List<Limits> split(Program firstStage, int variable, double value) {
        Limits box = firstStage.columns();
        double lower = box.lower()[variable];
        double upper = box.upper()[variable];
        double margin = Double.isFinite(upper - lower) ? LEAST_SIDE * (upper - lower) : 1 + Math.abs(value);
        double at = Math.max(lower + margin, Math.min(upper - margin, value));
        boolean isInteger = firstStage.integrality().isInteger(variable);
        return List.of(
                box.with(variable, lower, isInteger ? Math.floor(at) : at),
                box.with(variable, isInteger ? Math.floor(at) + 1 : at, upper));
    }
}
