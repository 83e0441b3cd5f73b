package dev.iesplan.io.internal.time;

import static dev.iesplan.io.internal.cell.ClockText.DAY;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;

/** A year that has no number, or whose months were taken from different years. */
final class TypicalYear {
    /** The year that stands in for one with 29 February. */
    static final int LEAP = 2000;

    private static final int COMMON = 2001;

    private TypicalYear() {}

    /** Whether the year jumps where a month begins, while month and day run on through at most one year. */
    static boolean isStitched(long[] starts) {
        boolean jumps = false;
        for (int i = 1; i < starts.length; i++) {
            if (Math.floorDiv(starts[i], DAY) == Math.floorDiv(starts[i - 1], DAY)) {
                continue;
            }
            LocalDate before = dateOf(starts[i - 1]);
            LocalDate after = dateOf(starts[i]);
            if (!MonthDay.from(after).isAfter(MonthDay.from(before))) {
                return false;
            }
            if (after.getYear() != before.getYear()) {
                if (after.getDayOfMonth() != 1 || after.getMonthValue() != before.getMonthValue() + 1) {
                    return false;
                }
                jumps = true;
            }
        }
        return jumps;
    }

    /** Moves all stamps into one year, keeping month, day and time. */
    static void restamp(long[] starts) {
        boolean leap = Arrays.stream(starts)
                .mapToObj(TypicalYear::dateOf)
                .anyMatch(date -> date.getMonth() == Month.FEBRUARY && date.getDayOfMonth() == 29);
        for (int i = 0; i < starts.length; i++) {
            starts[i] =
                    dateOf(starts[i]).withYear(leap ? LEAP : COMMON).toEpochDay() * DAY + Math.floorMod(starts[i], DAY);
        }
    }

    private static LocalDate dateOf(long seconds) {
        return LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY));
    }
}
