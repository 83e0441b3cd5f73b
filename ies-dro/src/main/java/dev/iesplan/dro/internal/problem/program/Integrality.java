package dev.iesplan.dro.internal.problem.program;

import java.util.Arrays;

/**
 * All that the linear relaxation leaves out.
 *
 * @param integers the columns that take whole values, in rising order
 * @param pairs columns two by two, of which at most one is positive
 */
@SuppressWarnings("ArrayRecordComponent")
public record Integrality(int[] integers, int[] pairs) {
    public static final Integrality NONE = new Integrality(new int[0], new int[0]);

    /** The column of the pair that starts at an index which has the smaller value in a point. */
    public int lesser(int pair, double[] point) {
        return point[pairs[pair]] < point[pairs[pair + 1]] ? pairs[pair] : pairs[pair + 1];
    }

    public boolean isInteger(int column) {
        return Arrays.binarySearch(integers, column) >= 0;
    }

    public boolean isNone() {
        return integers.length == 0 && pairs.length == 0;
    }
}
