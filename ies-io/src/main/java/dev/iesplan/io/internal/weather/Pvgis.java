package dev.iesplan.io.internal.weather;

import static dev.iesplan.io.internal.cell.ClockText.HOUR;
import static dev.iesplan.io.internal.weather.Quantity.AIR_TEMPERATURE;
import static dev.iesplan.io.internal.weather.Quantity.DIFFUSE_HORIZONTAL;
import static dev.iesplan.io.internal.weather.Quantity.DIRECT_NORMAL;
import static dev.iesplan.io.internal.weather.Quantity.GLOBAL_HORIZONTAL;
import static dev.iesplan.io.internal.weather.Quantity.IN_PLANE;

import dev.iesplan.io.internal.series.Clock;
import dev.iesplan.io.internal.table.DataTable;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The hourly series and typical years of the European Commission's PVGIS, with or without their titles. All are UTC. */
final class Pvgis {
    private Pvgis() {}

    static Optional<WeatherFile> read(Head head) {
        return head.find(cells -> (cells.contains("time") || cells.contains("time(utc)"))
                        && (cells.contains("g(i)") || cells.contains("gb(i)") || cells.contains("g(h)")))
                .map(header -> read(head, header));
    }

    private static WeatherFile read(Head head, int header) {
        DataTable table = head.tableUnder(header);
        var file = new WeatherFile("PVGIS", table, head.axis(table, null, null, false), Clock.of(ZoneOffset.UTC))
                .with(GLOBAL_HORIZONTAL, "G(h)")
                .with(DIRECT_NORMAL, "Gb(n)")
                .with(DIFFUSE_HORIZONTAL, "Gd(h)")
                .with(IN_PLANE, "G(i)")
                .withPlaneParts("Gb(i)", "Gd(i)", "Gr(i)")
                .with(AIR_TEMPERATURE, "T2m");
        file.place = Place.of(
                head.number("^Latitude \\(decimal degrees\\)"), head.number("^Longitude \\(decimal degrees\\)"));
        // PVGIS counts the azimuth from south.
        file.plane = Plane.of(head.number("^Slope"), 180 + head.number("^Azimuth"));
        if (file.plane.filter(plane -> plane.tilt() == 0).isPresent()) {
            file.with(GLOBAL_HORIZONTAL, "G(i)").with(DIFFUSE_HORIZONTAL, "Gd(i)");
            file.columns.putIfAbsent(GLOBAL_HORIZONTAL, file.columns.getOrDefault(IN_PLANE, List.of()));
        }
        double timeOffset = head.number("^Irradiance Time Offset \\(h\\)");
        if (!Double.isNaN(timeOffset)) {
            file.sampledAfter = OptionalDouble.of(timeOffset * HOUR);
        } else if (file.axis.timeline().phase() != 0) {
            file.sampledAfter = OptionalDouble.of(0);
        }
        file.loss = head.number("^System losses \\(%\\)") / 100;
        file.capacity = head.number("^Nominal power.*\\(kWp\\)");
        file.output = table.labelled("P");
        file.outputFactor = 0.001;
        return file;
    }
}
