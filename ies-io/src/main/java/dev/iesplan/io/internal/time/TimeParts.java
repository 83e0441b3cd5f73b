package dev.iesplan.io.internal.time;

import static dev.iesplan.io.internal.cell.ClockText.DAY;
import static dev.iesplan.io.internal.cell.ClockText.HOUR;

import dev.iesplan.io.internal.cell.CellKind;
import dev.iesplan.io.internal.cell.DateText;
import dev.iesplan.io.internal.cell.NumberText;
import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.DataTable;
import dev.iesplan.io.internal.table.SheetRow;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Time that stands as whole numbers in columns of their own: year, month, day, hour, minute, or period of the day. */
public final class TimeParts {
    private static final Pattern YEAR = whole("year|yr|jahr|année|annee|año|年|年份");
    private static final Pattern MONTH = whole("month|mo|mon|mm|monat|mois|mes|月|月份");
    private static final Pattern DAY_OF_MONTH = whole("day|dy|dd|day of month|tag|jour|día|dia|日");
    private static final Pattern HOUR_OF_DAY = whole(
            "(?:hours?|hr|hh|he|time|stunde|heure|hora|小时|时|时刻|时间)(?: (?:of day|end|ending|beginning|starting))?");
    private static final Pattern MINUTE = whole("minutes?|min|minuto|分|分钟");
    private static final Pattern PERIOD = whole("(?:settlement |trading )?(?:period|periode|periodo|interval|时段)");

    private final DataTable table;

    /** Looks for such columns in a table. */
    public TimeParts(DataTable table) {
        this.table = table;
    }

    private static Pattern whole(String words) {
        return Pattern.compile("^(?:" + words + ")$");
    }

    private Optional<Column> column(Pattern label) {
        return table.columns().stream()
                .filter(column -> column.kind() == CellKind.NUMBER && column.mentions(label))
                .findFirst();
    }

    List<Column> columns() {
        return Stream.of(YEAR, MONTH, DAY_OF_MONTH, HOUR_OF_DAY, MINUTE, PERIOD)
                .flatMap(label -> column(label).stream())
                .toList();
    }

    /** The dates at midnight, if there are columns for month and day. */
    Optional<Stamps> dates() {
        if (column(MONTH).isEmpty() || column(DAY_OF_MONTH).isEmpty()) {
            return Optional.empty();
        }
        var stamps = Stamps.opening(table.rows(), midnights());
        stamps.atEnd = null;
        stamps.counted = false;
        stamps.hasTimeOfDay = false;
        stamps.yearless = column(YEAR).isEmpty();
        return Optional.of(stamps);
    }

    /** The midnight that starts each row's day, in seconds since 1970. The table must have month and day. */
    public long[] midnights() {
        Column dayColumn = column(DAY_OF_MONTH).orElseThrow(() -> table.error("there is no column of days."));
        int[] days = integers(dayColumn, 31);
        int[] months = integers(column(MONTH).orElseThrow(() -> table.error("there is no column of months.")), 12);
        Optional<int[]> years = column(YEAR).map(column -> integers(column, 2999));
        long[] seconds = new long[days.length];
        for (int i = 0; i < days.length; i++) {
            int year = years.isPresent() ? DateText.fullYear(years.get()[i]) : TypicalYear.LEAP;
            LocalDate date = FieldOrder.date(year, months[i], days[i]);
            if (date == null) {
                throw table.error(
                        table.rows().get(i),
                        dayColumn,
                        "day " + days[i] + " of month " + months[i] + " is not in the calendar. Correct the row.");
            }
            seconds[i] = date.toEpochDay() * DAY;
        }
        return seconds;
    }

    /** Adds hour and minute, or the period of the day, to dates at midnight. */
    void addTimeOfDay(Stamps stamps, Notes notes) {
        Optional<Column> found = column(HOUR_OF_DAY).or(() -> column(PERIOD));
        if (found.isEmpty()) {
            return;
        }
        int[] numbers = integers(found.get(), 2400);
        int[] minutes = column(MINUTE).map(column -> integers(column, 60)).orElseGet(() -> new int[numbers.length]);
        boolean hasMinutes = Arrays.stream(minutes).anyMatch(minute -> minute > 0);
        OptionalInt inADay = NumberedSteps.inADay(numbers);
        stamps.hasTimeOfDay = true;
        if (inADay.isPresent() && !hasMinutes) {
            NumberedSteps.addTo(stamps, numbers, inADay.getAsInt(), notes);
        } else if (Arrays.stream(numbers).anyMatch(number -> number >= 2300)
                && Arrays.stream(numbers).allMatch(number -> number % 100 < 60)) {
            // 1345 is 13:45.
            Arrays.setAll(stamps.seconds, i -> stamps.seconds[i] + (numbers[i] / 100 * 60L + numbers[i] % 100) * 60);
        } else if (column(HOUR_OF_DAY).isPresent()) {
            addHours(stamps, integers(found.get(), 24), minutes, inADay.isPresent());
        } else {
            addPeriodsFromZero(stamps, found.get(), numbers, notes);
        }
    }

    /** With hours from 1 to 24, the minutes count from the start of the hour so numbered. */
    private static void addHours(Stamps stamps, int[] hours, int[] minutes, boolean fromOne) {
        Arrays.setAll(
                stamps.seconds, i -> stamps.seconds[i] + (hours[i] - (fromOne ? 1L : 0L)) * HOUR + minutes[i] * 60L);
        if (Arrays.stream(minutes).anyMatch(minute -> minute == 60)) {
            stamps.atEnd = true;
        }
    }

    private void addPeriodsFromZero(Stamps stamps, Column column, int[] periods, Notes notes) {
        int[] fromOne = Arrays.stream(periods).map(period -> period + 1).toArray();
        int inADay = NumberedSteps.inADay(fromOne)
                .orElseThrow(() -> table.error("the periods in column " + column
                        + " do not number a day of 24, 48, 96, 144 or 288 steps. Export the file with times of day."));
        NumberedSteps.addTo(stamps, fromOne, inADay, notes);
    }

    /** A column's whole numbers, from 0 to the largest allowed. */
    public int[] integers(Column column, int largest) {
        int[] numbers = new int[table.rows().size()];
        for (int i = 0; i < numbers.length; i++) {
            SheetRow row = table.rows().get(i);
            double number = NumberText.parseLone(row.cell(column.index()));
            if (!(number >= 0 && number <= largest && number == Math.rint(number))) {
                throw table.error(
                        row,
                        column,
                        Words.quote(row.cell(column.index())) + " is not a whole number from 0 to " + largest
                                + ". Correct or remove the row.");
            }
            numbers[i] = (int) number;
        }
        return numbers;
    }
}
