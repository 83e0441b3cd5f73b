package dev.iesplan.io.report;

import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.Design;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Line;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Meter;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** The client's page on a steady load of 100 kW that buys at 0.2 through 2023. All by hand. */
class ClientFiguresTest {
    private static final ScenarioSet MONTHS = History.builder()
            .start(LocalDate.of(2023, 1, 1))
            .step(Duration.ofDays(1))
            .series("load", DoubleStream.generate(() -> 100).limit(365).toArray())
            .build()
            .months();

    private static Market.Builder supplier() {
        return Market.named("grid").carrier(ELECTRICITY).price(0.2);
    }

    private static EnergySystem.Builder buyingFrom(Market grid) {
        return EnergySystem.builder()
                .discountRate(0)
                .add(
                        grid,
                        Demand.named("load")
                                .carrier(ELECTRICITY)
                                .power(Series.named("load"))
                                .build());
    }

    @Test
    void aPlanThatOnlyCostsMoreShowsNoPayback() {
        Plan plan = buyingFrom(supplier().standingCharge(162, YEAR).build())
                .build()
                .plan(MONTHS)
                .solve();

        var page = new ReadPage(Report.of(BusinessCase.of(plan)
                .against(buyingFrom(supplier().build()).build())
                .years(10)
                .build()));

        assertThat(page.text("Summary")).contains("162", "Payback").doesNotContain("0.0 years");
    }

    @Test
    void aChargeThatARulePutsOnAMarketIsInTheBills() {
        Market grid = supplier().build();
        Plan plan = buyingFrom(grid)
                .add(Pv.named("pv")
                        .availability(0.25)
                        .capacity(Capacity.upTo(200).costing(250).lasting(10))
                        .build())
                .rule("peak charge", sizing -> {
                    Meter peak = sizing.pricePeak("billed", MONTH, CostKind.DEMAND_CHARGE, 10);
                    return operation ->
                            peak.record(operation, operation.flowsOf(grid).output(ELECTRICITY));
                })
                .build()
                .plan(MONTHS)
                .solve();

        var page = new ReadPage(Report.of(BusinessCase.of(plan).build()));

        // 175,200 for the energy and 12,000 for the peaks, and half of each with PV.
        assertThat(page.rows("Bills and cash flow")).anyMatch(row -> row.startsWith("Total | 187,200 | 93,600"));
    }

    @Test
    void costsAreShownByPlaceAndLinesThatBurnEnergyAreNamed() {
        var region = EnergySystem.builder()
                .at("coast", supplier().price(-1).build())
                .at("town", Demand.named("load").carrier(ELECTRICITY).power(10).build());
        for (String name : List.of("north", "south")) {
            region.add(Line.named(name)
                    .carrier(ELECTRICITY)
                    .between("coast", "town")
                    .efficiency(0.9)
                    .capacity(Capacity.existing(100))
                    .build());
        }
        var hour = ScenarioSet.of(
                Scenario.named("hour").step(Duration.ofHours(1)).steps(1).build());

        var page = new ReadPage(Report.of(region.build().evaluate(Design.of(Map.of()), hour)));

        // One line sends 100 kW, and 72 of the 90 that arrive come back by the other.
        assertThat(page.rows("Costs")).contains("coast | −28");
        assertThat(page.text("Result")).contains("\"north\", \"south\"", "circle");
    }
}
