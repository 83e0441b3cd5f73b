package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MisleadingTimesTest extends WithFiles {
    private static final LocalDateTime NEW_YEAR = LocalDateTime.of(2023, 1, 1, 0, 0);
    private static final String DAY_FIRST = "dd/MM/yyyy HH:mm";

    private DataFile spelled(int days, String upToTheTwelfth, String later) {
        return file("time,kW\n"
                + rows(
                        NEW_YEAR,
                        60,
                        24 * days,
                        time -> format(time, time.getDayOfMonth() <= 12 ? upToTheTwelfth : later) + ","
                                + time.getDayOfYear()));
    }

    @ParameterizedTest
    @CsvSource({"365,dd/MM/yyyy HH:mm", "31,dd/MM/yyyy HH:mm", "365,yyyy-MM-dd HH:mm"})
    void dayAndMonthSwappedUpToTheTwelfthAreRefused(int days, String later) {
        assertRefused(
                spelled(days, "yyyy-dd-MM HH:mm", later),
                "line 26",
                "2023-02-01",
                "2023-01-02",
                "swapped day and month");
    }

    @Test
    void rightDatesAreReadInTwoSpellingsOrSortedAsText() {
        String sorted = rows(NEW_YEAR, 60, 8760, time -> format(time, DAY_FIRST) + "," + time.getDayOfYear())
                .lines()
                .sorted()
                .collect(Collectors.joining("\n"));

        assertThat(values(spelled(365, "yyyy-MM-dd HH:mm", DAY_FIRST))[6 * 24]).isEqualTo(7);
        assertThat(values(file("time,kW\n" + sorted))[6 * 24]).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Meter|Time (UTC+01:00)|a|13",
                "Meter|Time GMT-5|a|19",
                "Meter|TimeUTC|a|14",
                "Time zone: UTC|Time|a|14",
                "All times are in UTC+1|Time|a|13",
                "Meter|Time|UTC|14",
                "Time zone: UTC|Local time|a|12",
                "Exported at noon UTC|Time|a|12",
                "Time zone: (UTC+01:00) Amsterdam|Time|a|12",
                "Meter|Time (UTC+1/UTC+2)|a|12"
            })
    void offsetThatTheTableStatesIsItsClock(String title, String label, String zoneCell, int hourInBerlin) {
        DataFile july = file(title + "\n\n" + label + ",Time zone,kW\n"
                + rows(
                        NEW_YEAR.withMonth(7),
                        60,
                        72,
                        time -> iso(time) + "," + zoneCell + (time.getHour() == 12 ? ",1" : ",0")));

        assertThat(loadFrom(july)
                        .zone(ZoneId.of("Europe/Berlin"))
                        .read()
                        .history()
                        .series("load")[hourInBerlin])
                .isEqualTo(1);
    }
}
