package dev.iesplan.dro.internal.decomposition;

import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.BitSet;
import java.util.stream.IntStream;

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

    /** The variables that it depends on. */
    public BitSet support() {
        var support = new BitSet();
        IntStream.range(0, slope.length).filter(j -> slope[j] != 0).forEach(support::set);
        return support;
    }
}
