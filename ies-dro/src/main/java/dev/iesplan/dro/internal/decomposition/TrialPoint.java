package dev.iesplan.dro.internal.decomposition;

/** Values of the first stage's variables, or a direction in which they go on for ever. */
@SuppressWarnings("ArrayRecordComponent")
public record TrialPoint(double[] design, boolean isRay) {
    public static TrialPoint at(double[] design) {
        return new TrialPoint(design, false);
    }
}
