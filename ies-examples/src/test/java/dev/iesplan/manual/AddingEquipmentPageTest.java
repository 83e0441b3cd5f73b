package dev.iesplan.manual;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.Design;
import dev.iesplan.model.Diagnosis;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Imbalance;
import dev.iesplan.model.Plan;
import dev.iesplan.model.contract.UnitContract;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Window;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddingEquipmentPageTest {
    private static final Offset<Double> EXACT = within(1e-3);
    private static final Series AWAY_FOR_TWELVE_HOURS = Series.daily(0, 30, 30, 0);

    private final Unit grid = Market.named("grid")
            .carrier(ELECTRICITY)
            .price(Series.daily(0.4, 1, 1, 1))
            .build();
    private final ScenarioSet days = ScenarioSet.of(Scenario.named("Monday")
            .step(Duration.ofHours(1))
            .series(
                    "driving",
                    AWAY_FOR_TWELVE_HOURS.in(Scenario.named("hours")
                            .step(Duration.ofHours(1))
                            .steps(24)
                            .build()))
            .build());

    // 360 kWh of driving take 400 from the grid, in the six cheap hours. A kW of chargers costs 0.5 a day.
    @Test
    void fleetIsSizedPricedAndReportedAndKeepsTheContract() {
        var chargers = Capacity.upTo(200).costing(1825).lasting(10);
        var fleet = new EvFleet("fleet", chargers, 500, Window.hours(18, 6), Series.named("driving"));
        var depot = EnergySystem.builder().discountRate(0).add(grid, fleet).build();

        Plan plan = depot.plan(days).solve();
        double kw = plan.capacity(fleet);
        double cost = plan.costs().of(fleet);
        double[] level = plan.dispatch(0).level(fleet);

        assertThat(kw).isCloseTo(400 / 6.0, EXACT);
        assertThat(cost).isCloseTo(0.5 * 400 / 6 + 400 * 0.02, EXACT);
        assertThat(plan.cost()).isCloseTo(cost + 400 * 0.4, EXACT);
        assertThat(level[5]).isCloseTo(500, EXACT);
        assertThat(level[17]).isCloseTo(140, EXACT);

        UnitContract.of(fleet).in(depot).on(days).verify();
    }

    // A day of driving takes 360 of the 500 kWh.
    @ParameterizedTest
    @CsvSource({"0.8, true", "0.7, false"})
    void inAnOutageItDrivesOnWhatItStartsWith(double storeLevel, boolean isServed) {
        var fleet = new EvFleet("fleet", Capacity.existing(100), 500, Window.hours(18, 6), Series.named("driving"));
        var blackout = Outage.named("blackout")
                .lasting(Duration.ofHours(24))
                .without(grid)
                .serving(1, fleet)
                .storeLevel(storeLevel)
                .build();

        Plan plan = EnergySystem.builder()
                .add(grid, fleet)
                .build()
                .plan(days)
                .ridingThrough(blackout)
                .solve();

        assertThat(plan.isFeasible()).isEqualTo(isServed);
    }

    // 30 kW for the twelve parked hours give 324 kWh of the 360.
    @Test
    void chargersThatAreTooSmallAreDiagnosedAndEvaluated() {
        var fleet =
                new EvFleet("fleet", Capacity.upTo(30).costing(0), 500, Window.hours(18, 6), Series.named("driving"));
        var depot = EnergySystem.builder().add(grid, fleet).build();

        Diagnosis why = depot.plan(days).solve().diagnosis().orElseThrow();

        assertThat(why.bindingLimits()).containsExactly("fleet");
        assertThat(why.imbalances().stream().mapToDouble(Imbalance::amount).sum())
                .isCloseTo(36, EXACT);
        assertThat(depot.evaluate(Design.of(Map.of("fleet", 30.0)), days).unserved())
                .isCloseTo(36, EXACT);
    }
}
