package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram;
import dev.iesplan.dro.internal.worstcase.deviation.ParametricProgram.ParametricRow;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pricing problem of column generation on an affine rule. For one direction, it finds the response that keeps the equations and
 * costs least at the duals of the last rule. That response may be dear in itself, if it spares a limit that the worst case needs.
 *
 * @param free the columns that may respond
 * @param binding the last rule's inequalities that have a dual, and its cost
 */
record ResponsePricing(ParametricProgram parametric, Limits columns, BitSet free, List<Binding> binding) {
    /** Any response costs this fraction of the mean cost of a column, so that few columns take part. */
    private static final double PRICE_OF_MOVING = 0.03;

    /**
     * An inequality {@code sign × row ≤ limit}. Under a budget, only its steepest directions count in full.
     *
     * @param thresholds for each direction, the slope from which it is among those, and costs the whole dual
     * @param dualsBelow for each direction, what its slope costs up to there
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Binding(ParametricRow row, int sign, double dual, double[] thresholds, double[] dualsBelow) {}

    /** The ways in which the best response to a direction moves: 2j if column j rises, and 2j + 1 if it falls. */
    BitSet bestResponse(int direction, LinearSolver solver) {
        var ways = new BitSet();
        solver.claimed(program(direction))
                .ifPresent(answer -> IntStream.range(0, 2 * columns.size())
                        .filter(way -> answer.values()[way] > Tolerances.FEASIBILITY)
                        .forEach(ways::set));
        return ways;
    }

    private Program program(int direction) {
        double price = PRICE_OF_MOVING * parametric.meanCost();
        var builder = new ProgramBuilder();
        for (int way = 0; way < 2 * columns.size(); way++) {
            builder.addCost(builder.addColumn(0, free.get(way / 2) ? columns.width(way / 2) : 0, false), price);
        }
        var row = new SparseRow();
        for (ParametricRow equation : parametric.rows()) {
            if (equation.lower() == equation.upper()) {
                double own = addResponses(equation, 1, direction, row);
                builder.addRow(row, -own, -own);
            }
        }
        for (Binding limit : binding) {
            double own = addResponses(limit.row(), limit.sign(), direction, row);
            int below = builder.addColumn(0, limit.thresholds()[direction], false);
            int above = builder.addColumn(0, Double.POSITIVE_INFINITY, false);
            builder.addCost(below, limit.dualsBelow()[direction]);
            builder.addCost(above, limit.dual());
            builder.addRow(row.add(below, -1).add(above, -1), Double.NEGATIVE_INFINITY, -own);
        }
        return builder.build();
    }

    /** Adds what the response does to a multiple of a row, and returns what the direction itself does to it. */
    private double addResponses(ParametricRow of, int sign, int direction, SparseRow row) {
        for (int e = 0; e < of.columns().length; e++) {
            row.add(2 * of.columns()[e], sign * of.values()[e]).add(2 * of.columns()[e] + 1, -sign * of.values()[e]);
        }
        return of.slopes().stream()
                .filter(slope -> slope.direction() == direction)
                .mapToDouble(slope -> sign
                        * slope.value()
                        * (slope.column() == ParametricProgram.CONSTANT ? 1 : columns.lower()[slope.column()]))
                .sum();
    }
}
