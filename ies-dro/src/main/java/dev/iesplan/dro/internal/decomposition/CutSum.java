package dev.iesplan.dro.internal.decomposition;

import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.Arrays;

/** A cut being added up. A slope that is only what rounding left of its terms would ruin the master's scaling. */
public final class CutSum {

    private double constant;
    private final double[] slope;
    private final double[] magnitude;

    public CutSum(int designSize) {
        slope = new double[designSize];
        magnitude = new double[designSize];
    }

    public void add(double weight, Cut cut) {
        constant += weight * cut.constant();
        for (int j = 0; j < slope.length; j++) {
            slope[j] += weight * cut.slope()[j];
            magnitude[j] += Math.abs(weight * cut.slope()[j]);
        }
    }

    public Cut cut() {
        var cleaned = new double[slope.length];
        Arrays.setAll(cleaned, j -> Math.abs(slope[j]) <= Tolerances.ROUNDING * magnitude[j] ? 0 : slope[j]);
        return new Cut(constant, cleaned);
    }
}
