package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.history.History;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SyntheticHistoryTest {
    @Test
    void aSeedFixesTheDaysWhateverTheirNumber() {
        double[] week = SyntheticHistory.ofDays(7, 5).series("heat");

        assertThat(SyntheticHistory.ofDays(30, 5).series("heat")).startsWith(week);
        assertThat(SyntheticHistory.ofDays(7, 6).series("heat")).isNotEqualTo(week);
    }

    @Test
    void aYearHasAPlausibleYieldAndSeasons() {
        History year = SyntheticHistory.ofDays(365);

        assertThat(Arrays.stream(year.series("pv")).sum()).as("full-load hours").isBetween(1100.0, 1700.0);
        assertThat(year.days().list())
                .allSatisfy(day -> assertThat(day.series("pv")[0]).isZero());
        assertThat(month(year, "heat", 0)).isGreaterThan(2 * month(year, "heat", 6));
        assertThat(month(year, "cold", 6)).isGreaterThan(2 * month(year, "cold", 0));
    }

    /** The electric chiller, the grid and the CHP alone can then serve every hour. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void tenYearsStayWithinTheParksLimits(long seed) {
        History decade = SyntheticHistory.ofDays(3650, seed);

        assertWithin(decade, "pv", 1);
        assertWithin(decade, "cold", 3450);
        assertWithin(decade, "heat", 5250 * 0.29 / 0.37);
        assertWithin(decade, "electricity", 3000 + 5250 - 3450 / 3.85);
    }

    private static void assertWithin(History history, String series, double most) {
        var values = Arrays.stream(history.series(series)).summaryStatistics();
        assertThat(values.getMin()).as(series).isNotNegative();
        assertThat(values.getMax()).as(series).isLessThanOrEqualTo(most);
    }

    private static double month(History year, String series, int month) {
        return Arrays.stream(year.series(series), 720 * month, 720 * (month + 1))
                .sum();
    }
}
