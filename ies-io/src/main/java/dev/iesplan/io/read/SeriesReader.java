package dev.iesplan.io.read;

import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.series.Clock;
import dev.iesplan.io.internal.series.MeterReadings;
import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.NumberColumns;
import dev.iesplan.io.internal.time.Timeline;
import dev.iesplan.io.internal.weather.PvOutput;
import dev.iesplan.io.internal.weather.WeatherFile;
import dev.iesplan.io.internal.weather.WeatherFormats;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one series out of an open file, in kW or in kW per kW. */
final class SeriesReader {
    private final Request.FromFile request;
    private final FileSettings settings;
    private final OpenFile file;
    private final Timeline timeline;
    private final NumberColumns numbers;
    private final Notes notes;

    SeriesReader(Request.FromFile request, OpenFile file, Notes notes) {
        this.request = request;
        this.settings = request.settings();
        this.file = file;
        this.timeline = file.timeline();
        this.numbers = new NumberColumns(file.table(), settings.decimalMark);
        this.notes = notes;
    }

    Readings read(Clock clock, @Nullable ZoneId site) {
        if (settings.pv != null) {
            return computedPv(settings.pv, clock, site);
        }
        Optional<WeatherFile> weather = file.weather().filter(any -> settings.column == null && !request.tidy());
        if (weather.isPresent() && weather.get().hasIrradiance() && request.isPv()) {
            return computedPv(PvArray.asInFile(), clock, site);
        }
        return fromColumns(weather.flatMap(WeatherFile::output)
                .filter(any -> !weather.orElseThrow().hasIrradiance())
                .map(List::of)
                .orElseGet(() -> ColumnChoice.of(file, request)));
    }

    private Readings computedPv(PvArray array, Clock clock, @Nullable ZoneId site) {
        if (settings.column != null || settings.measure != null || settings.capacity != null || settings.cumulative) {
            throw file.table()
                    .sheet()
                    .error("PV is computed from its weather, in kW per kW, so " + Option.COLUMN + ", " + Option.UNIT
                            + ", " + Option.CAPACITY + " and " + Option.CUMULATIVE
                            + " do not apply. Leave them out, or "
                            + "pick a column and leave out the panels' options.");
        }
        WeatherFile weather = file.weather().orElseGet(() -> WeatherFormats.plain(file.table(), file.axis(), clock));
        double[] values = new PvOutput(weather, numbers, array.panels(), notes).perKilowatt(clock, site);
        return finish(values, "the weather in " + file.table().sheet().name(), Measure.PER_UNIT);
    }

    private Readings fromColumns(List<Column> columns) {
        Column first = columns.get(0);
        String where = columns.size() == 1 ? "column " + first : "the table";
        double[] read = numbers.read(columns);
        file.weather().ifPresent(weather -> weather.withoutCodes(first, read));
        file.axis().stepColumns().emptyLongDays(file.table(), read, notes);
        if (Arrays.stream(read).allMatch(Double::isNaN)) {
            throw file.table().error(where + " has no values. Fill it, or pick another with " + Option.COLUMN + ".");
        }
        Measure measure = MeasureChoice.of(file, first, request, notes);
        double[] values = withoutRunningTotal(read, measure, where);
        double factor = measure.factor(timeline.step());
        multiply(values, factor);
        if (measure.kind() == Measure.Dimension.ENERGY || factor != 1) {
            String from = measure
                    + (measure.kind() == Measure.Dimension.ENERGY ? " in " + Words.duration(timeline.step()) : "");
            String to = measure.becomesKilowatts() ? "kW" : "kW per kW";
            notes.converted(values.length, "Converted " + from + " to " + to + ": times " + Words.number(factor) + ".");
        }
        String origin = file.table().sheet().name() + (columns.size() == 1 ? ", column " + first : "");
        return finish(values, origin, asDemand(perCapacity(values, first, measure, where), where));
    }

    /** A share is a demand only once it is scaled by what it is a share of. */
    private Measure asDemand(Measure measure, String where) {
        if (!request.isDemand() || measure.kind() != Measure.Dimension.AVAILABILITY) {
            return measure;
        }
        if (settings.scale == 1) {
            throw file.table()
                    .error(where + " gives a share, but " + request.name() + " is needed in kW. Set " + Option.SCALE
                            + " to the kW that 100 % stands for.");
        }
        return Measure.KW;
    }

    private double[] withoutRunningTotal(double[] values, Measure measure, String where) {
        boolean energy = measure.kind() == Measure.Dimension.ENERGY;
        if (settings.cumulative && !energy) {
            throw file.table()
                    .error("a running total is an energy, but " + where + " is in " + measure + ". Correct "
                            + Option.UNIT + ", or leave out " + Option.CUMULATIVE + ".");
        }
        if (settings.cumulative) {
            notes.converted(values.length, "Took the differences between the meter's readings.");
            return MeterReadings.differences(timeline, values);
        }
        if (energy && MeterReadings.areLikely(timeline, values)) {
            throw file.table()
                    .error(where
                            + " only ever rises or starts anew, as a meter's running total does. If it is one, set "
                            + Option.CUMULATIVE + "; if not, set " + Option.UNIT + " to as-is and convert with "
                            + Option.SCALE + ".");
        }
        return values;
    }

    /** Divides a plant's output by its rating, if there is one, and returns the measure that the values then have. */
    private Measure perCapacity(double[] values, Column column, Measure measure, String where) {
        Optional<WeatherFile> plant = file.weather()
                .filter(weather -> weather.output().equals(Optional.of(column)))
                .filter(weather -> weather.capacity().isPresent() && measure.becomesKilowatts());
        Double capacity = settings.capacity != null
                ? settings.capacity
                : plant.map(weather -> weather.capacity().orElseThrow()).orElse(null);
        if (capacity == null && request.isPv() && measure.becomesKilowatts()) {
            throw file.table()
                    .error(where + " is in " + measure + ", but PV is needed in kW per kW installed. Set "
                            + Option.CAPACITY + " to the plant's rating in kW.");
        }
        if (capacity == null) {
            return request.isPv() ? Measure.PER_UNIT : measure;
        }
        if (measure.kind() == Measure.Dimension.AVAILABILITY) {
            throw file.table().error(where + " is per kW already. Leave out " + Option.CAPACITY + ".");
        }
        multiply(values, 1 / capacity);
        notes.converted(values.length, "Divided by the plant's " + Words.number(capacity) + " kW, to give kW per kW.");
        return Measure.PER_UNIT;
    }

    private Readings finish(double[] values, String origin, Measure measure) {
        multiply(values, settings.scale);
        notes.converted(settings.scale == 1 ? 0 : values.length, "Scaled by " + Words.number(settings.scale) + ".");
        var summary = new SeriesSummary(request.name(), origin, timeline.step(), values);
        new ValueChecks(timeline, notes).apply(values, measure, settings.negatives);
        return new Readings(values, summary, measure.kind() == Measure.Dimension.AVAILABILITY);
    }

    private static void multiply(double[] values, double factor) {
        // Adding zero keeps a negative factor from making -0.0.
        Arrays.setAll(values, i -> values[i] * factor + 0.0);
    }
}
