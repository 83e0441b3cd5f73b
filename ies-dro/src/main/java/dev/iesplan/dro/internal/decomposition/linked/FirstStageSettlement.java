package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the first stage's shares and the columns that no period uses, once every period has its values. An interior
 * point meets their rows only nearly, and a period with its integers may have used more or less than its share.
 */
final class FirstStageSettlement {
    private FirstStageSettlement() {}

    /** Writes the cheapest values into the points, if there are any. */
    static void settle(LinkedProblem problem, List<double[]> points, Solvers solvers) {
        FirstStageUse use = problem.design();
        int[] held = IntStream.range(0, use.designSize())
                .filter(j -> use.isUsed(j) && !use.isShare(j))
                .toArray();
        if (held.length == use.designSize()) {
            return;
        }
        Limits limits = problem.firstStage().columns().copy();
        Arrays.stream(held).forEach(j -> limits.lower()[j] = limits.upper()[j] = points.get(0)[j]);
        ProgramBuilder builder = ProgramBuilder.from(problem.firstStage().withColumns(limits));
        for (int s = 0; s < points.size() && use.hasManyShares(); s++) {
            addRowsOfShares(problem.periods().get(s).program(), points.get(s), use, builder);
        }
        try (LinearSolver linear = solvers.warm()) {
            if (solvers.integer(linear).solve(builder.build(), GapLimit.NONE) instanceof Solved solved) {
                points.forEach(point -> System.arraycopy(solved.values(), 0, point, 0, use.designSize()));
            }
        }
    }

    private static void addRowsOfShares(Program period, double[] point, FirstStageUse use, ProgramBuilder builder) {
        Matrix matrix = period.matrix();
        var row = new SparseRow();
        for (int i = 0; i < period.rowCount(); i++) {
            double fixed = 0;
            boolean hasShare = false;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                if (use.isShare(matrix.column()[k])) {
                    row.add(matrix.column()[k], matrix.value()[k]);
                    hasShare = true;
                } else {
                    fixed += matrix.value()[k] * point[matrix.column()[k]];
                }
            }
            if (hasShare) {
                builder.addRow(
                        row, period.rows().lower()[i] - fixed, period.rows().upper()[i] - fixed);
            }
        }
    }
}
