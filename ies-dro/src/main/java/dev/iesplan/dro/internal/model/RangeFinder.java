package dev.iesplan.dro.internal.model;

import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.ProgramBuilder;
import dev.iesplan.dro.internal.program.Propagation;
import dev.iesplan.dro.internal.program.Tolerances;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.linear.Range;
import java.util.Arrays;

/** Proves ranges by interval arithmetic, and by linear programs where that leaves a side open or they must be tight. */
public final class RangeFinder implements Ranges, AutoCloseable {
    private final Program firstStage;
    private final boolean tight;

    // One for each side, so that each starts from the last scenario's basis for that side.
    private final LinearSolver below;
    private final LinearSolver above;

    public RangeFinder(Program firstStage, boolean tight, Solvers solvers) {
        this.firstStage = firstStage;
        this.tight = tight;
        this.below = solvers.warm();
        this.above = solvers.warm();
    }

    @Override
    public Range of(Program program) {
        Limits limits = Propagation.implied(program, program.columns());
        double lower = Propagation.least(program.cost(), 1, limits);
        double upper = -Propagation.least(program.cost(), -1, limits);
        // Where nothing is feasible every bound is true, and a finite one lets the solve say so.
        double anywhere = Math.max(lower, Math.min(upper, 0));
        if (lower < upper && (tight || Double.isInfinite(lower))) {
            lower = Math.max(lower, least(program, 1, below, anywhere));
        }
        if (lower < upper && (tight || Double.isInfinite(upper))) {
            upper = Math.min(upper, -least(program, -1, above, -anywhere));
        }
        return new Range(lower, Math.max(lower, upper));
    }

    @Override
    public void close() {
        below.close();
        above.close();
    }

    /** The least of {@code sign} times the cost, moved out by the solvers' precision. */
    private double least(Program program, int sign, LinearSolver solver, double ifInfeasible) {
        ProgramBuilder whole = ProgramBuilder.from(program);
        whole.addRows(firstStage, 0, 0);
        double[] cost = Arrays.stream(program.cost()).map(c -> sign * c).toArray();
        Result result = solver.solve(whole.build().withCost(cost));
        if (result instanceof Result.Solved solved) {
            return solved.bound() - Tolerances.PRECISION * Vectors.magnitude(cost, solved.values());
        }
        return result instanceof Result.Unbounded ? Double.NEGATIVE_INFINITY : ifInfeasible;
    }
}
