package dev.iesplan.io.internal.weather;

import static dev.iesplan.io.internal.weather.Quantity.AIR_TEMPERATURE;
import static dev.iesplan.io.internal.weather.Quantity.GLOBAL_HORIZONTAL;

import dev.iesplan.io.internal.series.Clock;
import dev.iesplan.io.internal.table.DataTable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** The PV, wind, weather and country files of renewables.ninja, whose column "time" is UTC. */
final class RenewablesNinja {
    private RenewablesNinja() {}

    static Optional<WeatherFile> read(Head head) {
        boolean named = head.text("(renewables\\.ninja)").isPresent()
                && head.text("(time in UTC)").isPresent();
        return head.find(cells -> named
                        ? cells.get(0).equals("time")
                        : cells.containsAll(List.of("time", "local_time", "electricity")) && !cells.contains("pv"))
                .map(header -> read(head, header));
    }

    private static WeatherFile read(Head head, int header) {
        DataTable table = head.tableUnder(header);
        Clock clock = head.text("local_time in ([\\w/+-]+)")
                .filter(ZoneId.getAvailableZoneIds()::contains)
                .map(site -> Clock.of(ZoneOffset.UTC, ZoneId.of(site)))
                .orElseGet(() -> Clock.of(ZoneOffset.UTC));
        var file = new WeatherFile("renewables.ninja", table, head.axis(table, "time", null, false), clock)
                .withPlaneParts("irradiance_direct", "irradiance_diffuse")
                .with(GLOBAL_HORIZONTAL, "swgdn", "irradiance_surface", "radiation_surface")
                .with(AIR_TEMPERATURE, "temperature", "t2m");
        // The PV files give kW/m² on the panels' plane, and the weather files W/m² on the ground.
        file.irradianceFactor = file.columns.containsKey(Quantity.IN_PLANE) ? 1000 : 1;
        file.place = Place.of(parameter(head, "lat"), parameter(head, "lon"));
        if (parameter(head, "tracking") == 0) {
            // Its azimuth of 180 faces the equator, on either side of it.
            double azimuth = parameter(head, "azim");
            file.plane = Plane.of(parameter(head, "tilt"), parameter(head, "lat") < 0 ? azimuth + 180 : azimuth);
        }
        file.loss = parameter(head, "system_loss");
        file.capacity = parameter(head, "capacity");
        file.output = table.labelled("electricity", "output");
        return file;
    }

    /** The titles hold the request as JSON, which a spreadsheet may have split into cells and quoted anew. */
    private static double parameter(Head head, String name) {
        return head.text("\\b" + name + "\"*:[\\s\"]*(-?\\d+(?:\\.\\d+)?)")
                .map(Double::parseDouble)
                .orElse(Double.NaN);
    }
}
