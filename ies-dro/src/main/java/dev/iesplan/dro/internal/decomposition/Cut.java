package dev.iesplan.dro.internal.decomposition;

import dev.iesplan.dro.internal.problem.program.Vectors;

/**
 * An affine function of the design. An optimality cut never exceeds its scenario's cost; a feasibility cut is at most 0
 * at every design that serves its scenario.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Cut(double constant, double[] slope) {
    /** Its value at a design, or its rate of change along a ray. */
    public double at(TrialPoint trial) {
        return (trial.isRay() ? 0 : constant) + Vectors.dot(slope, trial.design());
    }
}
