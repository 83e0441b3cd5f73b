package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.ortools.Answer;
import dev.iesplan.dro.internal.ortools.Answer.Claim;
import dev.iesplan.dro.internal.ortools.Session;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Result.Infeasible;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Result.Unbounded;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves programs with integers and pairs, exactly.
 *
 * <p>A solver calls 1e-7 an integer, and through a bound of 1e9 that lets 100 pass for nothing. So every answer is
 * rounded and solved again, and where it then costs more than was claimed, the program is split on the leak.
 */
public final class IntegerSolver {
    private static final Logger LOG = LoggerFactory.getLogger(IntegerSolver.class);

    private static final GapLimit SOLVERS_PRECISION = new GapLimit(1e-5, 0);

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
        return solve(program, linear.solve(program), gapLimit);
    }

    /** The same, where the relaxation has been solved already. */
    public Result solve(Program program, Result relaxation, GapLimit gapLimit) {
        if (program.integrality().isNone() || relaxation instanceof Infeasible) {
            return relaxation;
        }
        if (relaxation instanceof Solved relaxed) {
            return BranchAndBound.search(program, relaxed, linear, gapLimit)
                    .orElseGet(() -> withBound(solveBounded(program, relaxed, gapLimit), relaxed.bound()));
        }
        return solveUnbounded(program, ((Unbounded) relaxation).ray(), gapLimit);
    }

    /** Takes a mixed-integer solver's answer as it is if that passes the checks, and only else goes the long way. */
    public Result solveDirectly(Program program, GapLimit gapLimit) {
        if (program.integrality().integers().length > 0) {
            Optional<Solved> accepted = ask(program, gapLimit)
                    .filter(answer -> answer.claim() != Claim.NO_OPTIMUM)
                    .flatMap(answer -> asGiven(program, answer.values(), answer.bound()))
                    .filter(solved -> deadline.isDue() || isWithin(gapLimit, solved));
            if (accepted.isPresent()) {
                return accepted.get();
            }
        }
        return solve(program, gapLimit);
    }

    private Result solveBounded(Program program, Solved relaxed, GapLimit gapLimit) {
        var pairs = new PairEncoding(program);
        while (true) {
            Answer answer = ask(pairs.encoded(), gapLimit).orElseThrow(LinearSolver::failure);
            if (answer.claim() == Claim.NO_OPTIMUM) {
                return Infeasible.UNEXPLAINED;
            }
            double[] point = Arrays.copyOf(answer.values(), program.columnCount());
            if (deadline.isDue()) {
                return asGiven(program, point, answer.bound()).orElseThrow(deadline::stopped);
            }
            Optional<Solved> exact = repaired(program, point, answer.bound());
            if (exact.isPresent() && isWithin(gapLimit, exact.get())) {
                return exact.get();
            }
            if (!pairs.encodeBrokenBy(point)) {
                // A leak shows as a fraction, or hides in the tolerance of a row. Then the relaxation says where to
                // split.
                boolean isRounding = exact.filter(solved -> isWithin(SOLVERS_PRECISION, solved))
                        .isPresent();
                Optional<Branching> leak = Branching.at(program, point)
                        .or(() -> isRounding ? Optional.empty() : Branching.at(program, relaxed.values()));
                return leak.isPresent()
                        ? withBound(solve(leak.get(), gapLimit), answer.bound())
                        : exact.orElseThrow(LinearSolver::failure);
            }
        }
    }

    /** A tenth more is allowed for the solver's own rounding. */
    private static boolean isWithin(GapLimit gapLimit, Solved solved) {
        return gapLimit.times(1.1).closes(solved.cost(), solved.bound());
    }

    /** The relaxation is unbounded. So is the program if it is feasible, unless pairs stand in the ray's way. */
    private Result solveUnbounded(Program program, double[] ray, GapLimit gapLimit) {
        var encoding = new PairEncoding(program);
        if (encoding.encodeBrokenBy(ray)) {
            return truncated(solve(encoding.encoded(), gapLimit), program.columnCount());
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

    /** Returns an answer with a point, or the claim that there is no optimum, unless every solver fails. */
    private Optional<Answer> ask(Program program, GapLimit gapLimit) {
        Program whole = withWholeLimits(program);
        if (whole.columns().isEmpty()) {
            return Optional.of(Answer.of(Claim.NO_OPTIMUM));
        }
        boolean refuted = false;
        for (Attempt attempt : attempts) {
            try (Session session = attempt.open(deadline)) {
                Answer answer = session.solve(whole, gapLimit);
                // A point can be checked. The claim that there is none cannot, so it must be made twice.
                boolean stands = switch (answer.claim()) {
                    case OPTIMAL -> true;
                    case NO_OPTIMUM -> refuted;
                    case UNFINISHED -> deadline.isDue() && answer.values().length > 0;
                };
                if (stands) {
                    return Optional.of(answer);
                }
                refuted |= answer.claim() == Claim.NO_OPTIMUM;
                deadline.check();
                LOG.debug("{} ended {}", attempt, answer.claim());
            }
        }
        return Optional.empty();
    }

    private static Optional<Solved> asGiven(Program program, double[] point, double bound) {
        return program.rounded(point)
                .filter(program::meetsRows)
                .map(values -> Solved.of(values, program.objective(values), bound));
    }

    /** The cheapest point with the integers that a solver chose. */
    private Optional<Solved> repaired(Program program, double[] point, double bound) {
        return linear.solve(program.fixedAt(point)) instanceof Solved solved
                ? Optional.of(solved.withBound(bound))
                : Optional.empty();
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

    private static Result withBound(Result result, double bound) {
        return result instanceof Solved solved ? solved.withBound(Math.max(bound, solved.bound())) : result;
    }

    private static Result truncated(Result result, int columns) {
        if (result instanceof Solved solved) {
            return new Solved(Arrays.copyOf(solved.values(), columns), solved.cost(), solved.bound(), Duals.NONE);
        }
        return result instanceof Unbounded unbounded ? new Unbounded(Arrays.copyOf(unbounded.ray(), columns)) : result;
    }
}
