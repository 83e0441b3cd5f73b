package dev.iesplan.dro.internal.search.tree;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.solver.Frontier;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Spatial branch and bound on boxes of designs (Carøe and Schultz 1999), for where many subproblems have an integrality
 * gap. The narrower a box, the higher the cuts that hold in it. To close the gap it is enough to show that no design
 * costs less than a target just inside it, so each box is first tightened to the designs that might.
 */
public final class DesignTree {

    private static final Log LOG = Log.of(DesignTree.class);

    /** A box whose tightening leaves less than this fraction of the variable at fault is not split yet. */
    private static final double SHRUNK = 0.7;

    /** A split leaves each side at least this fraction. */
    private static final double LEAST_SIDE = 0.25;

    private final Bounds bounds;
    private final Deadline deadline;
    private final Frontier<Leaf> leaves = new Frontier<>(Leaf::bound);
    private int insideCount;

    private record Leaf(DesignNode node, double bound) {}

    public DesignTree(Bounds bounds, Deadline deadline) {
        this.bounds = bounds;
        this.deadline = deadline;
    }

    /** The most subproblems that stood whole in a master. */
    public int insideCount() {
        return insideCount;
    }

    /** Searches until the bounds are closed, or throws {@link Stopped} with the best solution that can still be had. */
    public void closeGap(DesignNode root) {
        Optional<DesignNode.Stall> stall = within(root, root::explore);
        if (stall.isPresent() && !closesByBoxes(root, stall.get())) {
            within(root, () -> enter(root));
        }
    }

    /**
     * Returns false, and turns back to all designs, where it would be quicker to let the subproblems enter: when they are
     * few for the size of the design, or when about as many boxes as there are of them have not halved the gap.
     */
    private boolean closesByBoxes(DesignNode root, DesignNode.Stall stall) {
        int patience = stall.subproblems() - root.branchingColumns().length;
        if (patience <= 0) {
            return false;
        }
        var all = new Leaf(root, bounds.lowerHere());
        replace(all, within(root, () -> tightened(root).stream().toList()));
        double gap = Double.POSITIVE_INFINITY;
        for (int idle = 0; !leaves.isEmpty() && idle <= patience && !bounds.areClosed(); idle++) {
            if (bounds.upper() - bounds.lower() < gap / 2) {
                gap = bounds.upper() - bounds.lower();
                idle = 0;
            }
            Leaf leaf = leaves.lowest();
            // While a box is searched, its bound is the one that the search raises.
            leaves.branch(leaf, List.of());
            bounds.turnTo(leaf.bound(), leaves.bound());
            try (DesignNode node = leaf.node()) {
                replace(leaf, within(node, () -> explore(node)));
            }
        }
        if (!bounds.areClosed()) {
            LOG.debug("The boxes do not pay, so the subproblems enter the master");
        }
        return bounds.areClosed();
    }

    /** Searches a box, and returns those that take its place. */
    private List<DesignNode> explore(DesignNode node) {
        Optional<DesignNode.Stall> stall = bounds.areClosedHere() ? Optional.empty() : node.explore();
        Optional<DesignNode> tightened = stall.flatMap(any -> tightened(node));
        if (tightened.isEmpty()) {
            return List.of();
        }
        DesignNode narrow = tightened.get();
        StrongBranching.Choice choice = narrow.probe();
        if (choice.cutsPay()) {
            return List.of(narrow);
        }
        if (choice.column().isEmpty()) {
            return enter(node);
        }
        int j = choice.column().getAsInt();
        if (narrow.firstStage().columns().width(j)
                < SHRUNK * node.firstStage().columns().width(j)) {
            return List.of(narrow);
        }
        LOG.debug("The box is split on variable {}", j + 1);
        return split(narrow.firstStage(), j, stall.orElseThrow().design()[j]).stream()
                .map(narrow::within)
                .toList();
    }

    private static List<DesignNode> enter(DesignNode node) {
        node.closeByEntering();
        return List.of();
    }

    /** The node of the designs in a box that may cost less than the target. If there are none, that closes the box. */
    private Optional<DesignNode> tightened(DesignNode node) {
        double target = bounds.aimAtTarget();
        Optional<Limits> box = node.boxBelow(target);
        box.ifPresentOrElse(
                found -> LOG.debug("The designs below {} lie from {} to {}", target, found.lower(), found.upper()),
                () -> bounds.raiseLower(target));
        return box.map(node::within);
    }

    /** What the children leave out of a box costs no less than the target. Then the search turns back to all designs. */
    private void replace(Leaf leaf, List<DesignNode> children) {
        double bound = bounds.lowerHere();
        leaves.close(leaf, children.isEmpty() ? bound : bounds.aimAtTarget());
        children.forEach(child -> leaves.add(new Leaf(child, bound)));
        bounds.turnTo(leaves.bound(), Double.POSITIVE_INFINITY);
    }

    /** Does some work on a node. If a limit or a failure stops it, the node has a moment to save its best design. */
    private <T> T within(DesignNode node, Supplier<T> work) {
        try {
            return work.get();
        } catch (Stopped stop) {
            if (stop.status() != Status.INFEASIBLE && stop.status() != Status.UNBOUNDED) {
                deadline.grantGrace();
                try {
                    node.finishAfterStop();
                } catch (Stopped again) {
                    LOG.debug("The last design has no solution: {}", again.getMessage());
                }
            }
            throw stop;
        } finally {
            insideCount = Math.max(insideCount, node.insideCount());
        }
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
