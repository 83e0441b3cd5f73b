package dev.iesplan.model.equipment;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Carrier;
import java.util.List;

/**
 * Photovoltaic panels, rated by their peak power in kW. What is not needed is curtailed, at no cost.
 *
 * <pre>
 * 0 ≤ electricity(t) ≤ availability(t) × capacity
 * </pre>
 *
 * <p>They need an availability, or the weather that it follows from.
 */
public final class Pv {
    private static final double STANDARD_IRRADIANCE = 1000;
    private static final double STANDARD_TEMPERATURE = 25;

    private Pv() {}

    /** Starts describing panels. */
    public static Builder named(String name) {
        return new Builder(name);
    }

    /**
     * Returns the output of panels per kW of their rating, {@code f × G / 1000 × (1 + k (T − 25))}, in kW per kW.
     *
     * @param irradiance G, on the panels' plane, in W/m², 0 or more
     * @param cellTemperature T, in °C
     * @param derating f, the share that is left after soiling, wiring and inverter, in (0, 1]
     * @param temperatureCoefficient k, the change in output per K, typically −0.002 to −0.005
     */
    public static double availability(
            double irradiance, double cellTemperature, double derating, double temperatureCoefficient) {
        Validation.of("PV")
                .nonNegative("irradiance", irradiance)
                .require(
                        cellTemperature >= -100 && cellTemperature <= 125,
                        "cellTemperature",
                        cellTemperature,
                        "between -100 and 125 °C. If that is in kelvin, subtract 273.15")
                .positiveShare("derating", derating)
                .require(
                        Math.abs(temperatureCoefficient) <= 0.01,
                        "temperatureCoefficient",
                        temperatureCoefficient,
                        "between -0.01 and 0.01 per K. If that is a percentage, divide it by 100")
                .throwIfInvalid();
        return derating
                * irradiance
                / STANDARD_IRRADIANCE
                * Math.max(0, 1 + temperatureCoefficient * (cellTemperature - STANDARD_TEMPERATURE));
    }

    /** Collects the attributes of panels. */
    public static final class Builder extends RatedBuilder<Builder> {
        private Builder(String name) {
            super("PV", name);
        }

        /**
         * Sets the availability from the weather, by {@link Pv#availability}.
         *
         * @param irradiance on the panels' plane, in W/m²
         * @param cellTemperature in °C
         * @param derating the share that is left after soiling, wiring and inverter
         * @param temperatureCoefficient the change in output per K, typically −0.002 to −0.005
         */
        public Builder weather(
                Series irradiance, Series cellTemperature, double derating, double temperatureCoefficient) {
            return availability(irradiance.combine(
                    cellTemperature, (g, t) -> Pv.availability(g, t, derating, temperatureCoefficient)));
        }

        /** Returns the panels, or throws an {@code InvalidInputException} with everything that is wrong. */
        public Converter build() {
            Attributes check = check();
            requireAvailability(check, "weather");
            return converter(check, List.of(Mode.of().output(Carrier.ELECTRICITY, 1)), List.of());
        }
    }
}
