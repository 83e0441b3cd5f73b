package dev.iesplan.model.unit;

import dev.iesplan.dro.error.InvalidInputException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that flows between units and balances in every step. Carriers with the same name, measures and place are equal.
 *
 * <p>Wherever this library says kW and kWh, a carrier with other measures has its own rate and amount.
 */
public final class Carrier {
    /** Electricity, in kWh. */
    public static final Carrier ELECTRICITY = of("electricity");

    /** Heat, in kWh. */
    public static final Carrier HEAT = of("heat");

    /** Cold, in kWh. */
    public static final Carrier COLD = of("cold");

    /** Natural gas, bought or made, in kWh. */
    public static final Carrier GAS = of("gas");

    /** Hydrogen, in kWh. */
    public static final Carrier HYDROGEN = of("hydrogen");

    /** CO2 that has been captured, in kg. What goes to the air is an emission, not a carrier. */
    public static final Carrier CO2 = of("CO2", "kg", "kg/h");

    private final String name;
    private final String amountMeasure;
    private final String rateMeasure;
    private final @Nullable String place;

    private Carrier(String name, String amountMeasure, String rateMeasure, @Nullable String place) {
        this.place = place;
        this.name = name;
        this.amountMeasure = amountMeasure;
        this.rateMeasure = rateMeasure;
    }

    /** Returns a carrier of energy, in kWh and kW. */
    public static Carrier of(String name) {
        return of(name, "kWh", "kW");
    }

    /** Returns a carrier with its own measures of an amount and of that amount per hour, such as m³ and m³/h. */
    public static Carrier of(String name, String amountMeasure, String rateMeasure) {
        if (name.isBlank()) {
            throw new InvalidInputException("Carrier: its name is blank, but results and messages need one.");
        }
        return new Carrier(name, amountMeasure, rateMeasure, null);
    }

    /**
     * Returns this carrier at one place, where it has a balance of its own. A unit that stands at a place need not say so:
     * its carriers are that place's.
     */
    public Carrier at(String where) {
        return new Carrier(name, amountMeasure, rateMeasure, where);
    }

    /** Returns its place, if it has one. */
    public Optional<String> place() {
        return Optional.ofNullable(place);
    }

    /** Returns whether another carrier is this one, or, if this has no place, is this one at any place. */
    public boolean includes(Carrier other) {
        return other.name.equals(name)
                && other.amountMeasure.equals(amountMeasure)
                && other.rateMeasure.equals(rateMeasure)
                && (place == null || place.equals(other.place));
    }

    /** Returns its name, which is the same at every place. */
    public String name() {
        return name;
    }

    /** Returns the measure of an amount, such as "kWh". */
    public String amountMeasure() {
        return amountMeasure;
    }

    /** Returns the measure of an amount per hour, such as "kW". */
    public String rateMeasure() {
        return rateMeasure;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Carrier carrier && includes(carrier) && Objects.equals(carrier.place, place);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + Objects.hashCode(place);
    }

    @Override
    public String toString() {
        return place == null ? name : name + " at " + place;
    }
}
