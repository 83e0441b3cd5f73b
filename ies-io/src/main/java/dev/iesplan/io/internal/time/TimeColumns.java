package dev.iesplan.io.internal.time;

import static dev.iesplan.io.internal.cell.ClockText.DAY;

import dev.iesplan.io.internal.cell.CellKind;
import dev.iesplan.io.internal.cell.ClockText;
import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.table.Column;
import dev.iesplan.io.internal.table.DataTable;
import dev.iesplan.io.internal.table.SheetRow;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the columns in which a table keeps time, and reads them. */
public final class TimeColumns {
    private static final Pattern TIME = Pattern.compile(
            "\\b(?:time|date|datetime|timestamp|ts|epoch|zeit|zeitstempel|uhrzeit|datum|fecha|horodate)\\b|时间|日期");
    private static final Pattern START =
            Pattern.compile("\\b(?:start|starting|begin|beginning|from|ab|von|beginn|début|inicio)\\b|开始");
    private static final Pattern END = Pattern.compile("\\b(?:end|ending|to|until|bis|ende|fin)\\b|结束");
    private static final Pattern UTC = Pattern.compile("\\b(?:utc|gmt)\\b");

    private final DataTable table;
    private final TimeOptions options;
    private final Notes notes;
    private final TimeParts parts;
    private final List<Column> timeColumns = new ArrayList<>();
    private final List<Column> used = new ArrayList<>();

    private TimeColumns(DataTable table, TimeOptions options, Notes notes) {
        this.table = table;
        this.options = options;
        this.notes = notes;
        this.parts = new TimeParts(table);
    }

    /** Works out the interval that each value of a table covers. */
    public static TimeAxis read(DataTable table, TimeOptions options, Notes notes) {
        return new TimeColumns(table, options, notes).axis();
    }

    private TimeAxis axis() {
        timeColumns.addAll(parts.columns());
        timeColumns.addAll(columns(this::isDate));
        timeColumns.addAll(columns(this::isClock));
        Optional<Stamps> dates = "none".equalsIgnoreCase(options.column()) ? Optional.empty() : dates();
        if (dates.isPresent() && !dates.get().hasTimeOfDay) {
            addTimeOfDay(dates.get());
        }
        if (dates.isPresent() && (options.start() != null || options.step() != null)) {
            throw table.error("the table has dates of its own, so " + Option.START + " and " + Option.STEP
                    + " do not apply to it. To ignore its dates, set " + Option.TIME_COLUMN
                    + " to none; for another step, set " + Option.RESAMPLE + ".");
        }
        if (dates.isPresent() && dates.get().hasTimeOfDay) {
            return axis(dates.get(), StepColumns.NONE);
        }
        StepColumns steps = StepColumns.in(table, timeColumns);
        if (dates.isEmpty() && (steps.isEmpty() || options.start() == null || options.step() != null)) {
            return axis(counted(options.step()), StepColumns.NONE);
        }
        if (steps.isEmpty()) {
            throw table.error("the dates have no time of day, and there is no column for each step of the day. A "
                    + "history needs values within the day. If the rows follow each other at a fixed step, set "
                    + Option.TIME_COLUMN + " to none and give " + Option.START + " and " + Option.STEP + ".");
        }
        return axis(steps.spread(table, dates.orElseGet(() -> counted(DAY))), steps);
    }

    private TimeAxis axis(Stamps stamps, StepColumns steps) {
        if (stamps.atEnd == null && used.stream().anyMatch(column -> column.mentions(START))) {
            stamps.atEnd = false;
        } else if (stamps.atEnd == null && used.stream().anyMatch(column -> column.mentions(END))) {
            stamps.atEnd = true;
        }
        Boolean atEnd = stamps.counted ? null : options.atEnd();
        Timeline timeline = Timeline.of(table.sheet(), stamps, atEnd, notes);
        return new TimeAxis(timeline, timeColumns, steps, StatedOffset.of(table, used));
    }

    private List<Column> columns(Predicate<Column> test) {
        return table.columns().stream().filter(test).toList();
    }

    private boolean isDate(Column column) {
        return column.kind() == CellKind.DATE
                || (column.kind() == CellKind.NUMBER
                        && column.mentions(TIME)
                        && new DateColumn(table, column).holdsSerialDates());
    }

    private boolean isClock(Column column) {
        return column.kind() == CellKind.CLOCK;
    }

    private Optional<Stamps> dates() {
        String wanted = options.column();
        Optional<Column> column = wanted == null
                ? choose(columns(this::isDate))
                : Optional.of(table.labelled(wanted)
                        .or(() -> table.numbered(wanted))
                        .orElseThrow(() -> table.error("there is no column " + Words.quote(wanted) + ". Set "
                                + Option.TIME_COLUMN + " to one of " + Words.list(table.columns()) + ".")));
        column.ifPresent(used::add);
        column.ifPresent(timeColumns::add);
        return column.map(found -> new DateColumn(table, found).read(options.order()))
                .or(parts::dates);
    }

    /** Of several columns: one with a time of day, an interval's start, local time. Else the user must say. */
    private Optional<Column> choose(List<Column> candidates) {
        List<Column> left = candidates;
        for (Predicate<Column> preferred : List.<Predicate<Column>>of(
                column -> cell(table.rows().size() / 2, column).contains(":"),
                column -> column.mentions(START),
                column -> !column.mentions(UTC))) {
            left = left.stream().anyMatch(preferred)
                    ? left.stream().filter(preferred).toList()
                    : left;
        }
        if (left.stream().map(column -> cell(0, column)).distinct().count() > 1) {
            throw table.error("several columns hold times: " + Words.list(left) + ". Set " + Option.TIME_COLUMN
                    + " to the one with the dates, or remove the others.");
        }
        return left.stream().findFirst();
    }

    private String cell(int row, Column column) {
        return table.rows().get(row).cell(column.index());
    }

    private void addTimeOfDay(Stamps stamps) {
        Optional<Column> found = choose(columns(this::isClock));
        if (found.isEmpty()) {
            used.addAll(parts.columns());
            parts.addTimeOfDay(stamps, notes);
            return;
        }
        Column column = found.get();
        used.add(column);
        for (int i = 0; i < stamps.seconds.length; i++) {
            ClockText clock = ClockText.parse(cell(i, column));
            if (clock == null) {
                throw table.error(
                        table.rows().get(i),
                        column,
                        Words.quote(cell(i, column)) + " is not a time such as 13:00. Correct or remove the row.");
            }
            DateColumn.addClock(stamps, i, clock);
        }
    }

    private Stamps counted(@Nullable Integer step) {
        LocalDateTime start = options.start();
        if (start == null
                && columns(column -> CellKind.of(column.label()) == CellKind.DATE)
                                .size()
                        > 1) {
            throw table.error("the table has one column for each day. Transpose it, so that each day is a row.");
        }
        if (start == null || step == null) {
            throw table.error("no column holds dates. Give " + Option.START + " and " + Option.STEP
                    + ", or, if a column holds serial dates, name it with " + Option.TIME_COLUMN + ".");
        }
        List<SheetRow> rows = table.rows();
        boolean blanksAreSteps = blankLinesAreSteps(step);
        long[] seconds = new long[rows.size()];
        for (int i = 0; i < seconds.length; i++) {
            long place = blanksAreSteps ? rows.get(i).line() - rows.get(0).line() : i;
            seconds[i] = start.toEpochSecond(ZoneOffset.UTC) + place * step;
        }
        return Stamps.opening(rows, seconds);
    }

    /** Without stamps, a blank line may be a missing value, and then moves all later ones. Whole days decide. */
    private boolean blankLinesAreSteps(int step) {
        List<SheetRow> rows = table.rows();
        long lines = rows.get(rows.size() - 1).line() - rows.get(0).line() + 1L;
        boolean wholeWithout = (long) rows.size() * step % DAY == 0;
        if (lines == rows.size() || wholeWithout) {
            return false;
        }
        if (lines * step % DAY != 0) {
            int i = 1;
            while (rows.get(i).line() == rows.get(i - 1).line() + 1) {
                i++;
            }
            throw table.sheet()
                    .error(
                            rows.get(i - 1).line() + 1,
                            "the table has no dates, so this line without data may or may not be a step. Remove "
                                    + "it, or write n/a for a missing value.");
        }
        return true;
    }
}
