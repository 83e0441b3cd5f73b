package dev.iesplan.dro.internal.problem.check;

import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;

/**
 * A lower bound on a linear program, by weak duality. For any multipliers y on the rows,
 *
 * <pre>
 * cost ≥ offset + Σ y(i) × limit(i) + Σ d(j) × bound(j)          where d = c − Aᵀy
 * </pre>
 *
 * <p>with the lower limit or bound where the factor is positive, and else the upper. The reduced costs d are worked out
 * here, so wrong multipliers make the bound weak, never false. Each is charged at its bound, and makes the result −∞ if
 * there is none. It counts as 0 only within the {@linkplain Tolerances#ROUNDING rounding} of its own terms.
 *
 * @param multipliers y
 * @param reducedCosts d
 * @param value the bound, without the terms of any parameters
 * @param magnitude the sum of the sizes of the bound's terms
 */
@SuppressWarnings("ArrayRecordComponent")
public record DualBound(double[] multipliers, double[] reducedCosts, double value, double magnitude) {
    /** Proves nothing. */
    public static final DualBound NONE = new DualBound(new double[0], new double[0], Double.NEGATIVE_INFINITY, 0);

    public static DualBound of(Program program, double[] duals) {
        return of(program, duals, 0);
    }

    /**
     * Leaves the first columns out as parameters. The bound is then an affine function of them, whose slope is their
     * reduced costs: a Benders cut.
     */
    public static DualBound of(Program program, double[] duals, int parameters) {
        Matrix matrix = program.matrix();
        var multipliers = new double[program.rowCount()];
        double[] reduced = program.cost().clone();
        var terms = new double[reduced.length];
        double value = program.offset();
        double magnitude = Math.abs(value);
        for (int i = 0; i < multipliers.length; i++) {
            double worth = duals[i] * program.rows().heldBy(i, duals[i]);
            if (duals[i] != 0 && Double.isFinite(worth)) {
                multipliers[i] = duals[i];
                value += worth;
                magnitude += Math.abs(worth);
                for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                    double term = duals[i] * matrix.value()[k];
                    reduced[matrix.column()[k]] -= term;
                    terms[matrix.column()[k]] += Math.abs(term);
                }
            }
        }
        for (int j = 0; j < reduced.length; j++) {
            if (Math.abs(reduced[j]) <= Tolerances.ROUNDING * terms[j]) {
                reduced[j] = 0;
            } else if (j >= parameters) {
                double worth = reduced[j] * program.columns().heldBy(j, reduced[j]);
                value += worth;
                magnitude += Math.abs(worth);
            }
        }
        // Where the terms cancel, their last digits reach into the result, which must give way by as much.
        double lost =
                magnitude > 0 && Math.ulp(magnitude) > Tolerances.ROUNDING * Math.abs(value) ? Math.ulp(magnitude) : 0;
        return new DualBound(multipliers, reduced, Double.isFinite(value) ? value - lost : NONE.value, magnitude);
    }

    /** Returns the column or row that adds most to the distance between a point's cost and this bound. */
    public Violation weakest(Program program, double[] point) {
        var weakest = new Violation(Violation.Rule.REDUCED_COST, 0, 0);
        double largest = 0;
        for (int j = 0; j < reducedCosts.length; j++) {
            double loss = reducedCosts[j] * (point[j] - program.columns().heldBy(j, reducedCosts[j]));
            if (loss > largest || (loss == largest && loss > 0 && Math.abs(reducedCosts[j]) > weakest.amount())) {
                largest = loss;
                weakest = new Violation(Violation.Rule.REDUCED_COST, j, Math.abs(reducedCosts[j]));
            }
        }
        for (int i = 0; i < multipliers.length; i++) {
            double room = program.matrix().activity(i, point) - program.rows().heldBy(i, multipliers[i]);
            if (Math.abs(multipliers[i] * room) > largest) {
                largest = Math.abs(multipliers[i] * room);
                weakest = multipliers[i] * room < 0
                        ? new Violation(Violation.Rule.ROW, i, Math.abs(room))
                        : new Violation(Violation.Rule.ROW_DUAL, i, Math.abs(multipliers[i]));
            }
        }
        return weakest;
    }
}
