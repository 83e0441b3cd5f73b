package dev.iesplan.dro.internal.program;

/**
 * All that the linear relaxation leaves out.
 *
 * @param integers the columns that take whole values, in rising order
 * @param pairs columns two by two, of which at most one is positive
 */
@SuppressWarnings("ArrayRecordComponent")
public record Integrality(int[] integers, int[] pairs) {
    public static final Integrality NONE = new Integrality(new int[0], new int[0]);

    public boolean isNone() {
        return integers.length == 0 && pairs.length == 0;
    }
}
