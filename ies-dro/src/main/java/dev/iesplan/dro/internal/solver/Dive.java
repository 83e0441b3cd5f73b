package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.solver.Result.Infeasible;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayDeque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Branches depth first on a warm linear solver, for a few nodes. Where most integers hold by themselves, that ends
 * before a mixed-integer solver has started.
 */
public final class Dive {
    private Dive() {}

    /** Returns the point with its integers rounded and the lesser of each pair at 0, if that is feasible. */
    public static Optional<double[]> rounded(Program program, double[] point) {
        double[] rounded = point.clone();
        boolean moved = false;
        for (int j : program.integrality().integers()) {
            rounded[j] = Math.rint(point[j]) + 0.0;
            moved |= rounded[j] != point[j];
            if (program.columns().clamp(j, rounded[j]) != rounded[j]) {
                return Optional.empty();
            }
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            int lesser = rounded[pairs[k]] < rounded[pairs[k + 1]] ? pairs[k] : pairs[k + 1];
            if (program.columns().lower()[lesser] > 0) {
                return Optional.empty();
            }
            moved |= rounded[lesser] != 0;
            rounded[lesser] = 0;
        }
        return !moved || program.meetsRows(rounded) ? Optional.of(rounded) : Optional.empty();
    }

    /** Returns the verdict, if one is proven within the given number of linear programs. */
    static Optional<Result> search(
            Program program, Solved relaxed, LinearSolver solver, Tolerance tolerance, int nodeLimit) {
        Solved best = null;
        double bound = Double.POSITIVE_INFINITY;
        var open = new ArrayDeque<Node>();
        open.push(new Node(program, relaxed.bound(), relaxed));
        int solves = 0;
        while (!open.isEmpty()) {
            Node node = open.pop();
            if (best != null && tolerance.closes(best.cost(), node.bound())) {
                bound = Math.min(bound, node.bound());
                continue;
            }
            if (node.known() == null && solves++ == nodeLimit) {
                return Optional.empty();
            }
            Result result;
            try {
                result = node.known() == null ? solver.solve(node.program()) : node.known();
            } catch (Stopped stop) {
                return atStop(stop, best, relaxed);
            }
            if (result instanceof Infeasible) {
                continue;
            }
            if (!(result instanceof Solved solved)) {
                return Optional.empty();
            }
            Optional<double[]> whole = rounded(node.program(), solved.values());
            if (whole.isPresent() && (best == null || program.objective(whole.get()) < best.cost())) {
                best = new Solved(whole.get(), program.objective(whole.get()), solved.bound(), Prices.NONE);
            }
            Optional<Split> split = best != null && tolerance.closes(best.cost(), solved.bound())
                    ? Optional.empty()
                    : Split.at(node.program(), solved.values());
            if (split.isPresent()) {
                open.push(new Node(split.get().far(), solved.bound(), null));
                open.push(new Node(split.get().near(), solved.bound(), null));
            } else {
                bound = Math.min(bound, solved.bound());
            }
        }
        return Optional.of(best == null ? Infeasible.UNEXPLAINED : best.withBound(bound));
    }

    /** At the deadline the best point is kept. A node that no solver can do is left to the mixed-integer solvers. */
    private static Optional<Result> atStop(Stopped stop, @Nullable Solved best, Solved relaxed) {
        if (stop.status() == Status.NUMERICAL_FAILURE) {
            return Optional.empty();
        }
        if (best == null) {
            throw stop;
        }
        return Optional.of(best.withBound(relaxed.bound()));
    }

    private record Node(
            Program program, double bound, @Nullable Solved known) {}
}
