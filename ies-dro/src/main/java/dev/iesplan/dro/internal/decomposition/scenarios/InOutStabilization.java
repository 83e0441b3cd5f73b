package dev.iesplan.dro.internal.decomposition.scenarios;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Vectors;

/**
 * In-out stabilization (Ben-Ameur and Neto 2007). The master's solutions jump about while there are few cuts, so the
 * trial point lies between the stability centre, which is in the feasible set, and the master's solution, which may be
 * out of it. The step grows while the cuts predict well.
 */
public final class InOutStabilization {
    private static final double FIRST_STEP = 0.5;
    private static final double LEAST_STEP = 0.25;
    private static final double WELL_PREDICTED = 0.5;

    private double step = FIRST_STEP;

    public double[] toward(double[] centre, double[] proposed) {
        return step == 1 ? proposed : Vectors.between(centre, proposed, step);
    }

    /** Lengthens or shortens the step, by the fraction of the predicted saving that came true. */
    public void adapt(double kept) {
        if (kept < 0) {
            step = Math.max(LEAST_STEP, step / 2);
        } else if (!(kept < WELL_PREDICTED)) {
            step = Math.min(1, 2 * step);
        }
    }

    /**
     * Moves each variable that the master has at a bound onto that bound. Steps alone only ever halve a value that
     * should be 0.
     */
    public static double[] snapped(double[] design, double[] proposed, Limits bounds) {
        double[] snapped = design.clone();
        for (int j = 0; j < snapped.length; j++) {
            if (proposed[j] == bounds.lower()[j] || proposed[j] == bounds.upper()[j]) {
                snapped[j] = proposed[j];
            }
        }
        return snapped;
    }
}
