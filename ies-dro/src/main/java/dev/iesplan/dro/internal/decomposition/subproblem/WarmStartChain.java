package dev.iesplan.dro.internal.decomposition.subproblem;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.disjunctive.Strengthening;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.IntegerSolver;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.solver.ortools.Basis;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Similar scenarios that take turns on one warm solver.
 *
 * <p>A warm solver's answer depends on what it solved before. Chains belong to scenarios and not to threads, so that
 * history, and with it the result, is the same for any number of threads.
 */
final class WarmStartChain implements AutoCloseable {
    private final int[] scenarios;
    private final LinearSolver linear;
    private final IntegerSolver integer;

    /** With cuts, no two scenarios have the same pattern, and each keeps a basis of its own. */
    private final LinearSolver linearWithCuts;

    private final Solvers solvers;
    private final Set<Integer> visited = new HashSet<>();
    private boolean backward;

    WarmStartChain(int[] scenarios, Solvers solvers) {
        this.scenarios = scenarios;
        this.linear = solvers.warm();
        this.integer = solvers.integer(linear);
        this.linearWithCuts = solvers.withBases();
        this.solvers = solvers;
    }

    /** Goes to and fro, so that each round starts on the scenario that the solver holds. */
    void forEach(IntPredicate wanted, IntConsumer action) {
        boolean any = false;
        for (int k = 0; k < scenarios.length; k++) {
            int scenario = scenarios[backward ? scenarios.length - 1 - k : k];
            if (wanted.test(scenario)) {
                action.accept(scenario);
                any = true;
            }
        }
        backward ^= any;
    }

    RelaxedRecourse relax(Subproblem subproblem, TrialPoint trial) {
        PresolvedProgram presolved = subproblem.at(trial);
        Program program = presolved.program();
        boolean isFirstVisit = visited.add(subproblem.version().scenario());
        Result result = presolved.conflict().isPresent()
                ? Result.Infeasible.UNEXPLAINED
                : asWritten(presolved, () -> linear.solve(program));
        Optional<Cut> nearby = isFirstVisit && result instanceof Result.Infeasible infeasible
                ? cutFrom(
                        presolved.conflict().isPresent() ? program : program.widenedTo(infeasible.nearest()), presolved)
                : Optional.empty();
        return answer(subproblem, trial, presolved, result, nearby);
    }

    /** Solves the relaxation with lift-and-project cuts, to within about a slack of what they can prove. */
    RelaxedRecourse relax(Subproblem subproblem, Strengthening cuts, TrialPoint trial, double slack) {
        return cuts.relax(subproblem.program(), trial.design(), slack, linearWithCuts)
                .map(relaxed -> answer(subproblem, trial, relaxed.presolved(), relaxed.result(), Optional.empty()))
                .orElseGet(() -> relax(subproblem, trial));
    }

    /**
     * Solves a recourse with its integers: by rounding, and if that does not do, with the effort that is given.
     *
     * @param cuts gives those for this design alone
     * @param relaxed the optimum of a relaxation of this recourse at this design, if it is known
     */
    IntegerRecourse solveRecourse(
            Subproblem subproblem,
            Supplier<Strengthening> cuts,
            double[] design,
            @Nullable Solved relaxed,
            GapLimit gapLimit,
            Effort effort) {
        PresolvedProgram presolved = subproblem.at(TrialPoint.at(design));
        if (presolved.conflict().isPresent()) {
            return new IntegerRecourse(subproblem.version(), Result.Infeasible.UNEXPLAINED, 0);
        }
        Program program = presolved.program();
        Result relaxation = relaxed == null ? asWritten(presolved, () -> linear.solve(program)) : relaxed;
        Optional<IntegerRecourse> found = attempt(() -> integer.solve(program, relaxation, gapLimit, Effort.ROUNDING))
                .flatMap(result -> subproblem.accept(design, result));
        if (found.filter(recourse ->
                        recourse.isSettled(gapLimit) || program.integrality().isNone())
                .isPresent()) {
            return found.get();
        }
        Optional<IntegerRecourse> stronger = cuts.get()
                .solve(subproblem.program(), design, gapLimit, effort, linearWithCuts, solvers)
                .flatMap(result -> subproblem.accept(design, result));
        if (stronger.isPresent() || (found.isPresent() && effort != Effort.FULL)) {
            return Stream.concat(found.stream(), stronger.stream())
                    .reduce(IntegerRecourse::better)
                    .orElseThrow();
        }

        Result plain;
        try {
            plain = asWritten(presolved, () -> integer.solve(program, relaxation, gapLimit, effort));
        } catch (Stopped stop) {
            return found.filter(any -> stop.status() != Status.NUMERICAL_FAILURE)
                    .orElseThrow(() -> stop);
        }
        return subproblem.accept(design, plain).orElseGet(() -> solveUnpresolved(subproblem, design, gapLimit));
    }

    /**
     * The Lagrangian cut: the highest of a given slope that stays below the scenario's integer cost all over the box in
     * which the cuts hold.
     */
    Optional<Cut> lift(Subproblem subproblem, Strengthening cuts, double[] slope, GapLimit gapLimit) {
        Program written = cuts.appliedTo(subproblem.program());
        double[] cost = written.cost().clone();
        Arrays.setAll(cost, j -> j < slope.length ? cost[j] - slope[j] : cost[j]);
        linearWithCuts.use(new Basis());
        return attempt(() -> solvers.integer(linearWithCuts).solve(written.withCost(cost), gapLimit))
                .filter(result -> result instanceof Solved solved && Double.isFinite(solved.bound()))
                .map(Solved.class::cast)
                .map(solved -> new Cut(written.offset() + solved.bound(), slope));
    }

    @Override
    public void close() {
        linear.close();
        linearWithCuts.close();
    }

    private IntegerRecourse solveUnpresolved(Subproblem subproblem, double[] design, GapLimit gapLimit) {
        Result result = integer.solve(subproblem.within(Limits.at(design)), gapLimit)
                .between(design.length, subproblem.program().columnCount());
        return subproblem
                .accept(design, result)
                .orElseThrow(() -> new Stopped(
                        subproblem.check(design, ((Solved) result).values()).orElseThrow()));
    }

    private static RelaxedRecourse answer(
            Subproblem subproblem, TrialPoint trial, PresolvedProgram presolved, Result result, Optional<Cut> nearby) {
        if (result instanceof Solved solved) {
            Optional<IntegerRecourse> whole = Optional.of(presolved.program().rounded(solved.values()))
                    .filter(values -> !trial.isRay())
                    .flatMap(values ->
                            subproblem.accept(trial.design(), Solved.of(values, solved.cost(), solved.bound())));
            return new RelaxedRecourse.Optimal(
                    Solved.of(solved.values(), solved.cost(), solved.bound()),
                    presolved.optimalityCut(solved.duals()),
                    whole);
        }
        if (result instanceof Result.Infeasible infeasible) {
            return new RelaxedRecourse.Infeasible(
                    presolved.conflict().map(List::of).orElseGet(() -> presolved.feasibilityCuts(infeasible.proof())),
                    nearby);
        }
        return new RelaxedRecourse.Unbounded((Result.Unbounded) result);
    }

    /** A way that is only tried. What stopped it for good stops the next one too. */
    private static Optional<Result> attempt(Supplier<Result> solve) {
        try {
            return Optional.of(solve.get());
        } catch (Stopped stop) {
            return Optional.empty();
        }
    }

    private static Result asWritten(PresolvedProgram presolved, Supplier<Result> solve) {
        try {
            return solve.get();
        } catch (Stopped stop) {
            throw stop.renumbered(presolved::asWritten);
        }
    }

    /** Duals hold whatever the limits, so an infeasible scenario gets its first cut from a feasible program nearby. */
    private Optional<Cut> cutFrom(Program nearby, PresolvedProgram presolved) {
        Result result = asWritten(presolved, () -> {
            Result first = linear.solve(nearby);
            return first instanceof Result.Infeasible infeasible
                    ? linear.solve(nearby.widenedTo(infeasible.nearest()))
                    : first;
        });
        return result instanceof Solved solved
                ? Optional.of(presolved.optimalityCut(solved.duals()))
                : Optional.empty();
    }
}
