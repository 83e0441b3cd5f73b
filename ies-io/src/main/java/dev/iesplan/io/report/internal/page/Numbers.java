package dev.iesplan.io.report.internal.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;

/** Writes numbers for reading, the same in every locale: 12,345.6, with a true minus sign and a dash for NaN. */
public final class Numbers {
    /** Less than this, in kW or kWh, is a solver's rounding. */
    public static final double NEGLIGIBLE = 1e-7;

    private static final int MOST_DECIMALS = 9;

    private Numbers() {}

    /** Writes a number to about four digits, and with all that stand before the point. */
    public static String of(double value) {
        return fixed(value, decimalsFor(value));
    }

    /** Writes a lower bound like {@link #of}, but never rounded up. */
    public static String atLeast(double value) {
        return format(BigDecimal.valueOf(value)
                .setScale(decimalsOfFourDigits(Math.abs(value)), RoundingMode.FLOOR)
                .stripTrailingZeros());
    }

    /** Writes a proven gap as a percentage of two digits, never rounded down, and no finer than 0.0001 %. */
    public static String gap(double share) {
        BigDecimal percent =
                BigDecimal.valueOf(Math.max(share, 1e-6)).movePointRight(2).round(new MathContext(2, RoundingMode.UP));
        return format(percent.stripTrailingZeros()) + "\u00a0%";
    }

    /** Writes a number with the given decimals. */
    public static String fixed(double value, int decimals) {
        if (Double.isNaN(value)) {
            return "–";
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "∞" : "−∞";
        }
        return format(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
    }

    /** Returns the decimals that show the greatest of some numbers to four digits, less those that all leave 0. */
    public static int decimalsFor(double... values) {
        double[] sizes =
                Arrays.stream(values).filter(Double::isFinite).map(Math::abs).toArray();
        int decimals = decimalsOfFourDigits(Arrays.stream(sizes).max().orElse(0));
        return Arrays.stream(sizes)
                .mapToInt(size -> BigDecimal.valueOf(size)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .scale())
                .reduce(0, Math::max);
    }

    private static int decimalsOfFourDigits(double size) {
        return size == 0 ? 0 : Math.max(0, Math.min(MOST_DECIMALS, 3 - (int) Math.floor(Math.log10(size))));
    }

    private static String format(BigDecimal value) {
        return String.format(Locale.ROOT, "%,." + Math.max(0, value.scale()) + "f", value)
                .replace('-', '−');
    }
}
