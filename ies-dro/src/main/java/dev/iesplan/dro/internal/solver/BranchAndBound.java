package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Result.Unbounded;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Depth-first branch and bound on a warm linear solver. Every node's bound is checked, so what it proves needs no
 * trust. Where most integers hold by themselves, it ends before a mixed-integer solver has started.
 */
final class BranchAndBound {
    private record Node(Program program, double bound) {}

    private final Program root;
    private final LinearSolver solver;
    private final GapLimit gapLimit;
    private final Frontier<Node> tree = new Frontier<>(Node::bound);
    private final double[] relaxed;
    private boolean isRoundingTried;
    private boolean isDiveTried;
    private @Nullable Solved best;

    BranchAndBound(Program root, Solved relaxation, LinearSolver solver, GapLimit gapLimit) {
        this.root = root;
        this.solver = solver;
        this.gapLimit = gapLimit;
        this.relaxed = relaxation.values();
        branch(new Node(root, relaxation.bound()), relaxation);
    }

    /** Rounds all integers and pairs at once, which takes one solve and is often good enough. Returns whether it was. */
    boolean round() {
        if (!isOver() && !isRoundingTried) {
            isRoundingTried = true;
            if (solver.solve(root.fixedAt(relaxed)) instanceof Solved rounded) {
                offer(rounded.values());
            }
        }
        return isOver();
    }

    /** Dives, and then goes on for at most so many nodes. Returns whether the search is over. */
    boolean search(long nodes) {
        if (!round() && !isDiveTried) {
            isDiveTried = true;
            Dive.from(root, relaxed, best == null ? Double.POSITIVE_INFINITY : best.cost(), solver)
                    .ifPresent(this::offer);
        }
        for (long solves = 0; !isOver() && solves < nodes; solves++) {
            Node node = tree.newest();
            Result result = solver.solve(node.program());
            if (result instanceof Unbounded) {
                throw LinearSolver.noAnswer(root);
            }
            if (result instanceof Solved solved) {
                branch(node, solved);
            } else {
                tree.branch(node, List.of());
            }
        }
        return isOver();
    }

    /** The best solution so far, with the bound that is proven so far. */
    Optional<Solved> best() {
        return Optional.ofNullable(best).map(solved -> solved.withBound(tree.bound()));
    }

    /** Keeps a point if it is a solution, and the best so far. */
    void offer(double[] point) {
        if ((best == null || root.objective(point) < best.cost())
                && PrimalCheck.ofSolution(root, point).isEmpty()) {
            best = Solved.of(point, root.objective(point), Double.NEGATIVE_INFINITY);
        }
    }

    private boolean isOver() {
        while (!tree.isEmpty() && closes(tree.newest().bound())) {
            tree.close(tree.newest(), tree.newest().bound());
        }
        return tree.isEmpty();
    }

    private void branch(Node node, Solved solved) {
        offer(node.program().rounded(solved.values()));
        Optional<Branching> branching =
                closes(solved.bound()) ? Optional.empty() : Branching.at(node.program(), solved.values());
        if (branching.isPresent()) {
            tree.branch(
                    node,
                    List.of(
                            new Node(branching.get().far(), solved.bound()),
                            new Node(branching.get().near(), solved.bound())));
        } else {
            tree.close(node, solved.bound());
        }
    }

    private boolean closes(double bound) {
        return best != null
                && gapLimit.forIntegerCost(best.cost(), root.magnitude(best.values()))
                        .closes(best.cost(), bound);
    }
}
