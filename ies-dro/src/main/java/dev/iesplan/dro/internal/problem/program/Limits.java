package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;

/** A lower and an upper limit for each row, or for each column. */
@SuppressWarnings("ArrayRecordComponent")
public record Limits(double[] lower, double[] upper) {
    public int size() {
        return lower.length;
    }

    public Limits copy() {
        return new Limits(lower.clone(), upper.clone());
    }

    /** The limits of a single point. */
    public static Limits at(double[] point) {
        return new Limits(point.clone(), point.clone());
    }

    /** The same limits, with others in place of the first ones. */
    public Limits startingWith(Limits first) {
        Limits copy = copy();
        System.arraycopy(first.lower, 0, copy.lower, 0, first.size());
        System.arraycopy(first.upper, 0, copy.upper, 0, first.size());
        return copy;
    }

    public double width(int index) {
        return upper[index] - lower[index];
    }

    public Limits with(int index, double newLower, double newUpper) {
        Limits copy = copy();
        copy.lower[index] = newLower;
        copy.upper[index] = newUpper;
        return copy;
    }

    /** The limits on a direction along which these hold for ever, cut off at {@code reach}. */
    public Limits recession(double reach) {
        return new Limits(
                Arrays.stream(lower).map(v -> Double.isFinite(v) ? 0 : -reach).toArray(),
                Arrays.stream(upper).map(v -> Double.isFinite(v) ? 0 : reach).toArray());
    }

    public boolean isEmpty() {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] > upper[i]) {
                return true;
            }
        }
        return false;
    }

    /** The limit that a multiplier presses on: the lower if it is positive, and else the upper. */
    public double heldBy(int index, double multiplier) {
        return (multiplier > 0 ? lower : upper)[index];
    }

    public double clamp(int index, double value) {
        // Adding 0 turns -0.0 into 0.0.
        return Math.max(lower[index], Math.min(upper[index], value)) + 0.0;
    }
}
