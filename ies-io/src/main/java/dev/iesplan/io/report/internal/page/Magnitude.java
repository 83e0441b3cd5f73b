package dev.iesplan.io.report.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * A measure in which some amounts read well: MWh for ten thousand kWh or more, and so on.
 *
 * @param divisor how many of the plain measure it holds
 */
public record Magnitude(String measure, double divisor) {
    private static final Map<String, List<String>> LARGER = Map.of(
            "kW",
            List.of("MW", "GW"),
            "kWh",
            List.of("MWh", "GWh", "TWh"),
            "kg",
            List.of("t", "kt", "Mt"),
            "kg/h",
            List.of("t/h"));

    /** Returns the measure for amounts up to a size. One that is not known stays as it is. */
    public static Magnitude of(String plain, double largest) {
        var magnitude = new Magnitude(plain, 1);
        for (String larger : LARGER.getOrDefault(plain, List.of())) {
            magnitude = Math.abs(largest) >= 10_000 * magnitude.divisor
                    ? new Magnitude(larger, 1000 * magnitude.divisor)
                    : magnitude;
        }
        return magnitude;
    }

    /** Returns amounts of the plain measure in this one. */
    public double[] convert(double[] amounts) {
        return Arrays.stream(amounts).map(amount -> amount / divisor).toArray();
    }

    /** Writes one amount with its measure, which a line does not break from it. */
    public static String text(double amount, String plain) {
        Magnitude magnitude = of(plain, amount);
        return Numbers.of(amount / magnitude.divisor) + "\u00a0" + magnitude.measure;
    }
}
