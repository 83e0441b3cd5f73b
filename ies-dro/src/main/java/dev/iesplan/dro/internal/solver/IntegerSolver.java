package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Result.Infeasible;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Result.Unbounded;
import dev.iesplan.dro.internal.solver.ortools.Answer;
import dev.iesplan.dro.internal.solver.ortools.Answer.Claim;
import dev.iesplan.dro.internal.solver.ortools.Session;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Solves programs with integers and pairs, exactly.
 *
 * <p>A mixed-integer solver calls 1e-7 an integer, and through a bound of 1e9 that lets 100 pass for nothing. So every
 * answer is rounded and solved again, and where it then costs more than was claimed, the program is branched on the
 * leak. The solver's bound has no certificate. It is dropped if any known solution costs less.
 */
public final class IntegerSolver {
    private static final Log LOG = Log.of(IntegerSolver.class);

    /** About as many warm linear programs as a mixed-integer solver takes to start. */
    private static final long BRIEF_NODES = 60;

    private static final long MODERATE_NODES = 200;

    /** Nodes times entries: about a second of the checked search, for programs that the other solvers may get wrong. */
    private static final long CAREFUL_WORK = 2_000_000;

    private final List<Attempt> attempts;
    private final LinearSolver linear;
    private final Deadline deadline;

    IntegerSolver(List<Attempt> attempts, LinearSolver linear, Deadline deadline) {
        this.attempts = attempts;
        this.linear = linear;
        this.deadline = deadline;
    }

    /** Throws {@link Stopped} at the deadline if there is no point yet, or if every solver fails. */
    public Result solve(Program program, GapLimit gapLimit) {
        return solve(program, linear.solve(program), gapLimit, Effort.FULL);
    }

    /** The same, where the relaxation has been solved already. The end of the effort counts like the deadline. */
    public Result solve(Program program, Result relaxation, GapLimit gapLimit, Effort effort) {
        if (program.integrality().isNone() || relaxation instanceof Infeasible) {
            return relaxation;
        }
        if (!(relaxation instanceof Solved relaxed)) {
            return solveUnbounded(program, ((Unbounded) relaxation).ray(), gapLimit);
        }
        var tree = new BranchAndBound(program, relaxed, linear, gapLimit);
        try {
            return solveBounded(program, relaxed, tree, gapLimit, effort);
        } catch (Stopped stop) {
            if (stop.status() == Status.NUMERICAL_FAILURE) {
                throw stop;
            }
            return tree.best().orElseThrow(() -> stop);
        }
    }

    /** Spares a large program its relaxation, if a mixed-integer solver's answer passes the checks as it is. */
    public Result solveDirectly(Program program, GapLimit gapLimit) {
        if (program.integrality().integers().length > 0 && !program.isSmall() && !program.isBadlyScaled()) {
            Optional<Solved> accepted = ask(attempts.get(0), program, gapLimit, Effort.FULL)
                    .filter(Answer::hasPoint)
                    .flatMap(answer -> asGiven(program, answer.values(), answer.bound()))
                    .filter(solved -> deadline.isDue() || isWithin(gapLimit, program, solved));
            if (accepted.isPresent()) {
                return accepted.get();
            }
        }
        return solve(program, gapLimit);
    }

    private Result solveBounded(
            Program program, Solved relaxed, BranchAndBound tree, GapLimit gapLimit, Effort effort) {
        long carefulNodes = CAREFUL_WORK / (100 + program.matrix().value().length);
        if (!(effort == Effort.ROUNDING ? tree.round() : isDone(tree, effort == Effort.DIVE ? 0 : BRIEF_NODES))
                && !(effort == Effort.FULL && program.isBadlyScaled() && isDone(tree, carefulNodes))) {
            if (effort.compareTo(Effort.BRIEF) <= 0) {
                throw outOfEffort();
            }
            // A point can be checked. The claim that there is none cannot, so it must be made twice.
            int denials = 0;
            for (Attempt attempt : attempts) {
                Optional<Result> claimed = solveBy(attempt, program, relaxed, tree, gapLimit, effort);
                if (claimed.isPresent() && claimed.get() instanceof Solved solved) {
                    return solved;
                }
                if (claimed.isPresent() && tree.best().isEmpty() && ++denials == 2) {
                    return claimed.get();
                }
                LOG.debug("{} gave no answer that stands", attempt);
            }
            tree.search(Long.MAX_VALUE);
        }
        return tree.best().<Result>map(best -> best).orElse(Infeasible.UNEXPLAINED);
    }

    /** A node that no linear solver can do may be no trouble to a mixed-integer one. */
    private static boolean isDone(BranchAndBound tree, long nodes) {
        try {
            return tree.search(nodes);
        } catch (Stopped stop) {
            if (stop.status() != Status.NUMERICAL_FAILURE) {
                throw stop;
            }
            return false;
        }
    }

    /** Returns one solver's result, unless it has none or a known solution refutes its bound. */
    private Optional<Result> solveBy(
            Attempt attempt, Program program, Solved relaxed, BranchAndBound tree, GapLimit gapLimit, Effort effort) {
        // Half, since the solver's solution may have smaller terms than the relaxation's.
        GapLimit nearZero = gapLimit.times(0.5).forIntegerCost(relaxed.cost(), program.magnitude(relaxed.values()));
        var asked = new GapLimit(gapLimit.relative(), Math.max(gapLimit.absolute(), nearZero.absolute()));
        var pairs = new PairEncoding(program);
        pairs.encodeBrokenBy(relaxed.values());
        while (true) {
            Optional<Answer> found = ask(attempt, pairs.encoded(), asked, effort);
            if (found.isEmpty() || !found.get().hasPoint()) {
                return found.map(denial -> Infeasible.UNEXPLAINED);
            }
            Answer answer = found.get();
            double[] point = Arrays.copyOf(answer.values(), program.columnCount());
            if (!deadline.isDue() && linear.solve(program.fixedAt(point)) instanceof Solved exact) {
                tree.offer(exact.values());
            } else {
                tree.offer(program.rounded(point));
            }
            Optional<Solved> best = tree.best();
            if (best.isPresent() && answer.bound() - best.get().cost() > precision(program, best.get())) {
                return Optional.empty();
            }
            best = best.map(solved -> raised(solved, answer.bound()));
            if (answer.claim() != Claim.OPTIMAL || deadline.isDue()) {
                return Optional.of(best.orElseThrow(this::outOfEffort));
            }
            if (best.isPresent() && isWithin(gapLimit, program, best.get())) {
                return Optional.of(best.get());
            }
            if (!pairs.encodeBrokenBy(point)) {
                // A leak shows as a fraction, or hides in a row's tolerance. Then the relaxation says where to branch.
                boolean isRounding = best.filter(
                                solved -> solved.cost() - solved.bound() <= 10 * precision(program, solved))
                        .isPresent();
                Optional<Branching> leak = Branching.at(program, point)
                        .or(() -> isRounding ? Optional.empty() : Branching.at(program, relaxed.values()));
                if (leak.isEmpty()) {
                    return best.map(solved -> solved);
                }
                Result both = solve(leak.get(), gapLimit);
                return Optional.of(both instanceof Solved solved ? raised(solved, answer.bound()) : both);
            }
        }
    }

    /** By how much a mixed-integer solver's figures may differ from the exact cost of a solution. */
    private static double precision(Program program, Solved solved) {
        return Tolerances.INTEGER_PRECISION * (program.magnitude(solved.values()) + Vectors.smallest(program.cost()));
    }

    /** A tenth more is allowed for the solver's own rounding. */
    private static boolean isWithin(GapLimit gapLimit, Program program, Solved solved) {
        return gapLimit.forIntegerCost(solved.cost(), program.magnitude(solved.values()))
                .times(1.1)
                .closes(solved.cost(), solved.bound());
    }

    /** The relaxation is unbounded. So is the program if it is feasible, unless pairs stand in the ray's way. */
    private Result solveUnbounded(Program program, double[] ray, GapLimit gapLimit) {
        var encoding = new PairEncoding(program);
        if (encoding.encodeBrokenBy(ray)) {
            return solve(encoding.encoded(), gapLimit).between(0, program.columnCount());
        }
        int[] pairs = program.integrality().pairs();
        double[] upper = program.columns().upper();
        for (int k = 0; k < pairs.length; k += 2) {
            if (ray[pairs[k]] + ray[pairs[k + 1]] > 0 && upper[pairs[k]] > 0 && upper[pairs[k + 1]] > 0) {
                return solve(Branching.onPair(program, k, ray), gapLimit);
            }
        }
        return solve(program.withoutCost(), GapLimit.NONE) instanceof Solved
                ? new Unbounded(ray)
                : Infeasible.UNEXPLAINED;
    }

    private Result solve(Branching branching, GapLimit gapLimit) {
        Result near = solve(branching.near(), gapLimit);
        if (near instanceof Unbounded) {
            return near;
        }
        Result far = solve(branching.far(), gapLimit);
        if (near instanceof Solved first && far instanceof Solved second) {
            return (first.cost() <= second.cost() ? first : second).withBound(Math.min(first.bound(), second.bound()));
        }
        return far instanceof Infeasible ? near : far;
    }

    /** Returns an answer with a point or the claim that there is no optimum, or nothing if the solver failed. */
    private Optional<Answer> ask(Attempt attempt, Program program, GapLimit gapLimit, Effort effort) {
        if (!attempt.isAvailable(deadline)) {
            return Optional.empty();
        }
        Program whole = withWholeLimits(program);
        if (whole.columns().isEmpty()) {
            return Optional.of(Answer.of(Claim.NO_OPTIMUM));
        }
        try (Session session = attempt.open(deadline)) {
            Answer answer = session.solve(whole, gapLimit, effort == Effort.FULL ? Long.MAX_VALUE : MODERATE_NODES);
            boolean isStopped = deadline.isDue() || effort != Effort.FULL;
            if (answer.claim() == Claim.UNFINISHED && isStopped && !answer.hasPoint()) {
                throw outOfEffort();
            }
            return Optional.of(answer).filter(any -> answer.claim() != Claim.UNFINISHED || isStopped);
        }
    }

    private Stopped outOfEffort() {
        return deadline.isDue() ? deadline.stopped() : new Stopped(Status.ITERATION_LIMIT, "The nodes ran out.");
    }

    private static Optional<Solved> asGiven(Program program, double[] point, double bound) {
        return Optional.of(program.rounded(point))
                .filter(values -> PrimalCheck.ofSolution(program, values).isEmpty())
                .map(values -> Solved.of(values, program.objective(values), bound));
    }

    /** SCIP complains on standard error of an integer whose limit is not whole. */
    private static Program withWholeLimits(Program program) {
        Limits limits = program.columns().copy();
        for (int j : program.integrality().integers()) {
            limits.lower()[j] = Math.ceil(limits.lower()[j]);
            limits.upper()[j] = Math.floor(limits.upper()[j]);
        }
        return program.withColumns(limits);
    }

    private static Solved raised(Solved solved, double bound) {
        return solved.withBound(Math.max(bound, solved.bound()));
    }
}
