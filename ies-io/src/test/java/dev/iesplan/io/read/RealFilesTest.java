package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.model.history.History;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as their publishers wrote them, against sums that were computed apart from this reader. */
@EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
class RealFilesTest {
    private static final String LYON = "weather/Timeseries_45.752_4.949_SA2_1kWp_crystSi_14_37deg_-2deg_2018_2020.csv";
    private static final String BRATISLAVA =
            "weather/Timeseries_48.172_17.181_SA2_500kWp_crystSi_14_38deg_-2deg_2005_2020.csv.gz";
    private static final String PVWATTS = "weather/pvwatts_8760_rackmount.csv";

    private static Path path(String name) {
        return Path.of(System.getProperty("ies.shared"), "data", name);
    }

    private static DataFile file(String name) {
        return DataFile.of(path(name));
    }

    private static ImportedHistory read(String series, DataFile file, ZoneId zone) {
        return HistoryFiles.builder().series(series, file).zone(zone).read();
    }

    private static double energyIn(int year, History history, String series) {
        double[] values = history.series(series);
        int steps = values.length / history.dates().size();
        return IntStream.range(0, values.length)
                        .filter(i -> history.dates().get(i / steps).getYear() == year)
                        .mapToDouble(i -> values[i])
                        .sum()
                * 24
                / steps;
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource({
        "weather/mannheim.epw, GHI, as-is, 8760, 1182906, 0.5",
        "weather/723170TYA.CSV, GHI, as-is, 8760, 1566203, 0.5",
        "weather/tmy_45.000_8.000_2005_2023.csv, G(h), as-is, 8760, 1435861, 0.5",
        "weather/test_read_psm3.csv, GHI, as-is, 17520, 1748852, 0.5",
        PVWATTS + ", AC System Output, as-is, 8760, 6023671.24, 0.005",
        BRATISLAVA + ", P, as-is, 140256, 9488911130, 0.5",
        "weather/tsinghua_pv.csv, , pu, 8760, 1127.273, 0.0005",
        "loads/microgrid_testdata_final.csv, actual_consumption, kW, 8760, 7752473.50, 0.005",
        "loads/microgrid_testdata_final.csv, heat_load, kW, 8760, 12831083.65, 0.005",
        "loads/microgrid_testdata_final.csv, cool_load, kW, 8760, 2969917.76, 0.005",
        "loads/china_region_15min_gbk.csv, , , 128156, 6846112427.405, 0.005",
        "loads/german_loadprofile_1.csv, , , 35040, 3552668.805, 0.0005",
        "loads/Zeitreihen2020.csv, P_Netz, , 35136, 833256385, 0.5",
        "loads/Zeitreihen2020.csv, Q_Netz, , 35136, 928752018, 0.5",
        "loads/tsinghua_student_electricity.csv, , MW, 8760, 501721292, 0.5",
        "loads/tsinghua_student_heat.csv, , MW, 8760, 223482130, 0.5",
        "loads/tsinghua_student_heat.xlsx, , MW, 8760, 223482130, 0.5",
        "loads/tsinghua_student_cooling.csv, , MW, 8760, 75535756, 0.5"
    })
    void fileHoldsItsReferenceTotal(String name, String column, String unit, int count, double total, double rounding) {
        DataFile file = column == null ? file(name) : file(name).column(column);
        var builder = HistoryFiles.builder().series("x", unit == null ? file : file.measure(Measure.of(unit)));
        boolean inUtc = name.contains("tmy_") || name.equals(BRATISLAVA);

        ImportedHistory imported = (inUtc ? builder.zone(ZoneOffset.ofHours(1)) : builder).read();

        assertThat(imported.summary("x").count()).isEqualTo(count);
        assertThat(imported.summary("x").total()).isCloseTo(total, within(rounding));
        if (WithFiles.counts(imported, Note.Kind.REPAIRED).isEmpty()) {
            double hours = imported.history().step().toMinutes() / 60.0;
            assertThat(Arrays.stream(imported.history().series("x")).sum() * hours)
                    .isCloseTo(total, within(rounding));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "tsinghua_student_electricity.csv, 100102",
        "tsinghua_student_heat.xlsx, 118485",
        "tsinghua_student_cooling.csv, 179286"
    })
    void tsinghuaLoadHasItsReferencePeak(String name, double peak) {
        assertThat(WithFiles.read(file("loads/" + name).measure(Measure.MW))
                        .summary("load")
                        .peak())
                .isCloseTo(peak, within(0.5));
    }

    @Test
    void mannheimHasItsMeanTemperature() {
        double[] air = WithFiles.values(
                file("weather/mannheim.epw").column("Temperature").measure(Measure.AS_IS));

        assertThat(Arrays.stream(air).average().orElseThrow()).isCloseTo(12.379, within(0.0005));
    }

    @Test
    void lyonYieldFromEquationOneIsWithinSevenPercentOfItsOwnOutput() {
        var paris = ZoneId.of("Europe/Paris");
        History own = read("pv", file(LYON).column("P"), paris).history();
        History computed = read("pv", file(LYON), paris).history();

        Map.of(2018, 1257.05258, 2019, 1358.27131, 2020, 1351.99790).forEach((year, hours) -> {
            assertThat(energyIn(year, own, "pv")).isCloseTo(hours, within(1e-5));
            assertThat(energyIn(year, computed, "pv")).isCloseTo(hours, withinPercentage(7));
        });
    }

    @Test
    void bratislavaYearsKeepTheirYieldsBesideOneYearOfLoads() {
        History history = HistoryFiles.builder()
                .table(file("campus.csv"), "heat")
                .series("pv", file(BRATISLAVA).column("P").capacity(500))
                .zone(ZoneId.of("Europe/Bratislava"))
                .calendar("pv")
                .read()
                .history();

        assertThat(history.dates()).hasSize(5844);
        Map.of(2005, 579_292_395, 2010, 542_383_780, 2011, 626_733_405)
                .forEach((year, wattHours) ->
                        assertThat(energyIn(year, history, "pv") * 500_000).isCloseTo(wattHours, within(0.5)));
    }

    /** PVWatts uses the sky of Perez, so the two differ a little. A tilt 1.1° off its own forces the transposition. */
    @Test
    void transpositionAgreesWithThePlaneOfPvWatts() {
        var mountain = ZoneOffset.ofHours(-7);
        double[] theirs = read("pv", file(PVWATTS), mountain).history().series("pv");
        double[] ours = read("pv", file(PVWATTS).pv(PvArray.tilted(21.1, 180)), mountain)
                .history()
                .series("pv");

        double total = Arrays.stream(theirs).sum();
        assertThat(Arrays.stream(ours).sum()).isCloseTo(total, withinPercentage(2));
        assertThat(IntStream.range(0, 8760)
                        .mapToDouble(i -> Math.abs(ours[i] - theirs[i]))
                        .sum())
                .isBetween(1.0, 0.04 * total);
    }

    /** Mean solar noon is 12:00 plus the zone's offset less the longitude at 15° an hour. */
    @ParameterizedTest
    @CsvSource({
        "weather/mannheim.epw, 1, 8.55",
        "weather/723170TYA.CSV, -5, -79.95",
        "weather/test_read_psm3.csv, -7, -108.54",
        "weather/tmy_45.000_8.000_2005_2023.csv, 1, 8"
    })
    void outputOfPanelsFacingSouthCentresOnSolarNoon(String name, int offset, double longitude) {
        History history = read("pv", file(name).pv(PvArray.tilted(30, 180)), ZoneOffset.ofHours(offset))
                .history();

        double[] pv = history.series("pv");
        int steps = pv.length / 365;
        double centre = IntStream.range(0, pv.length)
                        .mapToDouble(i -> pv[i] * (i % steps + 0.5) * 24 / steps)
                        .sum()
                / Arrays.stream(pv).sum();
        assertThat(centre).isCloseTo(12 + offset - longitude / 15, within(0.45));
    }

    @Test
    void chineseRegionKeeps2018WholeAndAccountsForEveryMissingStep() {
        DataFile file = file("loads/china_region_15min_gbk.csv");
        var filled = WithFiles.loadFrom(file)
                .gapPolicy(GapPolicy.fillUpTo(Duration.ofDays(1)))
                .read();

        assertThat(energyIn(2018, filled.history(), "load")).isCloseTo(2_135_389_906.27, within(0.01));
        assertThat(WithFiles.counts(filled, Note.Kind.REPAIRED)).containsExactly(388L);
        assertThat(filled.notes()).anyMatch(note -> note.text().contains("34 gaps"));
    }

    @Test
    void germanMeterLosesNoDayToTheClockChanges() {
        ImportedHistory imported = WithFiles.read(file("loads/german_loadprofile_1.csv"));

        assertThat(imported.history().dates()).hasSize(365);
        assertThat(imported.summary("load").peak()).isEqualTo(1787.04);
        assertThat(energyIn(2021, imported.history(), "load")).isCloseTo(3_552_668.805, withinPercentage(0.01));
        assertThat(imported.notes())
                .extracting(Note::text)
                .satisfiesExactly(
                        text -> assertThat(text).contains("2021-10-31 02:00"),
                        text -> assertThat(text).contains("2021-03-28 02:00"));
    }

    @Test
    void microgridPanelHasItsNegativeAndEmptyCellsCounted() {
        DataFile panel = file("loads/microgrid_testdata_final.csv")
                .column("actual_pv")
                .measure(Measure.W)
                .capacity(0.22);

        assertThat(WithFiles.counts(HistoryFiles.builder().series("pv", panel).read(), Note.Kind.REPAIRED))
                .containsExactly(4571L, 77L);
    }

    @Test
    void fourTsinghuaFilesGiveTheCampusTableUpToItsRounding() {
        Function<String, DataFile> load = name ->
                file("loads/tsinghua_student_" + name).measure(Measure.MW).scale(0.02);
        History campus = HistoryFiles.read(path("campus.csv")).history();

        History direct = HistoryFiles.builder()
                .series("pv", file("weather/tsinghua_pv.csv").measure(Measure.PER_UNIT))
                .series("electricity", load.apply("electricity.csv"))
                .series("heat", load.apply("heat.xlsx"))
                .series("cold", load.apply("cooling.csv"))
                .read()
                .history();

        assertThat(direct.seriesNames()).isEqualTo(campus.seriesNames());
        for (String name : campus.seriesNames()) {
            assertThat(direct.series(name))
                    .containsExactly(campus.series(name), within(name.equals("pv") ? 5.001e-5 : 0.05001));
        }
    }
}
