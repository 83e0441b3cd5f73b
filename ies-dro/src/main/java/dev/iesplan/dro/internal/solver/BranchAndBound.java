package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Result.Infeasible;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Branches depth first on a warm linear solver, for a few nodes. Where most integers hold by themselves, that ends
 * before a mixed-integer solver has started.
 */
final class BranchAndBound {
    /** About as many warm linear programs as a mixed-integer solver takes to start. */
    private static final int NODES = 60;

    private record Node(Program program, double bound) {}

    private final Program root;
    private final LinearSolver solver;
    private final GapLimit gapLimit;
    private final Deque<Node> open = new ArrayDeque<>();
    private double leastClosed = Double.POSITIVE_INFINITY;
    private @Nullable Solved best;

    private BranchAndBound(Program root, LinearSolver solver, GapLimit gapLimit) {
        this.root = root;
        this.solver = solver;
        this.gapLimit = gapLimit;
    }

    /** Returns the verdict if one is proven soon, or the best point if the deadline comes first. */
    static Optional<Result> search(Program program, Solved relaxed, LinearSolver solver, GapLimit gapLimit) {
        var search = new BranchAndBound(program, solver, gapLimit);
        try {
            return search.from(relaxed);
        } catch (Stopped stop) {
            if (stop.status() == Status.NUMERICAL_FAILURE) {
                return Optional.empty();
            }
            if (search.best == null) {
                throw stop;
            }
            return Optional.of(search.best.withBound(relaxed.bound()));
        }
    }

    private Optional<Result> from(Solved relaxed) {
        branch(root, relaxed);
        // Rounding all at once is often good enough, and takes one solve.
        if (!open.isEmpty() && solver.solve(root.fixedAt(relaxed.values())) instanceof Solved rounded) {
            keep(rounded.values());
        }
        int solves = 0;
        while (!open.isEmpty()) {
            Node node = open.pop();
            if (closes(node.bound())) {
                leastClosed = Math.min(leastClosed, node.bound());
                continue;
            }
            if (solves++ == NODES) {
                return Optional.empty();
            }
            Result result = solver.solve(node.program());
            if (result instanceof Solved solved) {
                branch(node.program(), solved);
            } else if (!(result instanceof Infeasible)) {
                return Optional.empty();
            }
        }
        return Optional.of(best == null ? Infeasible.UNEXPLAINED : best.withBound(leastClosed));
    }

    private void branch(Program program, Solved solved) {
        program.rounded(solved.values()).ifPresent(this::keep);
        Optional<Branching> branching =
                closes(solved.bound()) ? Optional.empty() : Branching.at(program, solved.values());
        if (branching.isPresent()) {
            open.push(new Node(branching.get().far(), solved.bound()));
            open.push(new Node(branching.get().near(), solved.bound()));
        } else {
            leastClosed = Math.min(leastClosed, solved.bound());
        }
    }

    private void keep(double[] whole) {
        if (best == null || root.objective(whole) < best.cost()) {
            best = Solved.of(whole, root.objective(whole), Double.NEGATIVE_INFINITY);
        }
    }

    private boolean closes(double bound) {
        return best != null && gapLimit.closes(best.cost(), bound);
    }
}
