package dev.iesplan.manual;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.io.report.BarChart;
import dev.iesplan.io.report.Report;
import dev.iesplan.io.report.Section;
import dev.iesplan.io.report.Table;
import dev.iesplan.io.write.DispatchCsv;
import dev.iesplan.io.write.StoredPlan;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code of docs/results.md. */
class ResultsPageTest {
    // Each kW of PV costs 1 and saves 6, so all 80 are built: 80 + 2,400 − 480 = 2,000.
    private final EnergySystem system = EnergySystem.builder()
            .add(
                    Market.named("grid").carrier(ELECTRICITY).price(1).build(),
                    Pv.named("pv")
                            .availability(Series.named("sun"))
                            .capacity(Capacity.upTo(80).costing(1).forHorizon())
                            .build(),
                    Demand.named("load").carrier(ELECTRICITY).power(100).build())
            .build();
    private final Plan plan = system.plan(day(0.5)).solve();
    private final ScenarioSet nextYear = day(0.25);

    @TempDir
    Path folder;

    private static ScenarioSet day(double sun) {
        return ScenarioSet.of(Scenario.named("day")
                .step(Duration.ofHours(12))
                .series("sun", 0, sun)
                .build());
    }

    @Test
    void onePlanGivesThreeFiles() {
        Report.of(plan).write(folder.resolve("plan.html"));
        DispatchCsv.write(plan, folder.resolve("dispatch.csv"));
        StoredPlan.of(plan).write(folder.resolve("plan.json"));

        assertThat(folder.resolve("plan.html")).content().contains("Build pv (80\u00a0kW).");
        assertThat(folder.resolve("dispatch.csv")).content().contains("day,2,12:00,12,pv,electricity,output,40,kW");
        assertThat(StoredPlan.read(folder.resolve("plan.json")).cost()).isCloseTo(2000, within(1e-6));
    }

    @Test
    void aReportTakesSectionsOfYourOwn() {
        List<String> years = List.of("planned", "next year");
        double[] costs = {plan.cost(), plan.evaluate(nextYear).cost()};
        Section check = Section.named("A year later")
                .text("The same design, on days that it has not seen.")
                .table(Table.named("Cost")
                        .text("Days", years)
                        .numbers("EUR per day", costs)
                        .build())
                .chart(BarChart.named("Cost")
                        .categories(years)
                        .axis("EUR per day")
                        .series("cost", costs)
                        .build())
                .build();
        Report report = Report.named("North campus")
                .plan(plan)
                .currency("EUR")
                .section(check)
                .notes(List.of("The meter was replaced in May."))
                .build();

        assertThat(report.html()).contains("North campus", "A year later", ">2,240<", "replaced in May");
    }

    @Test
    void aStoredPlanIsEvaluatedOnNewDays() {
        Path file = folder.resolve("plan.json");
        StoredPlan.of(plan).parameters(Map.of("tariff", "flat")).write(file);

        StoredPlan stored = StoredPlan.read(file);
        Evaluation later = system.evaluate(stored.design(), nextYear);

        assertThat(later.cost()).isCloseTo(80 + 2400 - 240, within(1e-6));
    }
}
