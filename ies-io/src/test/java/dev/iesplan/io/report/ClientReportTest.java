package dev.iesplan.io.report;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.io.write.BusinessCaseCsv;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A load of 100 kW buys at 0.2. For 100,000, PV serves half of it, which saves 87,600 and 219 t a year. */
class ClientReportTest {
    private static final String NAME = "=<b>pv</b>";

    private static BusinessCase business(int days) {
        History history = History.builder()
                .start(LocalDate.of(2023, 1, 1))
                .step(Duration.ofHours(12))
                .series(
                        "load",
                        DoubleStream.generate(() -> 100).limit(2L * days).toArray())
                .build();
        return BusinessCase.of(EnergySystem.builder()
                        .discountRate(0)
                        .add(
                                Demand.named("load")
                                        .carrier(ELECTRICITY)
                                        .power(Series.named("load"))
                                        .build(),
                                Market.named("grid")
                                        .carrier(ELECTRICITY)
                                        .price(0.2)
                                        .emission(0.5)
                                        .contractCharge(10)
                                        .build(),
                                Pv.named(NAME)
                                        .availability(Series.profile(0, 0.25))
                                        .capacity(
                                                Capacity.upTo(400).costing(250).lasting(10))
                                        .build())
                        .build()
                        .plan(history.days())
                        .solve())
                .build();
    }

    @Test
    void theClientComesFirstAndTheSolverLast() {
        var page = new ReadPage(Report.of(business(365)));

        assertThat(page.headings())
                .startsWith("Summary", "Bills and cash flow", "The year", "Prices", "Limits")
                .endsWith("Proof", "Inputs");
        assertThat(page.text("Summary"))
                .contains(
                        "Build " + NAME + " (400 kW)",
                        "Contract 100 kW with grid",
                        "100,000",
                        "87,600",
                        "219",
                        "1.1",
                        "776,000");
        assertThat(page.document().select("b")).noneMatch(bold -> bold.text().equals("pv"));
        assertThat(page.rows("Bills and cash flow")).anyMatch(row -> row.startsWith("Total | 176,200 | 88,600"));
        assertThat(page.rows("Prices")).containsExactly(NAME + " | 0.02283");
    }

    @Test
    void aChartWithOneBarIsLeftOut() {
        var page = new ReadPage(Report.of(business(2)));

        assertThat(page.charts("Bills and cash flow")).isEmpty();
        assertThat(page.charts("Summary")).hasSize(1);
    }

    @Test
    void theCsvHasEachFigureAndKeepsNamesText(@TempDir Path folder) throws IOException {
        BusinessCaseCsv.write(business(365), folder.resolve("case.csv"));

        assertThat(Files.readAllLines(folder.resolve("case.csv")))
                .contains(
                        "investment,,,,,100000",
                        "yearlySaving,,,,,87600",
                        "cashFlow,0,,,,-100000",
                        "billBefore,,2,grid,purchase,13440")
                .anyMatch(line -> line.startsWith("levelizedCost,,,'" + NAME));
    }
}
