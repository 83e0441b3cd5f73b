package dev.iesplan.dro.internal.subproblem;

import dev.iesplan.dro.internal.check.Violation;
import dev.iesplan.dro.internal.cut.Cut;
import dev.iesplan.dro.internal.cut.TrialPoint;
import dev.iesplan.dro.internal.presolve.PresolvedProgram;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.IntegerSolver;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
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
    private final Set<Integer> visited = new HashSet<>();
    private boolean backward;

    WarmStartChain(int[] scenarios, Solvers solvers) {
        this.scenarios = scenarios;
        this.linear = solvers.warm();
        this.integer = solvers.integer(linear);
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
        if (presolved.conflict().isPresent()) {
            return new RelaxedRecourse.Infeasible(
                    presolved.conflict().get(), isFirstVisit ? cutFrom(program, presolved) : Optional.empty());
        }
        Result result = asWritten(presolved, () -> linear.solve(program));
        if (result instanceof Solved solved) {
            Optional<IntegerRecourse> whole = Optional.of(program.rounded(solved.values()))
                    .filter(values -> !trial.isRay()
                            && subproblem.check(trial.design(), values).isEmpty())
                    .map(values -> subproblem.recourse(trial.design(), values, solved.bound()));
            return new RelaxedRecourse.Optimal(
                    Solved.of(solved.values(), solved.cost(), solved.bound()),
                    presolved.optimalityCut(solved.duals()),
                    whole);
        }
        if (result instanceof Result.Infeasible infeasible) {
            return new RelaxedRecourse.Infeasible(
                    presolved.feasibilityCut(infeasible.proof()),
                    isFirstVisit ? cutFrom(program.widenedTo(infeasible.nearest()), presolved) : Optional.empty());
        }
        return new RelaxedRecourse.Unbounded((Result.Unbounded) result);
    }

    /** @param relaxed the optimum of this recourse's relaxation at this design, if it is known */
    IntegerRecourse solveRecourse(
            Subproblem subproblem, double[] design, @Nullable Solved relaxed, GapLimit gapLimit, Effort effort) {
        PresolvedProgram presolved = subproblem.at(TrialPoint.at(design));
        if (presolved.conflict().isPresent()) {
            return new IntegerRecourse(subproblem.version(), Result.Infeasible.UNEXPLAINED, 0);
        }
        Program program = presolved.program();
        Result result = asWritten(
                presolved,
                () -> integer.solve(program, relaxed == null ? linear.solve(program) : relaxed, gapLimit, effort));
        if (result instanceof Solved refused
                && subproblem.check(design, refused.values()).isPresent()) {
            result = integer.solve(subproblem.fixedAt(design), gapLimit)
                    .between(design.length, subproblem.program().columnCount());
        }
        if (!(result instanceof Solved solved)) {
            return new IntegerRecourse(subproblem.version(), result, 0);
        }
        Optional<Violation> violation = subproblem.check(design, solved.values());
        if (violation.isPresent()) {
            throw new Stopped(violation.get());
        }
        return subproblem.recourse(design, solved.values(), solved.bound());
    }

    /** The Lagrangian cut: the highest of a given slope that stays below the scenario's integer cost all over a box of designs. */
    Optional<Cut> lift(Subproblem subproblem, double[] slope, Limits box, GapLimit gapLimit) {
        Program written = subproblem.program();
        Limits columns = written.columns().copy();
        double[] cost = written.cost().clone();
        for (int j = 0; j < slope.length; j++) {
            columns.lower()[j] = box.lower()[j];
            columns.upper()[j] = box.upper()[j];
            cost[j] -= slope[j];
        }
        return integer.solve(written.withColumns(columns).withCost(cost), gapLimit) instanceof Solved solved
                        && Double.isFinite(solved.bound())
                ? Optional.of(new Cut(written.offset() + solved.bound(), slope))
                : Optional.empty();
    }

    @Override
    public void close() {
        linear.close();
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
