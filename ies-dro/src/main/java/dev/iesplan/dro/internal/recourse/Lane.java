package dev.iesplan.dro.internal.recourse;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.solver.Dive;
import dev.iesplan.dro.internal.solver.IntegerSolver;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Prices;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Similar scenarios that take turns on one warm solver.
 *
 * <p>A warm solver's answer depends on what it solved before. Lanes belong to scenarios and not to threads, so that
 * history, and with it the result, is the same for any number of threads.
 */
final class Lane implements AutoCloseable {
    private final int[] scenarios;
    private final LinearSolver linear;
    private final IntegerSolver integer;
    private double[] lastDuals = new double[0];
    private boolean backward;

    Lane(int[] scenarios, Solvers solvers) {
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

    Probe probe(Recourse recourse, Trial trial) {
        FoldedProgram folded = recourse.at(trial);
        if (folded.conflict().isPresent()) {
            return new Probe.Refused(folded.conflict().get(), borrowedCut(folded));
        }
        Program program = folded.program();
        Result result = linear.solve(program);
        if (result instanceof Solved solved) {
            lastDuals = solved.prices().rows();
            Optional<Operation> whole = Dive.rounded(program, solved.values())
                    .map(values -> new Operation(
                            recourse.edition(), Solved.of(values, program.objective(values), solved.bound())));
            return new Probe.Served(
                    Solved.of(solved.values(), solved.cost(), solved.bound()),
                    folded.optimalityCut(solved.prices()),
                    whole);
        }
        return result instanceof Result.Infeasible infeasible
                ? new Probe.Refused(folded.feasibilityCut(infeasible.proof()), borrowedCut(folded))
                : new Probe.Bottomless((Result.Unbounded) result);
    }

    /** @param relaxed the optimum of this recourse's relaxation at this design, if it is known */
    Operation operate(Recourse recourse, double[] design, @Nullable Solved relaxed, Tolerance tolerance) {
        FoldedProgram folded = recourse.at(Trial.at(design));
        if (folded.conflict().isPresent()) {
            return new Operation(recourse.edition(), Result.Infeasible.UNEXPLAINED);
        }
        Program program = folded.program();
        Result result = integer.solve(program, relaxed == null ? linear.solve(program) : relaxed, tolerance);
        return new Operation(
                recourse.edition(),
                result instanceof Solved solved ? Solved.of(solved.values(), solved.cost(), solved.bound()) : result);
    }

    @Override
    public void close() {
        linear.close();
    }

    /** Any multipliers give a valid cut, and the last neighbour's give a fair one. */
    private Optional<Cut> borrowedCut(FoldedProgram folded) {
        int rows = folded.program().rowCount();
        Prices prices = Prices.of(folded.program(), lastDuals.length == rows ? lastDuals : new double[rows]);
        return Optional.of(folded.optimalityCut(prices)).filter(cut -> Double.isFinite(cut.constant()));
    }
}
