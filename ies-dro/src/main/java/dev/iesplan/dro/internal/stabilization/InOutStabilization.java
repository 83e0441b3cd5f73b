package dev.iesplan.dro.internal.stabilization;

import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Vectors;

/**
 * How far a trial goes from the best design toward the master's proposal. Proposals jump about while there are few
 * cuts, so it is only part of the way, and more while the cuts predict well.
 */
public final class InOutStabilization {
    private static final double FIRST_STEP = 0.5;
    private static final double LEAST_STEP = 0.25;
    private static final double WELL_PREDICTED = 0.5;

    private double step = FIRST_STEP;

    public double[] toward(double[] centre, double[] proposed) {
        return step == 1 ? proposed : Vectors.between(centre, proposed, step);
    }

    /** @param kept the share of the promised saving that came true */
    public void adapt(double kept) {
        if (kept < 0) {
            step = Math.max(LEAST_STEP, step / 2);
        } else if (!(kept < WELL_PREDICTED)) {
            step = Math.min(1, 2 * step);
        }
    }

    /**
     * Moves each variable that the proposal has at a bound onto that bound. Damping alone only ever halves a capacity
     * that should be 0.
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
