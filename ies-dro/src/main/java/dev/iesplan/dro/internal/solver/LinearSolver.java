package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.ortools.Answer;
import dev.iesplan.dro.internal.ortools.Answer.Claim;
import dev.iesplan.dro.internal.ortools.Natives;
import dev.iesplan.dro.internal.ortools.Session;
import dev.iesplan.dro.internal.ortools.Session.Use;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Result.Infeasible;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Result.Unbounded;
import dev.iesplan.dro.solve.Solver;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves linear relaxations, and takes no solver's word: an optimum must meet the rows and its dual bound, infeasibility
 * needs a proof, and unboundedness a ray. Not thread-safe.
 */
public final class LinearSolver implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LinearSolver.class);

    /** CLP comes twice: it fails on a program that its presolve leaves empty. */
    private static final List<Attempt> RESERVES = List.of(
            new Attempt(Solver.GLOP, Use.COLD),
            new Attempt(Solver.CLP, Use.COLD),
            new Attempt(Solver.CLP, Use.WARM),
            new Attempt(Solver.HIGHS, Use.COLD));

    /** How far an optimum may lie from its dual bound, as a share of the terms of both. */
    private static final double DUALITY_GAP = 1e-7;

    private final Session main;
    private final Session elastic;
    private final boolean needsDuals;
    private final Deadline deadline;

    LinearSolver(Solver first, Use use, boolean needsDuals, Deadline deadline) {
        this.main = new Session(first, use, deadline);
        this.elastic = new Session(Natives.givesDuals(first) ? first : Solver.GLOP, use, deadline);
        this.needsDuals = needsDuals;
        this.deadline = deadline;
    }

    /** Throws {@link Stopped} at the deadline, or if every solver fails. */
    public Result solve(Program program) {
        if (program.columns().isEmpty() || program.rows().isEmpty()) {
            return Infeasible.UNEXPLAINED;
        }
        Optional<Solved> optimum = attempt(main, program);
        if (optimum.isPresent()) {
            return optimum.get();
        }

        Program lenient = program.elastic();
        Solved least = attempt(elastic, lenient)
                .or(() -> attemptReserves(lenient, true))
                .orElseThrow(LinearSolver::failure);
        // A design on the boundary of what is feasible may miss it by rounding.
        boolean isOnBoundary = program.meetsRows(least.values())
                || least.cost() <= Program.ROUNDING * least.duals().magnitude(program);
        if (!isOnBoundary) {
            return new Infeasible(least.duals(), least.values());
        }
        Program widened = program.widenedTo(least.values());
        optimum = least.cost() > 0 ? attempt(main, widened) : Optional.empty();
        if (optimum.isPresent()) {
            return optimum.get();
        }
        Optional<Result> unbounded = attemptReserves(program.recession(), false)
                .filter(ray -> isRay(program, ray))
                .map(ray -> new Unbounded(ray.values()));
        return unbounded.or(() -> attemptReserves(widened, needsDuals)).orElseThrow(LinearSolver::failure);
    }

    @Override
    public void close() {
        main.close();
        elastic.close();
    }

    public static Stopped failure() {
        return new Stopped(
                Status.NUMERICAL_FAILURE,
                "No solver gave an answer that passed the checks. The numbers may span too many orders of"
                        + " magnitude: choose units that bring them closer, and replace huge bounds by infinite ones.");
    }

    /** A true ray reaches the edge of the unit box. Anything shorter is rounding. */
    private static boolean isRay(Program program, Solved direction) {
        double[] values = direction.values();
        return direction.cost() < -1e-9 * Vectors.magnitude(program.cost(), values)
                && Math.abs(values[Vectors.largest(values, 0)]) > 0.5;
    }

    private Optional<Solved> attemptReserves(Program program, boolean withDuals) {
        for (Attempt reserve : RESERVES) {
            if (!withDuals || Natives.givesDuals(reserve.solver())) {
                LOG.debug("Turning to {}", reserve);
                try (var session = reserve.open(deadline)) {
                    Optional<Solved> optimum = attempt(session, program);
                    if (optimum.isPresent()) {
                        return optimum;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Solved> attempt(Session session, Program program) {
        Answer answer = session.solve(program, GapLimit.NONE);
        if (answer.claim() != Claim.OPTIMAL) {
            deadline.check();
            return Optional.empty();
        }
        double[] values = answer.values();
        if (!program.meetsRows(values)) {
            LOG.debug("{}'s optimum misses a row", session.kind());
            return Optional.empty();
        }
        double cost = program.objective(values);
        if (!Natives.givesDuals(session.kind())) {
            return Optional.of(new Solved(values, cost, cost, Duals.NONE));
        }
        Duals duals = Duals.of(program, answer.duals());
        double bound = duals.bound(program);
        double magnitude = Vectors.magnitude(program.cost(), values)
                + duals.magnitude(program)
                + Vectors.typicalSize(program.cost());
        if (!Double.isFinite(bound) || cost - bound > DUALITY_GAP * magnitude) {
            LOG.debug("{}'s optimum {} is not proven by its dual bound {}", session.kind(), cost, bound);
            return Optional.empty();
        }
        return Optional.of(new Solved(values, cost, Math.min(cost, bound), duals));
    }
}
