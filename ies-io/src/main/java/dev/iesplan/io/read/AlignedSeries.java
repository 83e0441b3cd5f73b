package dev.iesplan.io.read;

import static dev.iesplan.io.internal.cell.ClockText.DAY;
import static dev.iesplan.io.internal.cell.ClockText.HOUR;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.series.Clock;
import dev.iesplan.io.internal.series.DaySampler;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One series on the history's days and step, and the account of how it got there. */
final class AlignedSeries {
    private final RepairedSeries series;
    private final DaySampler sampler;
    private final List<LocalDate> dates;
    private final int step;
    private final Notes notes;
    private final double[] values;
    private final List<DaySampler.Day> days = new ArrayList<>();
    private final List<LocalDate> incomplete = new ArrayList<>();

    AlignedSeries(RepairedSeries series, DaySampler sampler, List<LocalDate> dates, int step) {
        this.series = series;
        this.sampler = sampler;
        this.dates = dates;
        this.step = step;
        this.notes = series.source().notes();
        values = new double[dates.size() * (DAY / step)];
        for (LocalDate date : dates) {
            DaySampler.Day day = sampler.read(date, step, values, days.size() * (DAY / step));
            days.add(day);
            if (!day.complete()) {
                incomplete.add(date);
            }
        }
    }

    double[] values() {
        return values;
    }

    List<LocalDate> incomplete() {
        return incomplete;
    }

    String whatIsMissing() {
        return "Series " + Words.quote(series.source().name()) + " ("
                + series.source().fileName() + ", " + sampler.firstDay() + " to " + sampler.lastDay()
                + ") lacks values on " + ranges(incomplete) + ".";
    }

    void refuseIncompleteDays() {
        if (!incomplete.stream().allMatch(date -> MonthDay.from(date).equals(MonthDay.of(2, 29)))) {
            throw new InvalidInputException(
                    whatIsMissing() + " Complete the file, or let " + Option.GAP_POLICY + " drop those days.");
        }
    }

    void report(Set<LocalDate> omitted, @Nullable ZoneId site) {
        reportClock(site);
        reportStep();
        reportCalendar(omitted);
        notes.dropped(
                incomplete.size(),
                "Dropped " + Words.count(incomplete.size(), "day") + " from the history for missing values: "
                        + ranges(incomplete) + ".");
        if (series.source().request().isPv()) {
            reportNoon();
        }
    }

    private void reportClock(@Nullable ZoneId site) {
        Clock clock = series.source().clock();
        if (sampler.changesZone()) {
            String from = clock instanceof Clock.Zoned zoned
                    ? zoned.zone().getId().replaceFirst("^Z$|^(?=[-+])", "UTC")
                    : clock instanceof Clock.Standard ? "standard time" : "the offsets of its stamps";
            notes.moved(series.summary().count(), "Moved from " + from + " to the wall clock of " + site + ".");
        } else if (site != null && clock instanceof Clock.Wall && !series.grid().changesClock()) {
            ZoneOffsetTransition change = site.getRules()
                    .nextTransition(sampler.firstDay().atStartOfDay(site).toInstant());
            boolean spansChange =
                    change != null && !change.getDateTimeBefore().toLocalDate().isAfter(sampler.lastDay());
            notes.assumed(
                    spansChange ? 1 : 0,
                    "Its stamps do not show the clock changes of " + site + ", and are taken as they are written. If "
                            + "they keep standard time all year, set " + Option.CLOCK + " to that offset.");
        }
    }

    private void reportStep() {
        int own = series.grid().step();
        double peak = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        notes.converted(
                own == step ? 0 : series.summary().count(),
                "Resampled from " + Words.duration(own) + " to " + Words.duration(step) + ", keeping the energy."
                        + (own < step
                                ? " The peak is " + Words.number(peak) + ", against "
                                        + Words.number(series.summary().peak()) + " in the file; to keep peaks, set "
                                        + Option.RESAMPLE + " to the shorter step."
                                : ""));
    }

    private void reportCalendar(Set<LocalDate> omitted) {
        long borrowed = 0;
        long held = 0;
        Set<Integer> years = new TreeSet<>();
        for (int i = 0; i < days.size(); i++) {
            if (!omitted.contains(dates.get(i))) {
                borrowed += days.get(i).borrowed();
                held += days.get(i).held();
                years.addAll(days.get(i).otherYears());
            }
        }
        boolean typical = series.source().file().timeline().typical();
        notes.moved(
                borrowed,
                "Took " + Words.count(borrowed, "step") + " from the same day and time of "
                        + (typical ? "its typical year" : Words.list(years)) + ", since the file does not cover them.");
        notes.repaired(held, "Held the nearest value for " + Words.count(held, "step") + " just outside the file.");
        long unused = sampler.firstDay()
                .datesUntil(sampler.lastDay().plusDays(1))
                .filter(date -> date.isBefore(dates.get(0)) || date.isAfter(dates.get(dates.size() - 1)))
                .filter(date -> !years.contains(date.getYear()) || dates.size() < 365)
                .count();
        notes.skipped(
                typical || (borrowed > 0 && dates.size() < 365) ? 0 : unused,
                "Passed over " + Words.count(unused, "day")
                        + " outside the history's calendar. To use all its days, set " + Option.CALENDAR
                        + " to this series.");
    }

    /** Even panels that face east or west have the middle of their output within three hours of noon. */
    private void reportNoon() {
        double x = 0;
        double y = 0;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] > 0) {
                double angle = 2 * Math.PI * ((i % (DAY / step) + 0.5) * step / DAY - 0.5);
                x += values[i] * Math.cos(angle);
                y += values[i] * Math.sin(angle);
                sum += values[i];
            }
        }
        long hour = Math.round(12 + Math.atan2(y, x) / (2 * Math.PI) * DAY / HOUR);
        notes.doubted(
                Math.hypot(x, y) > sum / 2 && (hour < 10 || hour > 15) ? 1 : 0,
                "Its output centres on " + hour + ":00 local time, not on noon. Check " + Option.ZONE + " and "
                        + Option.CLOCK + ".");
    }

    private static String ranges(List<LocalDate> dates) {
        List<String> ranges = new ArrayList<>();
        int end = 0;
        while (end < dates.size()) {
            int first = end++;
            while (end < dates.size() && ChronoUnit.DAYS.between(dates.get(end - 1), dates.get(end)) == 1) {
                end++;
            }
            ranges.add(dates.get(first) + (end - first > 1 ? " to " + dates.get(end - 1) : ""));
        }
        return Words.list(ranges);
    }
}
