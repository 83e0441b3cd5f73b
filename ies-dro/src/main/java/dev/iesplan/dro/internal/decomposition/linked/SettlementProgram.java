package dev.iesplan.dro.internal.decomposition.linked;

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
import java.util.stream.IntStream;

/** Chooses a period's columns that belong to no block, such as the tiers of a price, once all the others have values. */
final class SettlementProgram {
    private SettlementProgram() {}

    /** Writes the cheapest values into the point, and returns whether there are any. */
    static boolean settle(Period period, double[] point, Solvers solvers) {
        int[] columns = period.settlement();
        if (columns.length == 0) {
            return true;
        }
        try (LinearSolver linear = solvers.warm()) {
            if (!(solvers.integer(linear).solve(program(period, columns, point), GapLimit.NONE)
                    instanceof Solved solved)) {
                return false;
            }
            IntStream.range(0, columns.length).forEach(k -> point[columns[k]] = solved.values()[k]);
            return true;
        }
    }

    private static Program program(Period period, int[] columns, double[] point) {
        Program written = period.program();
        var builder = new ProgramBuilder();
        for (int j : columns) {
            Limits limits = written.columns();
            builder.addCost(
                    builder.addColumn(
                            limits.lower()[j],
                            limits.upper()[j],
                            period.partition().isInteger(j)),
                    written.cost()[j]);
        }
        int[] pairs = written.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            int one = Arrays.binarySearch(columns, pairs[k]);
            int other = Arrays.binarySearch(columns, pairs[k + 1]);
            if (one >= 0 && other >= 0) {
                builder.addPair(one, other);
            } else if (Math.max(one, other) >= 0 && point[pairs[one >= 0 ? k + 1 : k]] > 0) {
                builder.addRow(new SparseRow().add(Math.max(one, other), 1), 0, 0);
            }
        }
        Matrix matrix = written.matrix();
        var row = new SparseRow();
        for (int i = 0; i < written.rowCount(); i++) {
            double fixed = 0;
            boolean isOpen = false;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int j = matrix.column()[k];
                if (period.settles(j)) {
                    row.add(Arrays.binarySearch(columns, j), matrix.value()[k]);
                    isOpen = true;
                } else {
                    fixed += matrix.value()[k] * point[j];
                }
            }
            if (isOpen) {
                builder.addRow(
                        row, written.rows().lower()[i] - fixed, written.rows().upper()[i] - fixed);
            }
        }
        return builder.build();
    }
}
