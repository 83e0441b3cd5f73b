package dev.iesplan.model.generated;

import dev.iesplan.model.history.Timeframe;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/**
 * The days that a site has observed, and how they are cut into periods.
 *
 * @param end the day after the history, which may end with days that are omitted
 * @param cut for linked days, that of the periods that they lie in
 * @param steps those that are planned, without the days that fill no period
 */
record Timeline(LocalDate end, List<LocalDate> dates, int stepHours, Feature cut, List<Step> steps) {

    /** @param isSmall whether the site is hard to solve, and so must have few steps */
    static Timeline draw(Dice dice, Set<Feature> features, boolean isSmall) {
        Feature cut = features.contains(Feature.LINKED_DAYS)
                ? dice.oneOf("linked", List.of(Feature.WEEKS, Feature.MONTHS, Feature.YEARS))
                : features.stream()
                        .filter(feature -> feature.slot() == Feature.Slot.CUT)
                        .findFirst()
                        .orElseThrow();
        SortedSet<LocalDate> dates = drawDates(dice, features, cut, isSmall);
        LocalDate end = dates.last().plusDays(1);
        if (cut == Feature.YEARS) {
            // A year counts only if the history reaches its end, if only with days that are omitted.
            long years = ChronoUnit.YEARS.between(dates.first(), dates.last()) + 1;
            end = dates.size() > 366 ? end : dates.first().plusYears(years);
        }
        int hours = features.contains(Feature.HALF_DAYS) ? 12 : 24;
        var steps = new ArrayList<Step>();
        List<List<LocalDate>> periods = cut(List.copyOf(dates), end, cut);
        for (int period = 0; period < periods.size(); period++) {
            int position = 0;
            for (LocalDate date : periods.get(period)) {
                for (int hour = 0; hour < 24; hour += hours) {
                    steps.add(new Step(steps.size(), date, hour, hours, period, position++));
                }
            }
        }
        return new Timeline(end, List.copyOf(dates), hours, cut, List.copyOf(steps));
    }

    /** Returns the timeframes that are no longer than the periods of a cut. */
    static List<Timeframe> timeframesWithin(Feature cut) {
        return List.of(Timeframe.DAY, Timeframe.MONTH, Timeframe.YEAR)
                .subList(0, cut == Feature.YEARS ? 3 : cut == Feature.MONTHS ? 2 : 1);
    }

    List<List<Step>> periods() {
        return Step.by(steps, Step::period);
    }

    @Override
    public String toString() {
        return dates.size() + " days from " + dates.get(0) + " to " + dates.get(dates.size() - 1) + " in " + cut;
    }

    private static SortedSet<LocalDate> drawDates(Dice dice, Set<Feature> features, Feature cut, boolean isSmall) {
        // Most sites start late in a month, so that a few days reach into the next. 2024 is a leap year.
        LocalDate start = LocalDate.of(2023, 1, 1)
                .plusMonths(dice.whole("month", 0, 17))
                .minusDays(dice.chance("any day", 0.3) ? dice.whole("day", 0, 27) : dice.whole("day", 0, 5));
        boolean isPriced = features.contains(Feature.PRICED_DEVIATION);
        int least = cut == Feature.WEEKS ? 7 : 1;
        boolean hasOneWeek = cut == Feature.WEEKS && isSmall && features.contains(Feature.HALF_DAYS);
        var dates = new TreeSet<LocalDate>();
        BiConsumer<LocalDate, Integer> run =
                (first, days) -> first.datesUntil(first.plusDays(days)).forEach(dates::add);
        if (features.contains(Feature.GAPS) || features.contains(Feature.SAMPLED_YEARS)) {
            int span = features.contains(Feature.GAPS) ? dice.whole("span", 10, 150) : dice.whole("span", 366, 780);
            int runs = dice.whole("runs", 2, isSmall ? (cut == Feature.WEEKS ? 2 : 3) : (cut == Feature.WEEKS ? 4 : 8));
            for (int k = 0; k < runs; k++) {
                int offset = k == 0 ? 0 : k == 1 ? span : dice.whole("run " + k, 0, span);
                int days = least + dice.whole("days of run " + k, 0, isSmall ? 1 : 4);
                run.accept(start.plusDays(offset), k > 0 && hasOneWeek ? 1 : days);
            }
            if (cut == Feature.YEARS && features.contains(Feature.SAMPLED_YEARS)) {
                for (int year = 0; year <= span / 366; year++) {
                    if (isPriced || dice.chance("whole year " + year, 0.6)) {
                        run.accept(start.plusYears(year), 1);
                        run.accept(start.plusYears(year + 1).minusDays(1), 1);
                    }
                }
            }
        } else if (!isSmall && !features.contains(Feature.OUTAGE) && dice.chance("long", 0.04)) {
            run.accept(start, dice.whole("days", 367, features.contains(Feature.HALF_DAYS) ? 400 : 790));
        } else {
            run.accept(start, (hasOneWeek ? 1 : 2) * least + dice.whole("days", 0, isSmall ? 4 : 50));
        }
        // Only a month of more than 15 days has its bills to itself, as priced deviations need.
        boolean isMonthly =
                features.stream().anyMatch(feature -> feature.timeframe().equals(Optional.of(Timeframe.MONTH)));
        double odds = isPriced && isMonthly ? 1 : !isSmall ? 0.6 : features.contains(Feature.HALF_DAYS) ? 0 : 0.15;
        if (cut == Feature.MONTHS && dice.chance("most of a month", odds)) {
            run.accept(start.plusMonths(1).withDayOfMonth(1), 16);
        }
        return dates;
    }

    private static List<List<LocalDate>> cut(List<LocalDate> dates, LocalDate end, Feature cut) {
        var periods = new TreeMap<Long, List<LocalDate>>();
        LocalDate start = dates.get(0);
        LocalDate week = start;
        for (LocalDate date : dates) {
            if (!date.isBefore(week.plusDays(7)) || (cut == Feature.WEEKS && !dates.contains(date.minusDays(1)))) {
                week = date;
            }
            long key = switch (cut) {
                case WEEKS -> week.toEpochDay();
                case MONTHS -> date.withDayOfMonth(1).toEpochDay();
                case YEARS -> ChronoUnit.YEARS.between(start, date);
                default -> date.toEpochDay();
            };
            periods.computeIfAbsent(key, any -> new ArrayList<>()).add(date);
        }
        periods.values().removeIf(days -> cut == Feature.WEEKS && days.size() < 7);
        periods.keySet()
                .removeIf(year -> cut == Feature.YEARS
                        && start.plusYears(year).plusDays(365).isAfter(end));
        return List.copyOf(periods.values());
    }
}
