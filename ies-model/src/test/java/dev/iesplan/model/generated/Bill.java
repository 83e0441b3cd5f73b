package dev.iesplan.model.generated;

import dev.iesplan.model.history.Timeframe;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * The steps that are billed together: those of one day, month or year.
 *
 * @param fullHours the length of that day, month or year
 * @param isOwn whether it is a cost of the one period that it lies in. Otherwise it is paid as observed
 */
record Bill(List<Step> steps, double fullHours, boolean isOwn) {

    /** Returns the share of its time that was observed, which stands for the whole. */
    double observed() {
        return Step.hoursOf(steps) / fullHours;
    }

    static List<Bill> all(Timeline timeline, Timeframe per) {
        if (per == Timeframe.DAY) {
            return Step.by(timeline.steps(), Step::date).stream()
                    .map(day -> new Bill(day, 24, true))
                    .toList();
        }
        var bills = new ArrayList<Bill>();
        var others = new ArrayList<Step>();
        for (List<Step> period : timeline.periods()) {
            // A period that spans eleven months is a year by itself, as a weather year is. It shares no bill.
            if (ChronoUnit.DAYS.between(
                            period.get(0).date(), period.get(period.size() - 1).date())
                    >= 334) {
                bills.addAll(of(period, per, period.get(0).date(), true));
            } else {
                others.addAll(period);
            }
        }
        if (!others.isEmpty()) {
            bills.addAll(of(
                    others,
                    per,
                    timeline.steps().get(0).date(),
                    timeline.periods().size() == 1));
        }
        return bills;
    }

    /** Periods keep their bills to themselves if none is split between two, and one is longer than half the timeframe. */
    private static List<Bill> of(List<Step> steps, Timeframe per, LocalDate first, boolean isAlone) {
        boolean isMonthly = per == Timeframe.MONTH;
        List<List<Step>> bills = isMonthly ? Step.by(steps, step -> YearMonth.from(step.date())) : years(steps, first);
        boolean areOwn = isAlone
                || (bills.stream().allMatch(bill -> Step.by(bill, Step::period).size() == 1)
                        && Step.by(steps, Step::period).stream()
                                .anyMatch(period -> Step.hoursOf(period) > (isMonthly ? 15 * 24 : 8760 / 2)));
        return bills.stream()
                .map(bill -> new Bill(
                        bill, 24 * (isMonthly ? bill.get(0).date().lengthOfMonth() : days(bill, first)), areOwn))
                .toList();
    }

    /** A rest that ends within half a year continues the year before, if that was observed in its second half. */
    private static List<List<Step>> years(List<Step> steps, LocalDate first) {
        LocalDate last = steps.get(steps.size() - 1).date();
        long lastYear = ChronoUnit.YEARS.between(first, last);
        LocalDate newYear = first.plusYears(lastYear);
        LocalDate halfBefore = first.plusYears(lastYear - 1).plusDays(183);
        boolean continues = last.isBefore(newYear.plusDays(183))
                && steps.stream()
                        .map(Step::date)
                        .anyMatch(date -> !date.isBefore(halfBefore) && date.isBefore(newYear));
        return Step.by(
                steps,
                step -> Math.min(ChronoUnit.YEARS.between(first, step.date()), continues ? lastYear - 1 : lastYear));
    }

    /** A year has 366 days only if its leap day was observed. */
    private static int days(List<Step> year, LocalDate first) {
        LocalDate end =
                first.plusYears(ChronoUnit.YEARS.between(first, year.get(0).date()) + 1);
        return year.stream()
                        .map(Step::date)
                        .anyMatch(date -> MonthDay.from(date).equals(MonthDay.of(2, 29)) && date.isBefore(end))
                ? 366
                : 365;
    }
}
