package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Result.Unbounded;
import java.util.ArrayDeque;
import java.util.Deque;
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
    private final Deque<Node> open = new ArrayDeque<>();
    private final double[] relaxed;
    private double leastClosed = Double.POSITIVE_INFINITY;
    private boolean isRoundingTried;
    private @Nullable Solved best;

    BranchAndBound(Program root, Solved relaxation, LinearSolver solver, GapLimit gapLimit) {
        this.root = root;
        this.solver = solver;
        this.gapLimit = gapLimit;
        this.relaxed = relaxation.values();
        branch(root, relaxation);
    }

    /** Goes on for at most so many nodes, and returns whether the search is over. */
    boolean search(long nodes) {
        // Rounding all at once is often good enough, and takes one solve.
        if (!open.isEmpty() && !isRoundingTried) {
            isRoundingTried = true;
            if (solver.solve(root.fixedAt(relaxed)) instanceof Solved rounded) {
                offer(rounded.values());
            }
        }
        long solves = 0;
        while (!open.isEmpty()) {
            // A node stays open until it is solved, so that the bound holds whenever the search is stopped.
            Node node = open.element();
            if (closes(node.bound())) {
                leastClosed = Math.min(leastClosed, open.pop().bound());
                continue;
            }
            if (solves++ == nodes) {
                return false;
            }
            Result result = solver.solve(node.program());
            if (result instanceof Unbounded) {
                throw LinearSolver.noAnswer(root);
            }
            open.pop();
            if (result instanceof Solved solved) {
                branch(node.program(), solved);
            }
        }
        return true;
    }

    /** The best solution so far, with the bound that is proven so far. */
    Optional<Solved> best() {
        double bound = open.stream().mapToDouble(Node::bound).reduce(leastClosed, Math::min);
        return Optional.ofNullable(best).map(solved -> solved.withBound(bound));
    }

    /** Keeps a point if it is a solution, and the best so far. */
    void offer(double[] point) {
        if ((best == null || root.objective(point) < best.cost())
                && PrimalCheck.ofSolution(root, point).isEmpty()) {
            best = Solved.of(point, root.objective(point), Double.NEGATIVE_INFINITY);
        }
    }

    private void branch(Program program, Solved solved) {
        offer(program.rounded(solved.values()));
        Optional<Branching> branching =
                closes(solved.bound()) ? Optional.empty() : Branching.at(program, solved.values());
        if (branching.isPresent()) {
            open.push(new Node(branching.get().far(), solved.bound()));
            open.push(new Node(branching.get().near(), solved.bound()));
        } else {
            leastClosed = Math.min(leastClosed, solved.bound());
        }
    }

    private boolean closes(double bound) {
        return best != null
                && gapLimit.forIntegerCost(best.cost(), root.magnitude(best.values()))
                        .closes(best.cost(), bound);
    }
}
