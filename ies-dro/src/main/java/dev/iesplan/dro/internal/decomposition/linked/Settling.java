package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the columns that belong to no block, once every block has its values: the tiers of a price, a peak, an allowance. An
 * interior point meets their rows only nearly, and a block with its integers may have used more or less than its allowance.
 */
final class Settling {
    private Settling() {}

    /** Writes the cheapest values into the points, and returns the solution that they then make, if any. */
    static Optional<Incumbent> of(LinkedProblem problem, List<double[]> points, Solvers solvers) {
        for (int s = 0; s < points.size(); s++) {
            Period period = problem.periods().get(s);
            double[] point = points.get(s);
            int[] columns = period.settlement();
            if (columns.length > 0) {
                solve(
                                period.program()
                                        .restrictedTo(
                                                columns,
                                                period.program().matrix().rowsWith(period::settles),
                                                point),
                                solvers)
                        .ifPresent(values ->
                                IntStream.range(0, columns.length).forEach(k -> point[columns[k]] = values[k]));
            }
        }
        settleFirstStage(problem, points, solvers);
        return problem.solution(points);
    }

    private static void settleFirstStage(LinkedProblem problem, List<double[]> points, Solvers solvers) {
        FirstStageUse use = problem.design();
        int[] all = IntStream.range(0, use.designSize()).toArray();
        if (IntStream.of(all).allMatch(use::isSize)) {
            return;
        }
        Limits limits = problem.firstStage().columns().copy();
        IntStream.of(all).filter(use::isSize).forEach(j -> limits.lower()[j] = limits.upper()[j] = points.get(0)[j]);
        ProgramBuilder builder = ProgramBuilder.from(problem.firstStage().withColumns(limits));
        for (int s = 0; s < points.size() && use.hasManyAllowances(); s++) {
            Program period = problem.periods().get(s).program();
            builder.addRows(period.restrictedTo(all, period.matrix().rowsWith(use::isAllowance), points.get(s)), 0, 0);
        }
        solve(builder.build(), solvers)
                .ifPresent(values -> points.forEach(point -> System.arraycopy(values, 0, point, 0, all.length)));
    }

    private static Optional<double[]> solve(Program program, Solvers solvers) {
        try (LinearSolver linear = solvers.warm()) {
            return solvers.integer(linear).solve(program, GapLimit.NONE) instanceof Solved solved
                    ? Optional.of(solved.values())
                    : Optional.empty();
        }
    }
}
