package dev.iesplan.examples.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Writes numbers for people, the same in every locale. What is not finite is a dash, and there is no −0. */
final class Figures {
    private Figures() {}

    static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .toPlainString()
                : "-";
    }

    static String percent(double share, int decimals) {
        return Double.isFinite(share) ? fixed(100 * share, decimals) + " %" : "-";
    }

    /** Returns "1 day" or "2 days". */
    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
