package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.ortools.Answer;
import java.util.Arrays;

/**
 * Mends an optimum whose errors lie below the solver's tolerances, by iterative refinement (Gleixner, Steffy and Wolter
 * 2016). The program is moved so that the point lies at 0, and what is left of its misses and reduced costs is magnified
 * until the solver sees it.
 *
 * <pre>
 * minimize  dualScale × (d · move + y · slack)      with  A move = slack,
 * move within primalScale × (bounds − x),  slack within primalScale × (limits − A x)
 * </pre>
 */
final class IterativeRefinement {
    /** A magnified cost beyond this only says "stay", and one below its inverse is left for the next round. */
    private static final double WIDEST_COST = 1e6;

    /** A magnified limit beyond this is out of the correction's reach. */
    private static final double FARTHEST_LIMIT = 1e15;

    private final Program program;
    private final double[] values;
    private final DualBound duals;
    private final double primalScale;
    private final double dualScale;

    IterativeRefinement(LinearCheck refused) {
        this.program = refused.program();
        this.values = refused.values();
        this.duals = refused.bound();
        double miss = 0;
        for (int i = 0; i < program.rowCount(); i++) {
            double activity = program.matrix().activity(i, values);
            if (Math.abs(activity - program.rows().clamp(i, activity))
                    > Tolerances.ROUNDING * program.matrix().magnitude(i, values)) {
                miss = Math.max(
                        miss,
                        Math.abs(activity - program.rows().clamp(i, activity))
                                / program.matrix().scale(i));
            }
        }
        boolean isMissed = refused.violation().orElseThrow().rule() == Violation.Rule.ROW;
        double reducedCost = isMissed ? 0 : duals.weakest(program, values).amount();
        this.primalScale = isMissed && miss > 0 ? Math.max(1, inverse(miss)) : 1;
        this.dualScale = inverse(reducedCost > 0 ? reducedCost : Vectors.unit(program.cost()));
    }

    /** The program whose optimum is the correction. */
    Program correction() {
        var builder = new ProgramBuilder();
        for (int j = 0; j < values.length; j++) {
            addColumn(builder, program.columns(), j, values[j], Math.abs(values[j]), duals.reducedCosts()[j]);
        }
        var row = new SparseRow();
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            int slack = addColumn(
                    builder,
                    program.rows(),
                    i,
                    matrix.activity(i, values),
                    matrix.magnitude(i, values),
                    duals.multipliers()[i]);
            builder.addRow(row.addRow(matrix, i, 0, 0).add(slack, -1), 0, 0);
        }
        return builder.build();
    }

    LinearCheck corrected(Answer correction) {
        var point = new double[values.length];
        Arrays.setAll(point, j -> sum(values[j], correction.values()[j] / primalScale));
        var multipliers = new double[program.rowCount()];
        Arrays.setAll(multipliers, i -> sum(duals.multipliers()[i], correction.duals()[i] / dualScale));
        return LinearCheck.of(program, point, multipliers);
    }

    private int addColumn(ProgramBuilder builder, Limits limits, int index, double at, double magnitude, double cost) {
        int column = builder.addColumn(
                distance(limits.lower()[index] - at, magnitude),
                distance(limits.upper()[index] - at, magnitude),
                false);
        double magnified = Math.max(-WIDEST_COST, Math.min(WIDEST_COST, dualScale * cost));
        builder.addCost(column, Math.abs(magnified) < 1 / WIDEST_COST ? 0 : magnified);
        return column;
    }

    /** Magnified rounding would make rows that depend on each other contradict. */
    private double distance(double plain, double magnitude) {
        double magnified = Math.abs(plain) <= Tolerances.ROUNDING * magnitude ? 0 : primalScale * plain;
        return primalScale > 1 && Math.abs(magnified) > FARTHEST_LIMIT
                ? magnified * Double.POSITIVE_INFINITY
                : magnified;
    }

    /** A correction that takes a number back to 0 does so exactly. */
    private static double sum(double number, double correction) {
        return Math.abs(number + correction) <= Tolerances.ROUNDING * Math.abs(number) ? 0 : number + correction;
    }

    private static double inverse(double size) {
        return Math.scalb(1.0, -Math.getExponent(size));
    }
}
