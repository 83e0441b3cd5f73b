package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.internal.problem.blocks.BlockWindow;
import dev.iesplan.dro.internal.problem.blocks.Cutting;
import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.linear.Range;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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
    public Range of(Program program, Steps steps, boolean mayBeRough) {
        boolean seeksTightest = tight && !mayBeRough;
        Limits limits = Propagation.implied(program, program.columns());
        double lower = Propagation.least(program.cost(), 1, limits);
        double upper = -Propagation.least(program.cost(), -1, limits);
        // Where nothing is feasible every bound is true, and a finite one lets the solve say so.
        double anywhere = Math.max(lower, Math.min(upper, 0));
        boolean seeksLower = lower < upper && (seeksTightest || Double.isInfinite(lower));
        boolean seeksAny = seeksLower || (lower < upper && Double.isInfinite(upper));
        Optional<Partition> blocks = seeksAny && Cutting.isLong(program, steps)
                ? Optional.of(new Partition(program, FirstStageUse.of(0, List.of()), Cutting.chosen(program, 0, steps)))
                : Optional.empty();
        if (seeksLower) {
            double byBlock =
                    blocks.map(cut -> leastByBlock(cut, limits, 1, below)).orElse(Double.NEGATIVE_INFINITY);
            lower = Math.max(
                    lower, Double.isFinite(byBlock) ? byBlock : least(withFirstStage(program), 1, below, anywhere));
        }
        if (lower < upper && (seeksTightest || Double.isInfinite(upper))) {
            double byBlock =
                    blocks.map(cut -> leastByBlock(cut, limits, -1, above)).orElse(Double.NEGATIVE_INFINITY);
            upper = Math.min(
                    upper,
                    -(Double.isFinite(byBlock) ? byBlock : least(withFirstStage(program), -1, above, -anywhere)));
        }
        return new Range(lower, Math.max(lower, upper));
    }

    @Override
    public void close() {
        below.close();
        above.close();
    }

    /** Each block chooses the shared columns for itself, which is a relaxation. A long program would take minutes whole. */
    private static double leastByBlock(Partition partition, Limits limits, int sign, LinearSolver solver) {
        double[] stepless = partition.program().cost().clone();
        Arrays.setAll(stepless, j -> partition.cutting().blockOf(j) == Steps.NONE ? stepless[j] : 0);
        double sum = Propagation.least(stepless, sign, limits);
        for (int block = 0; block < partition.blockCount() && Double.isFinite(sum); block++) {
            BlockWindow window = BlockWindow.of(partition, block, 1);
            Limits columns = window.program().columns().copy();
            for (int k = 0; k < window.given().length && window.given()[k] < limits.size(); k++) {
                columns.lower()[k] = limits.lower()[window.given()[k]];
                columns.upper()[k] = limits.upper()[window.given()[k]];
            }
            sum += least(window.program().withColumns(columns), sign, solver, 0);
        }
        return sum;
    }

    private Program withFirstStage(Program program) {
        ProgramBuilder whole = ProgramBuilder.from(program);
        whole.addRows(firstStage, 0, 0);
        return whole.build();
    }

    /** The least of {@code sign} times the cost, moved out by the solvers' precision. */
    private static double least(Program program, int sign, LinearSolver solver, double ifInfeasible) {
        double[] cost = Arrays.stream(program.cost()).map(c -> sign * c).toArray();
        Result result = solver.solve(program.withCost(cost));
        if (result instanceof Result.Solved solved) {
            return solved.bound() - Tolerances.PRECISION * Vectors.magnitude(cost, solved.values());
        }
        return result instanceof Result.Unbounded ? Double.NEGATIVE_INFINITY : ifInfeasible;
    }
}
