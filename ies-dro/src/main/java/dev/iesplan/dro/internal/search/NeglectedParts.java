package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lets the parts without weight use what a solution leaves of the rows that join them, such as a yearly cap. Their shares do not
 * bear on the optimum, so they are arbitrary, and may force a dear recourse though the row is slack. Each part in turn is
 * solved with all other columns as they stand, so none gets dearer.
 */
final class NeglectedParts {
    private final Partition partition;
    private final Program program;
    private final double[] point;
    private final List<BitSet> rowsOfPart;
    private final BitSet joining = new BitSet();

    private NeglectedParts(Partition partition, double[] point) {
        this.partition = partition;
        this.program = partition.program();
        this.point = point;
        this.rowsOfPart =
                Stream.generate(BitSet::new).limit(partition.blockCount()).toList();
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            int last = Steps.NONE;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int part = partition.cutting().blockOf(matrix.column()[k]);
                if (part != Steps.NONE) {
                    rowsOfPart.get(part).set(i);
                    joining.set(i, joining.get(i) || (last != Steps.NONE && last != part));
                    last = part;
                }
            }
        }
    }

    /** Improves a period's point in place. */
    static void solve(
            Partition partition, double[] point, IntPredicate isNeglected, GapLimit gapLimit, Solvers solvers) {

        var period = new NeglectedParts(partition, point);
        try (LinearSolver linear = solvers.withBases()) {
            for (int part = 0; part < partition.blockCount(); part++) {
                if (!isNeglected.test(part) || !period.hasSpare(part)) {
                    continue;
                }
                int[] columns = partition.columns(part);
                Program alone = period.alone(part);
                double before = alone.objective(
                        Arrays.stream(columns).mapToDouble(j -> point[j]).toArray());
                if (solvers.integer(linear).solve(alone, linear.solve(alone), gapLimit, Effort.BRIEF)
                                instanceof Result.Solved solved
                        && solved.cost() < before) {
                    IntStream.range(0, columns.length).forEach(c -> point[columns[c]] = solved.values()[c]);
                }
            }
        }
    }

    private boolean hasSpare(int part) {
        return rowsOfPart.get(part).stream().filter(joining::get).anyMatch(i -> {
            double activity = program.matrix().activity(i, point);
            return Math.min(activity - program.rows().lower()[i], program.rows().upper()[i] - activity)
                    > Tolerances.GIVEN_ROW_SHARE * (1 + program.matrix().magnitude(i, point));
        });
    }

    private Program alone(int part) {
        int[] columns = partition.columns(part);
        var builder = new ProgramBuilder();
        for (int j : columns) {
            int added = builder.addColumn(
                    program.columns().lower()[j], program.columns().upper()[j], partition.isInteger(j));
            builder.addCost(added, program.cost()[j]);
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (partition.cutting().blockOf(pairs[k]) == part
                    && partition.cutting().blockOf(pairs[k + 1]) == part) {
                builder.addPair(Arrays.binarySearch(columns, pairs[k]), Arrays.binarySearch(columns, pairs[k + 1]));
            }
        }
        Matrix matrix = program.matrix();
        var row = new SparseRow();
        rowsOfPart.get(part).stream().forEach(i -> {
            double others = 0;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int j = matrix.column()[k];
                if (partition.cutting().blockOf(j) == part) {
                    row.add(Arrays.binarySearch(columns, j), matrix.value()[k]);
                } else {
                    others += matrix.value()[k] * point[j];
                }
            }
            builder.addRow(
                    row, program.rows().lower()[i] - others, program.rows().upper()[i] - others);
        });
        return builder.build();
    }
}
