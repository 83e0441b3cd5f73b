package dev.iesplan.manual;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.solve.Status;
import dev.iesplan.io.read.HistoryFiles;
import dev.iesplan.io.report.Report;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of README.md and docs/getting-started.md. */
class GettingStartedPageTest {
    @TempDir
    Path folder;

    @Test
    void pvIsSizedToCoverTheLoadOnSunnyDays() throws IOException {
        Path file = writeHistory();

        // spotless:off
        History history = HistoryFiles.read(file).history(); // a CSV of time, pv, load
        var pv = Pv.named("pv").availability(Series.named("pv"))
                .capacity(Capacity.upTo(2000).costing(7300).lasting(25)).build();
        var grid = Market.named("grid").carrier(ELECTRICITY).price(0.9).build();
        var load = Demand.named("load").carrier(ELECTRICITY).power(Series.named("load")).build();
        var site = EnergySystem.builder().discountRate(0.05).add(pv, grid, load).build();

        Plan plan = site.plan(history.days().groupedInto(10)).solve();
        double kilowatts = plan.capacity(pv);
        double perDay = plan.cost(); // and no design costs less than plan.lowerBound()
        // spotless:on

        double[] bought = plan.dispatch(0).output(grid, ELECTRICITY); // kW in each step of the first day
        double paidToGrid = plan.costs().of(grid);
        Evaluation lastMonth = plan.evaluate(history.days().range(30, 60));
        Report.of(plan).write(folder.resolve("plan.html"));

        // A kW costs 1.42 a day. Up to 200 kW it saves at least 8 h × 0.25 × 0.9 = 1.8 on every day, and beyond that
        // only
        // on dull days. Those weigh a half plus the radius, and then 50 kW are bought for 8 hours; at night, 100 for
        // 16.
        double annuity = 0.05 / (1 - Math.pow(1.05, -25));
        double dull = 0.5 + 2.0 / (2 * 60) * Math.log(2 * 2 / 0.5) / 2;
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(kilowatts).isCloseTo(200, within(0.1));
        assertThat(perDay).isCloseTo(200 * 7300 * annuity / 365 + 0.9 * (1600 + dull * 400), within(0.01));
        assertThat(bought[0]).isCloseTo(100, within(1e-6));
        assertThat(paidToGrid).isCloseTo(perDay - kilowatts * 7300 * annuity / 365, within(1e-6));
        assertThat(lastMonth.failed()).isEmpty();
        assertThat(folder.resolve("plan.html")).isNotEmptyFile();
    }

    /** Sixty synthetic days of 100 kW. From 8 to 16 h, PV gives 0.5 kW per kW, or 0.25 on every other day. */
    private Path writeHistory() throws IOException {
        var text = new StringBuilder("time,pv,load\n");
        for (int hour = 0; hour < 60 * 24; hour++) {
            LocalDateTime time = LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hour);
            double sun = time.getHour() < 8 || time.getHour() >= 16 ? 0 : hour / 24 % 2 == 0 ? 0.5 : 0.25;
            text.append(time).append(',').append(sun).append(",100\n");
        }
        return Files.writeString(folder.resolve("history.csv"), text);
    }
}
