package dev.iesplan.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest extends WithFiles {
    private DataFile quarterHours(String label, String value) {
        return file("time;" + label + "\n" + twoDays(15, time -> iso(time) + ";" + value));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "P (W)|0.002",
                "power_w|0.002",
                "Load in W|0.002",
                "kW|2",
                "Box 10 (kW)|2",
                "LOAD_KW|2",
                "Q [kWth]|2",
                "loadMW|2000",
                "P_Netz/MW|2000",
                "Energy (Wh)|0.008",
                "kWh|8",
                "Verbrauch kWh/15min|8",
                "Bezug [kWh/h]|2",
                "Total [MWh]|8000",
                "电量(千瓦时)|8",
                "Heat (MJ)|2.2222222222"
            })
    void unitInTheHeaderIsConvertedToKilowatts(String label, double kilowatts) {
        assertThat(values(quarterHours(label, "2"))).containsOnly(new double[] {kilowatts}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "load",
                "Wing W",
                "Load BMW",
                "Price €/MWh",
                "price_eur_mwh",
                "kg/kWh",
                "G (W/m2)",
                "kvar",
                "负荷(万kW)",
                "Load (1000 kWh)",
                "kWh/d",
                "Heat (GJ/h)",
                "Heat [MJ/h]",
                "heat_gj_per_day",
                "MJ m-2",
                "kWh_th/d",
                "Heat (1000 MJ)",
                "Energy (kWh x 1000)",
                "Energy (thousand kWh)",
                "kW ('000)",
                "Energy (kWh/30min)",
                "heat (therm)"
            })
    void labelWithNoClearUnitIsAskedAbout(String label) {
        assertRefused(quarterHours(label, "2"), "line 2", "measure (--unit)");
    }

    @Test
    void quarterHoursOfKilowattHoursAreNeverReadAsKilowatts() {
        Path inHeader = write("time,electricity (kWh)\n" + twoDays(15, time -> iso(time) + ",2"));
        Path inSecondRow = write("time,electricity\n,kWh\n" + twoDays(15, time -> iso(time) + ",2"));
        Path inColumn = write("time,electricity,unit\n" + twoDays(15, time -> iso(time) + ",2,kWh"));
        Path inTitle = write("All values in kWh\n\ntime,electricity\n" + twoDays(15, time -> iso(time) + ",2"));

        for (Path file : List.of(inHeader, inSecondRow, inColumn)) {
            assertThat(HistoryFiles.read(file).history().series("electricity")).containsOnly(8);
            assertRefused(DataFile.of(file).measure(Measure.KW), "is in kWh, but measure (--unit) is kW");
        }
        assertRefused(() -> HistoryFiles.read(inTitle), "line 1", "speaks of kWh");
    }

    @Test
    void unknownUnitInATidyTableIsNotTakenForKilowatts() {
        assertRefused(
                () -> HistoryFiles.read(write("time,heat (therm)\n" + twoDays(60, time -> iso(time) + ",2"))),
                "not one that can be converted");
        assertRefused(
                () -> HistoryFiles.read(write("time,heat\n,therm\n" + twoDays(60, time -> iso(time) + ",2")), "heat"),
                "not one that can be converted");
    }

    @Test
    void priceIsReadAsItIsWithAScaleAndMayBeNegative() {
        assertThat(values(quarterHours("€/MWh", "-50").measure(Measure.AS_IS).scale(0.001)))
                .containsOnly(-0.05);
    }

    @Test
    void plantOutputNeedsItsCapacityToBecomePv() {
        DataFile output = quarterHours("AC (kWh)", "10");

        assertRefused(() -> HistoryFiles.builder().series("pv", output).read(), "capacity (--capacity)");
        assertThat(HistoryFiles.builder()
                        .series("pv", output.capacity(80))
                        .read()
                        .history()
                        .series("pv"))
                .containsOnly(0.5);
    }

    @Test
    void pvInPercentIsRefusedUnlessItSaysSo() {
        String rows = twoDays(60, time -> iso(time) + ",50");

        assertRefused(() -> HistoryFiles.read(write("time,pv\n" + rows)), "line 2", "at most 1.5");
        assertThat(HistoryFiles.read(write("time,pv (%)\n" + rows)).history().series("pv"))
                .containsOnly(0.5);
    }

    @Test
    void runningTotalIsRefusedUnlessItIsDeclared() {
        var meter = file("time,kWh\n"
                + rows(
                        JANUARY_12,
                        30,
                        49,
                        time -> iso(time) + ","
                                + (5000 + Duration.between(JANUARY_12, time).toMinutes())));

        assertRefused(meter, "running total", "--cumulative");
        assertThat(values(meter.cumulative(true))).hasSize(48).containsOnly(60);
    }

    @Test
    void markThatMayPartThousandsIsAskedAbout() {
        DataFile file = quarterHours("kW", "1.250");

        assertRefused(file, "line 2", "may be 1.25 or 1250", "decimalMark (--decimal-mark)");
        assertThat(values(file.decimalMark(','))).containsOnly(1250);
        assertThat(values(file.decimalMark('.'))).containsOnly(1.25);
    }

    @Test
    void oneValueWithADecimalCommaSettlesTheColumn() {
        String text = "time;kW\n" + twoDays(60, time -> iso(time) + (time.getHour() == 23 ? ";999,5" : ";1.250"));

        assertThat(values(file(text))).containsOnly(1250, 999.5);
        assertRefused(file(text.replace("13 23:00;999,5", "13 23:00;999.5")), "line 49", "one mark throughout");
    }

    private Path tidy(String above, String header, String cells, String below) {
        return write(above + "\ntime," + header + "\n" + twoDays(15, time -> iso(time) + "," + cells) + "\n" + below);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Consumption (kWh) and cost (EUR)",
                "Meter 4711 kWh",
                "All values in kWh",
                "Heat in GJ/h",
                "In thousand kW"
            })
    void anotherUnitInATitleFooterOrCommentIsAskedAbout(String remark) {
        Path commented = write("time,electricity\n"
                + twoDays(60, time -> iso(time) + ",2" + (time.getHour() == 5 ? "\n# " + remark : "")));

        for (Path file :
                List.of(tidy(remark, "electricity", "2", ""), tidy("", "electricity", "2", remark), commented)) {
            assertRefused(() -> HistoryFiles.read(file), "speaks of", "measure (--unit)");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bought at 0.3 EUR/kWh", "Values in kW (300 MWh a year)", "Sun (W/m2) left out"})
    void remarkThatLeavesKilowattsInNoDoubtIsPassedOver(String remark) {
        assertThat(HistoryFiles.read(tidy(remark, "electricity", "2", remark))
                        .history()
                        .series("electricity"))
                .containsOnly(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "electricity,heat,unit|2,2,kWh",
                "unit,electricity,heat|kWh,2,2",
                "heat,unit|2,therm",
                "heat,type|2,Import (kWh)"
            })
    void columnOfUnitsThatMayHoldForASeriesIsAskedAbout(String header, String cells) {
        assertRefused(() -> HistoryFiles.read(tidy("", header, cells, "")), "holds", "measure (--unit)");
    }

    @Test
    void columnOfKilowattsHoldsForEverySeries() {
        assertThat(HistoryFiles.read(tidy("", "unit,electricity,heat", "kW,2,3", ""))
                        .history()
                        .series("electricity"))
                .containsOnly(2);
    }

    @Test
    void demandInPercentNeedsWhatItIsAShareOf() {
        DataFile shares = quarterHours("Load (%)", "55");

        assertRefused(() -> HistoryFiles.builder().series("heat", shares).read(), "share", "scale (--scale)");
        assertThat(HistoryFiles.builder()
                        .series("heat", shares.scale(200))
                        .read()
                        .history()
                        .series("heat"))
                .containsOnly(new double[] {110}, within(1e-9));
    }

    @Test
    void counterThatRestartsEachDayIsARunningTotal() {
        var counter = file("time,Energy today (kWh)\n" + twoDays(60, time -> iso(time) + "," + 50 * time.getHour()));
        var shifts = file("time,kWh\n"
                + rows(JANUARY_12, 60, 24 * 20, time -> iso(time) + (time.getHour() < 8 ? ",0" : ",50")));

        assertRefused(counter, "running total", "--cumulative");
        assertThat(values(counter.cumulative(true))).hasSize(48).containsOnly(50);
        assertThat(values(shifts)).containsOnly(0, 50);
    }
}
