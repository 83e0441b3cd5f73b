package dev.iesplan.dro.internal.subproblem;

import dev.iesplan.dro.internal.cut.Cut;
import dev.iesplan.dro.internal.cut.TrialPoint;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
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
import org.jspecify.annotations.Nullable;

/**
 * Similar scenarios that take turns on one warm solver.
 *
 * <p>A warm solver's answer depends on what it solved before. Lanes belong to scenarios and not to threads, so that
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
        Result result = linear.solve(program);
        if (result instanceof Solved solved) {
            Optional<IntegerRecourse> whole = program.rounded(solved.values())
                    .map(values -> new IntegerRecourse(
                            subproblem.version(), Solved.of(values, program.objective(values), solved.bound())));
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
    IntegerRecourse solveRecourse(Subproblem subproblem, double[] design, @Nullable Solved relaxed, GapLimit gapLimit) {
        PresolvedProgram presolved = subproblem.at(TrialPoint.at(design));
        if (presolved.conflict().isPresent()) {
            return new IntegerRecourse(subproblem.version(), Result.Infeasible.UNEXPLAINED);
        }
        Program program = presolved.program();
        Result result = integer.solve(program, relaxed == null ? linear.solve(program) : relaxed, gapLimit);
        return new IntegerRecourse(
                subproblem.version(),
                result instanceof Solved solved ? Solved.of(solved.values(), solved.cost(), solved.bound()) : result);
    }

    /** The highest cut of a given slope that stays below the scenario's integer cost all over a box of designs. */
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

    /** Prices hold whatever the limits, so a scenario that is refused gets its first cut from a program nearby. */
    private Optional<Cut> cutFrom(Program nearby, PresolvedProgram presolved) {
        Result result = linear.solve(nearby);
        if (result instanceof Result.Infeasible infeasible) {
            result = linear.solve(nearby.widenedTo(infeasible.nearest()));
        }
        return result instanceof Solved solved
                ? Optional.of(presolved.optimalityCut(solved.duals()))
                : Optional.empty();
    }
}
