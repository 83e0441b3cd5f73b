package dev.iesplan.io.internal.weather;

import static dev.iesplan.io.internal.cell.NumberText.parseLone;

import dev.iesplan.io.internal.series.Clock;
import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.DataTable;
import dev.iesplan.io.internal.table.SheetRow;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The National Solar Radiation Database, versions 3 and 4: a row of names, a row of their values, then the table. */
final class Nsrdb {
    private Nsrdb() {}

    static Optional<WeatherFile> read(Head head) {
        return head.find(cells -> cells.containsAll(List.of("latitude", "longitude", "timezone")))
                .flatMap(names -> head.find(cells -> cells.containsAll(List.of("year", "month", "day", "hour")))
                        .filter(header -> header == names + 2)
                        .map(header -> read(head, header)));
    }

    private static WeatherFile read(Head head, int header) {
        List<String> names =
                head.row(header - 2).cells().stream().map(Column::key).toList();
        SheetRow values = head.row(header - 1);
        DataTable table = head.tableUnder(header);
        // "Time Zone" is that of the stamps, and 0 in a download in UTC.
        ZoneOffset stamps = head.offset(values, names.indexOf("timezone"));
        int local = names.indexOf("localtimezone");
        Clock clock = local < 0 ? Clock.of(stamps) : Clock.of(stamps, head.offset(values, local));
        var file = WeatherFormats.withUsualLabels(
                new WeatherFile("NSRDB", table, head.axis(table, null, null, false), clock));
        file.place = Place.of(
                parseLone(values.cell(names.indexOf("latitude"))), parseLone(values.cell(names.indexOf("longitude"))));
        if (table.labelled("Minute").isPresent()) {
            file.sampledAfter = OptionalDouble.of(0);
        }
        return file;
    }
}
