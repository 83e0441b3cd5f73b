package dev.iesplan.io.read;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.message.Words;
import java.util.List;
import java.util.Optional;

/** What a column is measured in. Power becomes kW; energy is that of one step, and becomes the step's mean power in kW. */
public enum Measure {
    /** Watts. */
    W("W", Dimension.POWER, 1e-3),
    /** Kilowatts. */
    KW("kW", Dimension.POWER, 1),
    /** Megawatts. */
    MW("MW", Dimension.POWER, 1e3),
    /** Gigawatts. */
    GW("GW", Dimension.POWER, 1e6),
    /** Watt hours in each step. */
    WH("Wh", Dimension.ENERGY, 1e-3),
    /** Kilowatt hours in each step. */
    KWH("kWh", Dimension.ENERGY, 1),
    /** Megawatt hours in each step. */
    MWH("MWh", Dimension.ENERGY, 1e3),
    /** Megajoules in each step. */
    MJ("MJ", Dimension.ENERGY, 1 / 3.6),
    /** Gigajoules in each step. */
    GJ("GJ", Dimension.ENERGY, 1e3 / 3.6),
    /** An availability in kW per kW installed. */
    PER_UNIT("pu", Dimension.AVAILABILITY, 1),
    /** An availability in percent of what is installed. */
    PERCENT("%", Dimension.AVAILABILITY, 0.01),
    /** Anything else, such as a price or a temperature. It is not converted, and may be negative. */
    AS_IS("as-is", Dimension.OTHER, 1);

    enum Dimension {
        POWER,
        ENERGY,
        AVAILABILITY,
        OTHER
    }

    private final String symbol;
    private final Dimension kind;
    private final double size;

    Measure(String symbol, Dimension kind, double size) {
        this.symbol = symbol;
        this.kind = kind;
        this.size = size;
    }

    /**
     * Returns the measure with a symbol, in any letter case: W, kW, MW, GW, Wh, kWh, MWh, MJ, GJ, pu, % or as-is.
     *
     * @throws InvalidInputException if there is none
     */
    public static Measure of(String symbol) {
        return find(symbol)
                .orElseThrow(() -> new InvalidInputException("The unit " + Words.quote(symbol)
                        + " is unknown. Use one of " + Words.list(List.of(values())) + "."));
    }

    static Optional<Measure> find(String symbol) {
        return List.of(values()).stream()
                .filter(measure -> measure.symbol.equalsIgnoreCase(symbol.strip()))
                .findFirst();
    }

    Dimension kind() {
        return kind;
    }

    boolean becomesKilowatts() {
        return kind == Dimension.POWER || kind == Dimension.ENERGY;
    }

    /** What a value is multiplied by, at a step given in seconds. */
    double factor(int step) {
        return kind == Dimension.ENERGY ? size * 3600 / step : size;
    }

    /** Returns the symbol. */
    @Override
    public String toString() {
        return symbol;
    }
}
