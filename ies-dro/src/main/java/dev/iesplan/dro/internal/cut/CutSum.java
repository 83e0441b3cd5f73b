package dev.iesplan.dro.internal.cut;

import java.util.Arrays;

/** A cut being added up. A slope that is only what rounding left of its terms would ruin the master's scaling. */
public final class CutSum {
    private static final double ROUNDING = 1e-12;

    private double constant;
    private final double[] slope;
    private final double[] magnitude;

    public CutSum(int designSize) {
        slope = new double[designSize];
        magnitude = new double[designSize];
    }

    public void add(double weight, Cut cut) {
        addConstant(weight * cut.constant());
        for (int j = 0; j < slope.length; j++) {
            addSlope(j, weight * cut.slope()[j]);
        }
    }

    public Cut cut() {
        var cleaned = new double[slope.length];
        Arrays.setAll(cleaned, j -> Math.abs(slope[j]) <= ROUNDING * magnitude[j] ? 0 : slope[j]);
        return new Cut(constant, cleaned);
    }

    public void addConstant(double term) {
        constant += term;
    }

    public void addSlope(int column, double term) {
        slope[column] += term;
        magnitude[column] += Math.abs(term);
    }
}
