package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Integrality;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds integers, and sides of the pairs, under which the dearest of several recourses is cheapest. */
final class CommonAssignment {
    private CommonAssignment() {}

    /**
     * Returns a point with those integers in which each pair's open side is positive if any recourse uses it. Returns nothing if no
     * assignment was found that keeps them all within a cost.
     *
     * @param recourses alike but for their numbers
     */
    static Optional<double[]> of(List<Program> recourses, double most, GapLimit gapLimit, Solvers solvers) {
        Program first = recourses.get(0);
        int width = first.columnCount();
        var builder = new ProgramBuilder();
        recourses.forEach(recourse -> builder.addColumns(
                recourse.withIntegrality(new Integrality(recourse.integrality().integers(), new int[0])), 0));
        int dearest = builder.addColumn(Double.NEGATIVE_INFINITY, most, false);
        builder.addCost(dearest, 1);
        var row = new SparseRow();
        for (int copy = 0; copy < recourses.size(); copy++) {
            Program recourse = recourses.get(copy);
            int shift = copy * width;
            builder.addRows(recourse, 0, shift);
            IntStream.range(0, width)
                    .filter(j -> recourse.cost()[j] != 0)
                    .forEach(j -> row.add(shift + j, -recourse.cost()[j]));
            builder.addRow(row.add(dearest, 1), recourse.offset(), Double.POSITIVE_INFINITY);
            for (int j : copy == 0 ? new int[0] : first.integrality().integers()) {
                builder.addRow(row.add(j, 1).add(shift + j, -1), 0, 0);
            }
        }
        int[] pairs = first.integrality().pairs();
        for (int k = 0; k < pairs.length; k++) {
            int sum = builder.addColumn(0, Double.POSITIVE_INFINITY, false);
            for (int copy = 0; copy < recourses.size(); copy++) {
                row.add(copy * width + pairs[k], 1);
            }
            builder.addRow(row.add(sum, -1), 0, 0);
            if (k % 2 == 1) {
                builder.addPair(sum - 1, sum);
            }
        }
        return solvers.briefly(builder.build(), gapLimit).map(values -> {
            double[] point = Arrays.copyOf(values, width);
            IntStream.range(0, pairs.length)
                    .filter(k -> !first.integrality().isInteger(pairs[k]))
                    .forEach(k -> point[pairs[k]] = values[dearest + 1 + k]);
            return point;
        });
    }
}
