package dev.iesplan.io.internal.weather;

import static dev.iesplan.io.internal.cell.ClockText.HOUR;
import static dev.iesplan.io.internal.cell.NumberText.parseLone;

import dev.iesplan.io.internal.series.Clock;
import dev.iesplan.io.internal.table.DataTable;
import dev.iesplan.io.internal.table.SheetRow;
import dev.iesplan.io.internal.table.TableFinder;
import dev.iesplan.io.internal.time.Stamps;
import dev.iesplan.io.internal.time.TimeAxis;
import dev.iesplan.io.internal.time.TimeParts;
import dev.iesplan.io.internal.time.Timeline;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** EnergyPlus weather: local standard time, hours 1 to 24 that close their intervals, and no header. */
final class Epw {
    private static final List<String> FIELDS = List.of(("Year,Month,Day,Hour,Minute,Flags,Temperature,Dew point,"
                    + "Relative humidity,Pressure,ETR,ETRN,Infrared,GHI,DNI,DHI,Global illuminance,Direct illuminance,"
                    + "Diffuse illuminance,Zenith luminance,Wind direction,Wind speed,Sky cover,Opaque sky cover,"
                    + "Visibility,Ceiling height,Weather observation,Weather codes,Precipitable water,Aerosol depth,"
                    + "Snow depth,Days since snow,Albedo,Rain depth,Rain hours")
            .split(","));

    private Epw() {}

    static Optional<WeatherFile> read(Head head) {
        return head.find(cells -> cells.get(0).equals("location") && cells.size() >= 9)
                .flatMap(location -> head.find(cells -> cells.get(0).equals("dataperiods"))
                        .map(periods -> read(head, head.row(location), periods)));
    }

    private static WeatherFile read(Head head, SheetRow location, int periods) {
        DataTable table = TableFinder.at(head.sheet(), periods + 1, FIELDS, head.notes());
        var timeline = Timeline.of(head.sheet(), stamps(head, table, head.row(periods)), null, head.notes());
        var axis = new TimeAxis(timeline, table.columns().subList(0, 5));
        // PVGIS writes its UTC rows into an EPW unchanged, whatever zone the first line states.
        boolean fromPvgis = location.cell(4).equalsIgnoreCase("ECMWF/ERA")
                && location.cell(1).equals("unknown");
        ZoneOffset offset = head.offset(location, 8);
        var file = WeatherFormats.withUsualLabels(new WeatherFile(
                fromPvgis ? "PVGIS EPW" : "EPW",
                table,
                axis,
                fromPvgis ? Clock.of(ZoneOffset.UTC) : Clock.of(offset, offset)));
        double beforeEnd = head.number("Irradiance Time Offset \\(h\\)");
        if (fromPvgis && beforeEnd <= 0) {
            file.sampledAfter = OptionalDouble.of((1 + beforeEnd) * HOUR);
        }
        file.place = Place.of(parseLone(location.cell(6)), parseLone(location.cell(7)));
        for (Quantity quantity : Quantity.values()) {
            file.missingFrom.put(quantity, quantity == Quantity.AIR_TEMPERATURE ? 99.9 : 9999);
        }
        return file;
    }

    /** Writers disagree about the minute field, so the records of an hour are told apart by their order. */
    private static Stamps stamps(Head head, DataTable table, SheetRow periods) {
        double inAnHour = parseLone(periods.cell(2));
        if (!(inAnHour >= 1 && 60 % inAnHour == 0)) {
            throw head.sheet().error(periods.line(), "the number of records in an hour must divide 60. Correct it.");
        }
        var parts = new TimeParts(table);
        long[] seconds = parts.midnights();
        int[] hours = parts.integers(table.columns().get(3), 24);
        // Against the standard, some writers count the hours from 0.
        long firstHour = Arrays.stream(hours).anyMatch(hour -> hour == 0) ? 0 : 1;
        int earlier = 0;
        for (int i = 0; i < seconds.length; i++) {
            earlier = i > 0 && hours[i] == hours[i - 1] ? earlier + 1 : 0;
            seconds[i] += (hours[i] - firstHour) * HOUR + (long) (earlier % inAnHour * HOUR / inAnHour);
        }
        return Stamps.opening(table.rows(), seconds);
    }
}
