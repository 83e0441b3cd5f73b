package dev.iesplan.model.internal;

import dev.iesplan.dro.error.Validation;

/** Spreads an investment over its life. */
public final class Annuity {
    private Annuity() {}

    /**
     * Returns the share of an investment that is paid each year: {@code a(1+a)^n / ((1+a)^n − 1)}, and {@code 1/n} at
     * no interest.
     *
     * @param discountRate a, per year, in (−1, 1)
     * @param years n, above 0
     */
    public static double factor(double discountRate, double years) {
        var check = Validation.of("Annuity").positive("years", years);
        checkRate(check, discountRate);
        check.throwIfInvalid();
        // expm1 and log1p keep their digits at rates near 0, where the textbook form loses them all.
        return discountRate == 0 ? 1 / years : discountRate / -Math.expm1(-years * Math.log1p(discountRate));
    }

    /** Notes a problem unless a discount rate, per year, is in (−1, 1). */
    public static void checkRate(Validation check, double discountRate) {
        if (discountRate >= 0) {
            check.shareBelowOne("discountRate", discountRate);
        } else {
            check.require(discountRate > -1, "discountRate", discountRate, "in (-1, 1)");
        }
    }
}
