package dev.iesplan.io.internal.weather;

import static dev.iesplan.io.internal.cell.NumberText.parseLone;

import dev.iesplan.io.internal.series.Clock;
import dev.iesplan.io.internal.table.DataTable;
import dev.iesplan.io.internal.table.SheetRow;
import dev.iesplan.io.internal.time.FieldOrder;
import java.time.ZoneOffset;
import java.util.Optional;

/** NREL's third typical meteorological year: a station row, local standard time, and stamps that close their hours. */
final class Tmy3 {
    private Tmy3() {}

    static Optional<WeatherFile> read(Head head) {
        return head.find(cells -> cells.contains("date(mm/dd/yyyy)") && cells.contains("ghi(w/m^2)"))
                .filter(header -> header > 0)
                .map(header -> read(head, header));
    }

    private static WeatherFile read(Head head, int header) {
        SheetRow station = head.row(header - 1);
        DataTable table = head.tableUnder(header);
        ZoneOffset offset = head.offset(station, 3);
        var axis = head.axis(table, null, FieldOrder.MONTH_FIRST, true);
        var file = WeatherFormats.withUsualLabels(new WeatherFile("TMY3", table, axis, Clock.of(offset, offset)));
        file.place = Place.of(parseLone(station.cell(4)), parseLone(station.cell(5)));
        return file;
    }
}
