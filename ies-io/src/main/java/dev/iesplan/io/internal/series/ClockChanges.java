package dev.iesplan.io.internal.series;

import static dev.iesplan.io.internal.cell.ClockText.HOUR;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the hour that daylight saving skips or repeats from an ordinary gap or duplicate. */
final class ClockChanges {
    private static final Set<Month> MONTHS =
            Set.of(Month.MARCH, Month.APRIL, Month.SEPTEMBER, Month.OCTOBER, Month.NOVEMBER);

    private ClockChanges() {}

    /**
     * Whether a stretch of wall-clock time is such an hour: within two hours of a change in the site's zone, or, where
     * that has no changes or is unknown, early on a Sunday in spring or autumn.
     */
    static boolean explain(long start, long length, @Nullable ZoneId site) {
        if (length != HOUR) {
            return false;
        }
        LocalDateTime time = LocalDateTime.ofEpochSecond(start, 0, ZoneOffset.UTC);
        if (site != null && !site.getRules().isFixedOffset()) {
            ZoneOffsetTransition next = site.getRules()
                    .nextTransition(time.minusHours(3).atZone(site).toInstant());
            return next != null && !next.getDateTimeBefore().isAfter(time.plusHours(2));
        }
        LocalDateTime later = time.plusHours(1);
        return MONTHS.contains(later.getMonth()) && later.getDayOfWeek() == DayOfWeek.SUNDAY && later.getHour() <= 4;
    }
}
