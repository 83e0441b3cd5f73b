package dev.iesplan.dro.ambiguity;

import dev.iesplan.dro.error.Validation;

/**
 * How far a distribution may lie from the nominal one. Both radii are probabilities, and 0 or more.
 *
 * @param theta1 limits the sum of all changes; from 2 on it is no limit
 * @param thetaInf limits each single change; from 1 on it is no limit
 */
public record Radii(double theta1, double thetaInf) {
    /** Checks both radii. */
    public Radii {
        Validation.of("Radii")
                .nonNegative("theta1", theta1)
                .nonNegative("thetaInf", thetaInf)
                .throwIfInvalid();
    }

    /**
     * Returns the radii of Dai, Zhang and Zou (2024) for M observations counted into K groups:
     *
     * <pre>θ1 = K / (2M) · ln(2K / (1 − α1))      θ∞ = 1 / (2M) · ln(2K / (1 − α∞))</pre>
     *
     * <p>With equal confidences θ1 = K · θ∞, and the 1-norm never binds. With K near M the radii limit nothing.
     *
     * @param observations M, such as the days of a history
     * @param groups K, from 1 to M
     * @param confidence1 α1, in [0, 1)
     * @param confidenceInf α∞, in [0, 1)
     */
    public static Radii fromConfidence(int observations, int groups, double confidence1, double confidenceInf) {
        Validation.of("Radii")
                .require(
                        groups >= 1 && groups <= observations,
                        "the number of groups",
                        groups,
                        "from 1 to the number of observations, " + observations)
                .shareBelowOne("confidence1", confidence1)
                .shareBelowOne("confidenceInf", confidenceInf)
                .throwIfInvalid();
        return new Radii(
                groups / (2.0 * observations) * StrictMath.log(2.0 * groups / (1 - confidence1)),
                1 / (2.0 * observations) * StrictMath.log(2.0 * groups / (1 - confidenceInf)));
    }
}
