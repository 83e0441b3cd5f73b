package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.history.History;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignmentTest extends WithFiles {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    /** The hours of one real day in Berlin, numbered from 1. */
    private DataFile berlinDay(LocalDate day, String pattern) {
        var text = new StringBuilder("time,kW\n");
        int number = 1;
        for (ZonedDateTime time = day.atStartOfDay(BERLIN); time.toLocalDate().equals(day); time = time.plusHours(1)) {
            text.append(DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(time))
                    .append(',')
                    .append(number++)
                    .append('\n');
        }
        return file(text.toString());
    }

    /** Years at steps of 12 hours whose values spell their dates, as 210315 does. */
    private DataFile years(int first, int count) {
        var start = LocalDateTime.of(first, 1, 1, 0, 0);
        int steps = 2 * (int) Duration.between(start, start.plusYears(count)).toDays();
        return file("time,kW\n" + rows(start, 720, steps, time -> iso(time) + "," + code(time.toLocalDate())));
    }

    private static int code(LocalDate date) {
        return date.getYear() % 100 * 10_000 + date.getMonthValue() * 100 + date.getDayOfMonth();
    }

    private static double on(History history, String series, LocalDate date) {
        return history.series(series)[2 * history.dates().indexOf(date)];
    }

    @Test
    void skippedHourIsInterpolatedUnderEveryPolicy() {
        var imported = loadFrom(berlinDay(LocalDate.of(2023, 3, 26), "yyyy-MM-dd HH:mm"))
                .gapPolicy(GapPolicy.refuse())
                .read();

        assertThat(imported.history().series("load"))
                .hasSize(24)
                .startsWith(1, 2, 2.5, 3)
                .endsWith(23);
        assertThat(imported.notes()).singleElement().asString().contains("forward", "2023-03-26 02:00");
    }

    @ParameterizedTest
    @CsvSource({
        "yyyy-MM-dd HH:mm,false",
        "yyyy-MM-dd HH:mm,true",
        "yyyy-MM-dd HH:mmxxx,false",
        "yyyy-MM-dd HH:mmxxx,true"
    })
    void repeatedHourHoldsTheMeanOfBoth(String pattern, boolean zoneGiven) {
        var builder = loadFrom(berlinDay(LocalDate.of(2023, 10, 29), pattern));

        assertThat((zoneGiven ? builder.zone(BERLIN) : builder).read().history().series("load"))
                .hasSize(24)
                .startsWith(1, 2, 3.5, 5)
                .endsWith(25);
    }

    @ParameterizedTest
    @CsvSource({"2023-03-26,23,2.5,3", "2023-10-29,25,3.5,5"})
    void hoursThatAreNumberedThroughAClockChangeKeepTheirTimes(LocalDate day, int hours, double atTwo, double atThree) {
        String text = IntStream.rangeClosed(1, 24 + hours)
                .mapToObj(i ->
                        i <= 24 ? day.minusDays(1) + "," + i + ",0\n" : day + "," + (i - 24) + "," + (i - 24) + "\n")
                .collect(Collectors.joining("", "date,hour,kW\n", ""));

        assertThat(Arrays.copyOfRange(values(file(text)), 24, 48))
                .startsWith(1, 2, atTwo, atThree)
                .endsWith(hours);
    }

    @Test
    void fileOnAnotherZonesWallClockIsMoved() {
        DataFile berlin =
                berlinDay(LocalDate.of(2023, 10, 29), "yyyy-MM-dd HH:mm").clock(BERLIN);

        assertThat(loadFrom(berlin).zone(ZoneOffset.ofHours(2)).read().history().series("load"))
                .startsWith(1, 2, 3, 4, 5)
                .endsWith(24);
    }

    @ParameterizedTest
    @CsvSource({"1,Europe/Berlin,11", "7,Europe/Berlin,10", "7,Asia/Shanghai,4", "7,America/Denver,18"})
    void noonInUtcIsNoonOnTheSitesClock(int month, ZoneId zone, int noonInUtc) {
        String rows = rows(
                LocalDateTime.of(2023, month, 1, 0, 0),
                60,
                72,
                time -> iso(time) + (time.getHour() == noonInUtc ? ",1" : ",0"));

        double[] values = loadFrom(file("time (UTC),kW\n" + rows))
                .zone(zone)
                .read()
                .history()
                .series("load");

        assertThat(IntStream.range(0, values.length).filter(i -> values[i] > 0).map(i -> i % 24))
                .containsOnly(12);
    }

    @Test
    void zoneOfHalfAnHourSplitsTheEnergyBetweenTwoSteps() {
        String rows = rows(JANUARY_12, 60, 72, time -> iso(time) + (time.getHour() == 6 ? "Z,8" : "Z,0"));

        double[] values = loadFrom(file("time,kW\n" + rows))
                .zone(ZoneId.of("Asia/Kolkata"))
                .read()
                .history()
                .series("load");

        assertThat(Arrays.copyOfRange(values, 10, 14)).containsExactly(0, 4, 4, 0);
    }

    @Test
    void utcNeedsTheSitesZoneUnlessAnotherFileStatesIt() {
        DataFile utc = file("time,kW\n" + rows(JANUARY_12, 60, 72, time -> iso(time) + "Z," + time.getHour()));
        DataFile local = file(hourlyLoad().replace(":00,", ":00-07:00,"));

        assertRefused(utc, "is in UTC", "zone (--zone)");
        assertThat(loadFrom(local).series("other", utc).read().history().series("other"))
                .startsWith(7, 8);
    }

    @Test
    void daylightSavingBesideStandardTimeNeedsTheZone() {
        var day = LocalDate.of(2023, 3, 26);
        DataFile standard =
                file("time,kW\n" + rows(day.atStartOfDay(), 60, 24, time -> iso(time) + "+01:00," + time.getHour()));
        var builder = loadFrom(berlinDay(day, "yyyy-MM-dd HH:mm")).series("other", standard);

        assertRefused(builder::read, "follows daylight saving time", "zone (--zone)");
        assertThat(builder.zone(BERLIN).read().history().series("other")[13]).isEqualTo(12);
    }

    @Test
    void pvThatPeaksAtNightIsPointedOut() {
        Path file = write("time,pv\n" + twoDays(60, time -> iso(time) + (time.getHour() == 4 ? ",0.5" : ",0")));

        assertThat(counts(HistoryFiles.read(file), Note.Kind.DOUBTED)).containsExactly(1L);
    }

    @Test
    void historyHasTheLongestStepUnlessAnotherIsAskedFor() {
        DataFile quarters = file("time,kW\n" + twoDays(15, time -> iso(time) + "," + time.getMinute()));
        var builder = loadFrom(file(hourlyLoad())).series("other", quarters);

        assertThat(builder.read().history().series("other")).hasSize(48).containsOnly(22.5);
        assertThat(builder.resample(Duration.ofMinutes(30)).read().history().series("load"))
                .hasSize(96)
                .startsWith(10, 10, 11);
    }

    @Test
    void seriesFromAnotherYearIsMatchedByMonthAndDay() {
        ImportedHistory imported =
                loadFrom(years(2024, 1)).series("other", years(2018, 2)).read();
        History history = imported.history();

        assertThat(history.dates()).hasSize(366);
        assertThat(on(history, "other", LocalDate.of(2024, 2, 29))).isEqualTo(190228);
        assertThat(on(history, "other", LocalDate.of(2024, 3, 1))).isEqualTo(190301);
        assertThat(counts(imported, Note.Kind.MOVED)).containsExactly(732L);
        assertThat(counts(imported, Note.Kind.SKIPPED)).containsExactly(365L);
    }

    @Test
    void seriesThatCoversTheCalendarKeepsItsOwnDates() {
        History history =
                loadFrom(years(2019, 1)).series("other", years(2018, 3)).read().history();

        assertThat(history.series("other")).containsExactly(history.series("load"));
    }

    @Test
    void calendarOfManyYearsRepeatsTheShortSeries() {
        History history = loadFrom(years(2021, 1))
                .series("other", years(2018, 3))
                .calendar("other")
                .read()
                .history();

        assertThat(history.dates()).hasSize(1096);
        assertThat(on(history, "load", LocalDate.of(2018, 7, 4))).isEqualTo(210704);
        assertThat(on(history, "other", LocalDate.of(2020, 2, 29))).isEqualTo(200229);
    }

    @Test
    void absentLeapDayIsLeftOutEvenWhereGapsAreRefused() {
        String rows = rows(LocalDateTime.of(2020, 2, 28, 0, 0), 60, 72, time -> iso(time) + ",1")
                .replaceAll("2020-02-29.*\n", "");

        assertThat(loadFrom(file("time,kW\n" + rows))
                        .gapPolicy(GapPolicy.refuse())
                        .read()
                        .droppedDays())
                .containsExactly(LocalDate.of(2020, 2, 29));
    }

    @Test
    void monthsFromDifferentYearsAreOneTypicalYear() {
        String stitched = "time,kW\n" + rows(LocalDateTime.of(1988, 1, 31, 0, 0), 60, 24, time -> iso(time) + ",1")
                + rows(LocalDateTime.of(1979, 2, 1, 0, 0), 60, 24, time -> iso(time) + ",2");
        DataFile dated =
                file("time,kW\n" + rows(LocalDateTime.of(2023, 1, 31, 0, 0), 60, 48, time -> iso(time) + ",5"));

        History history = loadFrom(file(stitched)).series("other", dated).read().history();

        assertThat(history.dates()).containsExactly(LocalDate.of(2023, 1, 31), LocalDate.of(2023, 2, 1));
        assertThat(history.series("load")).startsWith(1).endsWith(2);
    }
}
