package dev.iesplan.io.write;

import static dev.iesplan.io.SampleSites.days;
import static dev.iesplan.io.SampleSites.shop;
import static dev.iesplan.io.SampleSites.shopPlan;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.io.SampleSites;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DispatchCsvTest {
    @TempDir
    Path folder;

    private List<CSVRecord> rows(Evaluation evaluation) throws IOException {
        Path file = folder.resolve("dispatch.csv");
        DispatchCsv.write(evaluation, file);
        String text = Files.readString(file);
        assertThat(text).startsWith("\uFEFFscenario,step,start,hours,unit,carrier,quantity,value,measure\r\n");
        return CSVParser.parse(
                        text.substring(1),
                        CSVFormat.RFC4180.builder().setHeader().get())
                .getRecords();
    }

    private static Stream<CSVRecord> of(List<CSVRecord> rows, String quantity) {
        return rows.stream().filter(row -> row.get("quantity").equals(quantity));
    }

    private static double amount(Stream<CSVRecord> rows) {
        return rows.mapToDouble(row -> Double.parseDouble(row.get("value")) * Double.parseDouble(row.get("hours")))
                .sum();
    }

    @Test
    void eachRowHoldsOneValueWithItsMeasure() throws IOException {
        List<CSVRecord> rows = rows(shopPlan("battery").nominal());
        assertThat(rows.stream().map(row -> String.join(",", row)))
                .contains(
                        "2024-03-01,1,2024-03-01 00:00,12,grid,electricity,output,150,kW",
                        "2024-03-02,2,2024-03-02 12:00,12,battery,electricity,output,50,kW",
                        "2024-03-02,1,2024-03-02 00:00,12,battery,,level,600,kWh",
                        "2024-03-02,1,2024-03-02 00:00,12,load,,demand,200,kW",
                        "2024-03-02,1,2024-03-02 00:00,12,,,emissions,125,kg/h")
                .doesNotHaveDuplicates();
        assertThat(amount(of(rows, "input"))).isCloseTo(2400 + 4800 + 2 * 600, within(1e-6));
        assertThat(amount(of(rows, "output"))).isCloseTo(2400 + 4800 + 2 * 600, within(1e-6));
    }

    @Test
    void unservedDemandIsWritten() throws IOException {
        assertThat(amount(of(rows(shopPlan("battery").evaluate(days(500))), "unserved")))
                .isCloseTo(2400, within(1e-3));
    }

    @Test
    void aDayThatCannotBeOperatedKeepsARow() throws IOException {
        assertThat(of(rows(SampleSites.withInoperableDay()), "not operable").map(row -> row.get("scenario")))
                .containsExactly("2024-03-02");
    }

    @Test
    void startsRunOverMidnightAndNeedNoDate() throws IOException {
        Scenario.Builder night = Scenario.named("night")
                .step(Duration.ofHours(12))
                .startTime(LocalTime.of(18, 0))
                .series("load", 100, 100);
        Plan plan = shopPlan("battery");
        assertThat(of(rows(plan.evaluate(ScenarioSet.of(night.build()))), "quota")
                        .map(row -> row.get("start")))
                .containsExactly("18:00", "06:00");
        Scenario dated = night.date(LocalDate.of(2024, 2, 29)).build();
        assertThat(of(rows(plan.evaluate(ScenarioSet.of(dated))), "quota").map(row -> row.get("start")))
                .containsExactly("2024-02-29 18:00", "2024-03-01 06:00");
    }

    static Stream<Arguments> names() {
        return Stream.of(
                Arguments.of("=1+1", "'=1+1"),
                Arguments.of("+A1", "'+A1"),
                Arguments.of("-2+3", "'-2+3"),
                Arguments.of("@SUM(A1)", "'@SUM(A1)"),
                Arguments.of("＝1+1", "'＝1+1"),
                Arguments.of("a;=1+1", "a;'=1+1"),
                Arguments.of("a\n =1+1", "a\n' =1+1"),
                Arguments.of("Li-ion, \"north\" 电池", "Li-ion, \"north\" 电池"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void aNameThatWouldRunAsAFormulaStaysText(String name, String cell) throws IOException {
        Scenario day = Scenario.named(name)
                .step(Duration.ofHours(12))
                .series("load", 100, 100)
                .build();
        List<CSVRecord> rows = rows(shop(name).plan(ScenarioSet.of(day)).solve().nominal());
        assertThat(of(rows, "level").flatMap(row -> Stream.of(row.get("scenario"), row.get("unit"))))
                .containsOnly(cell);
    }

    @Test
    void negativeNumbersStayNumbers() throws IOException {
        Market negative = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(1)
                .emission(-0.5)
                .build();
        Plan plan = shop("battery").toBuilder()
                .replace(negative)
                .build()
                .plan(days(100))
                .solve();
        assertThat(of(rows(plan.nominal()), "emissions").map(row -> row.get("value")))
                .containsExactly("-50", "-50");
    }

    @Test
    void withoutAPlanNothingIsWritten() {
        Plan none = shop("battery").plan(days(500)).solve();
        assertThatThrownBy(() -> DispatchCsv.write(none, folder.resolve("dispatch.csv")))
                .isInstanceOf(NoSolutionException.class);
        assertThat(folder).isEmptyDirectory();
    }
}
