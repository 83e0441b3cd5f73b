package dev.iesplan.io.internal.time;

import static dev.iesplan.io.internal.cell.ClockText.DAY;

import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;

/** A year that has no number, or whose months were taken from different years. */
final class TypicalYear {
    /** The year that stands in for one with 29 February. */
    static final int LEAP = 2000;

    private static final int COMMON = 2001;

    private TypicalYear() {}

    /** Whether the year jumps between months while month, day and time run on, through at most one year. */
    static boolean isStitched(long[] starts) {
        boolean jumps = false;
        for (int i = 1; i < starts.length; i++) {
            if (Math.floorDiv(starts[i], DAY) == Math.floorDiv(starts[i - 1], DAY)) {
                continue;
            }
            long advance = inYear(starts[i], LEAP) - inYear(starts[i - 1], LEAP);
            LocalDate date = dateOf(starts[i]);
            boolean jump = date.getYear() != dateOf(starts[i - 1]).getYear();
            // In UTC, the site's month may begin on the last day of the month before.
            boolean betweenMonths = date.getDayOfMonth() == 1 || date.getDayOfMonth() == date.lengthOfMonth();
            if (advance <= 0 || (jump && (advance >= 2 * DAY || !betweenMonths))) {
                return false;
            }
            jumps |= jump;
        }
        return jumps;
    }

    /** Moves all stamps into one year, keeping month, day and time. */
    static void restamp(long[] starts) {
        boolean leap = Arrays.stream(starts)
                .mapToObj(TypicalYear::dateOf)
                .anyMatch(date -> date.getMonth() == Month.FEBRUARY && date.getDayOfMonth() == 29);
        Arrays.setAll(starts, i -> inYear(starts[i], leap ? LEAP : COMMON));
    }

    private static long inYear(long seconds, int year) {
        return dateOf(seconds).withYear(year).toEpochDay() * DAY + Math.floorMod(seconds, DAY);
    }

    private static LocalDate dateOf(long seconds) {
        return LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY));
    }
}
