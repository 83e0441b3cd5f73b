package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Matrix;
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
import dev.iesplan.dro.internal.solver.ortools.Basis;
import dev.iesplan.dro.internal.solver.ortools.Session;
import dev.iesplan.dro.internal.solver.ortools.Session.Use;
import dev.iesplan.dro.solve.Solver;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves linear relaxations, and takes no solver's word: an optimum must meet the rows and its dual bound, infeasibility
 * needs a proof, and unboundedness a ray. An answer that fails is refined, and then left to other solvers. Not
 * thread-safe.
 */
public final class LinearSolver implements AutoCloseable {
    private static final Log LOG = Log.of(LinearSolver.class);

    /** CLP comes twice: it fails on a program that its presolve leaves empty. */
    private static final List<Attempt> RESERVES = List.of(
            new Attempt(Solver.GLOP, Use.COLD),
            new Attempt(Solver.CLP, Use.COLD),
            new Attempt(Solver.CLP, Use.WARM),
            new Attempt(Solver.HIGHS, Use.COLD));

    /** Each round gains about six digits. */
    private static final int REFINEMENTS = 4;

    private final Session main;
    private final Session elastic;
    private final Deadline deadline;
    private @Nullable Violation lastViolation;

    LinearSolver(Solver first, Use use, Deadline deadline) {
        this.main = new Session(first, use, deadline);
        this.elastic = new Session(first, use, deadline);
        this.deadline = deadline;
    }

    /** Starts the next solves from a basis, and keeps their end in it. */
    public void use(Basis basis) {
        main.use(basis);
    }

    /** Throws {@link Stopped} at the deadline, or if every solver fails. */
    public Result solve(Program program) {
        if (program.columns().isEmpty() || program.rows().isEmpty()) {
            return Infeasible.UNEXPLAINED;
        }
        lastViolation = null;
        Optional<Solved> optimum = attempt(main, program);
        return optimum.isPresent() ? optimum.get() : withoutOptimum(program);
    }

    /** Returns what the first solver calls an optimum, unchecked. That does where only a point is needed, and no bound. */
    public Optional<Answer> claimed(Program program) {
        return optimal(main, program);
    }

    @Override
    public void close() {
        main.close();
        elastic.close();
    }

    /** The failure of a program for which no solver had an answer. */
    static Stopped noAnswer(Program program) {
        var widest = new Violation(Violation.Rule.ANSWER, 0, 1);
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            double[] numbers = DoubleStream.concat(
                            Arrays.stream(matrix.value(), matrix.start()[i], matrix.start()[i + 1]),
                            DoubleStream.of(
                                    program.rows().lower()[i], program.rows().upper()[i]))
                    .map(Math::abs)
                    .filter(size -> size > 0 && Double.isFinite(size))
                    .sorted()
                    .toArray();
            if (numbers.length > 0 && numbers[numbers.length - 1] / numbers[0] > widest.amount()) {
                widest = new Violation(Violation.Rule.ANSWER, i, numbers[numbers.length - 1] / numbers[0]);
            }
        }
        return new Stopped(widest);
    }

    /** Finds out whether the program is infeasible, on the edge of it, unbounded, or only hard for the first solver. */
    private Result withoutOptimum(Program program) {
        Program lenient = program.elastic();
        Optional<Solved> nearest = attempt(elastic, lenient).or(() -> fromReserves(lenient, Optional::of));
        if (nearest.isEmpty()) {
            return fromReserves(program, Optional::of).orElseThrow(() -> failure(program));
        }
        Solved least = nearest.get();
        DualBound proof = least.duals();
        // The proof is judged by its own terms, in which a huge bound that has no part in the conflict does not stand.
        boolean isProven = proof.value() > Tolerances.ROUNDING * proof.magnitude();
        boolean isClear = proof.value() > Tolerances.FEASIBILITY + Tolerances.ROW_FRACTION * proof.magnitude();
        if (isClear || (isProven && PrimalCheck.ofRows(program, least.values()).isPresent())) {
            return new Infeasible(proof, least.values());
        }
        // A design on the boundary of what is feasible may miss it by rounding.
        Program widened = program.widenedTo(least.values());
        Function<Solved, Optional<Solved>> asGiven =
                found -> Optional.of(found).filter(any -> passes(PrimalCheck.ofRows(program, found.values())));
        return Optional.<Result>empty()
                .or(() -> least.cost() > 0 ? attempt(main, widened).flatMap(asGiven) : Optional.empty())
                .or(() -> fromReserves(program.recession(), steepest -> ray(program, steepest)))
                .or(() -> fromReserves(widened, asGiven))
                .or(() -> isProven ? Optional.of(new Infeasible(proof, least.values())) : Optional.empty())
                .orElseThrow(() -> failure(program));
    }

    /** A true ray reaches the edge of the unit box. Anything shorter is rounding. */
    private static Optional<Result> ray(Program program, Solved steepest) {
        double[] direction = Arrays.stream(steepest.values())
                .map(v -> Math.abs(v) < Tolerances.ROUNDING ? 0 : v)
                .toArray();
        return Stream.of(direction, steepest.values())
                .filter(ray -> PrimalCheck.isRay(program, ray) && Math.abs(ray[Vectors.largest(ray, 0)]) > 0.5)
                .findFirst()
                .map(Unbounded::new);
    }

    /** Goes through the other solvers until one has an optimum that is of use. */
    private <T> Optional<T> fromReserves(Program program, Function<Solved, Optional<T>> use) {
        for (Attempt reserve : RESERVES) {
            if (!reserve.isAvailable(deadline)) {
                continue;
            }
            LOG.debug("Turning to {}", reserve);
            try (var session = reserve.open(deadline)) {
                Optional<Solved> optimum = attempt(session, program);
                Optional<T> result = optimum.flatMap(use);
                // Where nothing falls below 0 there is no ray, and no other solver will find one.
                if (result.isPresent()
                        || optimum.filter(found -> found.bound() == 0 && found.cost() == 0)
                                .isPresent()) {
                    return result;
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Solved> attempt(Session session, Program program) {
        Function<Answer, LinearCheck> checked = answer -> LinearCheck.of(program, answer.values(), answer.duals());
        Optional<LinearCheck> first = optimal(session, program).map(checked);
        Optional<LinearCheck> check = first.flatMap(LinearCheck::withoutIdleBounds)
                .flatMap(open -> optimal(session, open))
                .map(checked)
                .filter(second -> second.violation().isEmpty())
                .or(() -> first)
                // Going on from the same basis is far cheaper than a refinement, which starts cold.
                .map(found -> found.violation().isPresent() && session.beStrict()
                        ? optimal(session, program).map(checked).orElse(found)
                        : found);
        for (int round = 0; check.isPresent() && !passes(check.get().violation()); round++) {
            LOG.debug("{}'s optimum is refused: {}", session.kind(), lastViolation);
            if (round == REFINEMENTS) {
                return Optional.empty();
            }
            var refinement = new IterativeRefinement(check.get());
            try (var fresh = new Session(session.kind(), Use.WARM, deadline)) {
                check = optimal(fresh, refinement.correction()).map(refinement::corrected);
            }
        }
        return check.flatMap(LinearCheck::optimum);
    }

    private Optional<Answer> optimal(Session session, Program program) {
        Answer answer = session.solve(program);
        if (answer.claim() != Claim.OPTIMAL) {
            deadline.check();
            return Optional.empty();
        }
        return Optional.of(answer);
    }

    /** Remembers a violation, for the message if all fails. */
    private boolean passes(Optional<Violation> violation) {
        violation.ifPresent(found -> lastViolation = found);
        return violation.isEmpty();
    }

    private Stopped failure(Program program) {
        Violation last = lastViolation;
        boolean isOwn = last != null && last.index() < (last.isOfRow() ? program.rowCount() : program.columnCount());
        return last != null && isOwn ? new Stopped(last) : noAnswer(program);
    }
}
