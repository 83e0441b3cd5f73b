package dev.iesplan.io.internal.weather;

import org.jspecify.annotations.Nullable;

/**
 * The PV array to compute. A null is taken from the file.
 *
 * @param plane the way that it faces
 * @param place where it stands
 * @param loss the share lost to soiling, wiring and inverter
 * @param temperatureCoefficient the change in output per K
 * @param noct the cells' temperature at 800 W/m² in air of 20 °C, in °C
 * @param albedo the share of light that the ground reflects
 */
public record Panels(
        @Nullable Plane plane,
        @Nullable Place place,
        @Nullable Double loss,
        double temperatureCoefficient,
        double noct,
        double albedo) {}
