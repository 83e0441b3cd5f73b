package dev.iesplan.io.internal.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds the damage of a program that read dates in the wrong order: it swaps day and month up to the 12th, and leaves
 * the later days alone. Over a whole year that makes no gap and no duplicate, so only the order of the rows shows it.
 */
final class SwappedDates {
    private static final int MONTHS = 12;

    /** Swapping back must shorten the way through the dates by more than it does for rows that are merely unsorted. */
    private static final int SHORTER = 4;

    private SwappedDates() {}

    /**
     * Returns the first row whose date looks swapped.
     *
     * @param days each row's date, in days since 1970
     * @param spelledApart whether the days up to the 12th are written in one way, and all later ones in another
     */
    static OptionalInt firstIn(long[] days, boolean spelledApart) {
        boolean ordered = IntStream.range(1, days.length).allMatch(i -> days[i] >= days[i - 1])
                || IntStream.range(1, days.length).allMatch(i -> days[i] <= days[i - 1]);
        if (ordered || Arrays.stream(days).allMatch(SwappedDates::canSwap)) {
            return OptionalInt.empty();
        }
        long[] restored = Arrays.stream(days).map(SwappedDates::swapped).toArray();
        return spelledApart || way(restored) * SHORTER < way(days)
                ? IntStream.range(0, days.length)
                        .filter(i -> restored[i] != days[i])
                        .findFirst()
                : OptionalInt.empty();
    }

    static boolean canSwap(long day) {
        return LocalDate.ofEpochDay(day).getDayOfMonth() <= MONTHS;
    }

    static long swapped(long day) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return canSwap(day)
                ? LocalDate.of(date.getYear(), date.getDayOfMonth(), date.getMonthValue())
                        .toEpochDay()
                : day;
    }

    private static long way(long[] days) {
        return IntStream.range(1, days.length)
                .mapToLong(i -> Math.abs(days[i] - days[i - 1]))
                .sum();
    }
}
