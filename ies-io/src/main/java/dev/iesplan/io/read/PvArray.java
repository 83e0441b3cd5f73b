package dev.iesplan.io.read;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.io.internal.weather.Panels;
import dev.iesplan.io.internal.weather.Place;
import dev.iesplan.io.internal.weather.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Fixed PV panels whose output per kW is computed from a weather file. Immutable: each option returns a copy.
 *
 * <table class="striped">
 * <caption>Options</caption>
 * <tr><th>Option</th><th>Unit</th><th>Default</th><th>Meaning</th></tr>
 * <tr><td>loss</td><td>share</td><td>the file's, else 0.14</td><td>soiling, wiring and inverter</td></tr>
 * <tr><td>temperatureCoefficient</td><td>1/K</td><td>−0.004</td><td>change in output with cell temperature</td></tr>
 * <tr><td>noct</td><td>°C</td><td>45</td><td>cell temperature at 800 W/m² in air of 20 °C</td></tr>
 * <tr><td>albedo</td><td>share</td><td>0.2</td><td>light that the ground reflects</td></tr>
 * <tr><td>location</td><td>degrees</td><td>the file's</td><td>latitude and longitude</td></tr>
 * </table>
 */
public final class PvArray {
    private final Panels panels;

    private PvArray(Panels panels) {
        this.panels = panels;
    }

    /**
     * Returns panels that face a given way.
     *
     * @param tilt degrees from the horizontal, 0 to 90
     * @param azimuth degrees clockwise from north, 0 to 360: 90 is east and 180 south
     */
    public static PvArray tilted(double tilt, double azimuth) {
        check().require(tilt >= 0 && tilt <= 90, "tilt", tilt, "from 0 to 90 degrees")
                .require(
                        azimuth >= 0 && azimuth <= 360,
                        "azimuth",
                        azimuth,
                        "from 0 to 360 degrees, clockwise from north. If it counts from south, add 180")
                .throwIfInvalid();
        return on(new Plane(tilt, azimuth));
    }

    /** Returns panels on the plane for which the file gives the irradiance, as PVGIS hourly series and PVWatts do. */
    public static PvArray asInFile() {
        return on(null);
    }

    private static PvArray on(@Nullable Plane plane) {
        return new PvArray(new Panels(plane, null, null, -0.004, 45, 0.2));
    }

    private static Validation check() {
        return Validation.of("PV array");
    }

    /** Sets the share of the output that is lost, in [0, 1). */
    public PvArray loss(double loss) {
        check().shareBelowOne("loss", loss).throwIfInvalid();
        return with(panels.place(), loss, panels.temperatureCoefficient(), panels.noct(), panels.albedo());
    }

    /** Sets the change in output per K of cell temperature, from −0.008 to 0. */
    public PvArray temperatureCoefficient(double perKelvin) {
        check().require(
                        perKelvin >= -0.008 && perKelvin <= 0,
                        "temperatureCoefficient",
                        perKelvin,
                        "from -0.008 to 0. For -0.4 %/K, write -0.004")
                .throwIfInvalid();
        return with(panels.place(), panels.loss(), perKelvin, panels.noct(), panels.albedo());
    }

    /** Sets the nominal operating cell temperature, from 20 to 60 °C. */
    public PvArray noct(double celsius) {
        check().require(celsius >= 20 && celsius <= 60, "noct", celsius, "from 20 to 60 °C")
                .throwIfInvalid();
        return with(panels.place(), panels.loss(), panels.temperatureCoefficient(), celsius, panels.albedo());
    }

    /** Sets the share of light that the ground reflects, in [0, 1]. */
    public PvArray albedo(double albedo) {
        check().share("albedo", albedo).throwIfInvalid();
        return with(panels.place(), panels.loss(), panels.temperatureCoefficient(), panels.noct(), albedo);
    }

    /** Sets where the panels stand, in degrees north and east, for a file that does not say. */
    public PvArray location(double latitude, double longitude) {
        check().require(Math.abs(latitude) <= 90, "latitude", latitude, "from -90 to 90 degrees north")
                .require(Math.abs(longitude) <= 180, "longitude", longitude, "from -180 to 180 degrees east")
                .throwIfInvalid();
        var place = new Place(latitude, longitude);
        return with(place, panels.loss(), panels.temperatureCoefficient(), panels.noct(), panels.albedo());
    }

    private PvArray with(@Nullable Place place, @Nullable Double loss, double perKelvin, double noct, double albedo) {
        return new PvArray(new Panels(panels.plane(), place, loss, perKelvin, noct, albedo));
    }

    Panels panels() {
        return panels;
    }
}
