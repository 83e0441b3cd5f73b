package dev.iesplan.dro.internal.recourse;

/** Values of the first stage's variables, or a direction in which they go on for ever. */
@SuppressWarnings("ArrayRecordComponent")
public record Trial(double[] design, boolean isRay) {
    public static Trial at(double[] design) {
        return new Trial(design, false);
    }
}
