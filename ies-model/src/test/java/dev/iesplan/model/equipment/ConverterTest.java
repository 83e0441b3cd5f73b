package dev.iesplan.model.equipment;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.unit.Carrier.COLD;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static dev.iesplan.model.unit.Carrier.HYDROGEN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConverterTest {
    private static final Capacity HUNDRED = Capacity.existing(100);

    @Test
    void generalConverterJoinsAnyCarriersAndBurnsOnlyItsInputs() {
        var steam = Carrier.of("steam", "t", "t/h");
        Unit reformer = Converter.named("reformer")
                .feedstock(GAS, 1)
                .input(GAS, 0.5)
                .input(steam, 0.01)
                .output(HYDROGEN, 1)
                .output(HEAT, 0.2)
                .emission(0.05)
                .capacity(sized(100, 1))
                .build();

        Plan plan = solve(
                hours(1),
                site(demand(HYDROGEN, 20), reformer, market(GAS, 1), market(steam, 100), Vent.of(HEAT))
                        .fuel(GAS, 0.2));

        assertCost(plan, 20 + 30 + 20);
        assertThat(plan.emissions()).isCloseTo(10 * 0.2 + 20 * 0.05, EXACT);
    }

    @Test
    void heatAndCapacityCanBeInAnotherCarrierAndMeasure() {
        var steam = Carrier.of("steam");
        var water = Carrier.of("water", "t", "t/h");
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.4)
                .heatEfficiency(0.5)
                .heatTo(steam)
                .capacity(HUNDRED)
                .build();
        Unit pump = Converter.named("pump")
                .input(ELECTRICITY, 4)
                .output(water, 1)
                .measuredIn("t/h")
                .capacity(sized(100, 1))
                .build();

        Plan plan = solve(hours(1), demand(water, 10), pump, chp, market(GAS, 1), Vent.of(steam));

        assertCost(plan, 10 + 100);
        assertThat(plan.dispatch(0).output(chp, steam)).containsExactly(new double[] {50}, EXACT);
        assertThat(plan.capacities()).map(Object::toString).containsExactly("pump 10 t/h", "chp 100 kW");
    }

    @Test
    void devicesAreRatedByTheirStatedFlow() {
        Plan plan = solve(
                hours(1),
                market(ELECTRICITY, 1),
                demand(HYDROGEN, 7),
                demand(COLD, 12),
                Electrolyser.named("electrolyser")
                        .efficiency(0.7)
                        .capacity(sized(100, 1))
                        .build(),
                AbsorptionChiller.named("chiller")
                        .efficiency(1.2)
                        .capacity(sized(100, 1))
                        .build(),
                ElectricBoiler.named("boiler")
                        .efficiency(0.5)
                        .capacity(sized(100, 1))
                        .build());

        assertCost(plan, (10 + 12 + 10) + (10 + 20));
        assertThat(plan.capacities())
                .extracting(Object::toString)
                .containsExactly("electrolyser 10 kW", "chiller 12 kW", "boiler 10 kW");
    }

    @Test
    void heatPumpFollowsItsCopAndAvailability() {
        var day = Scenario.named("day")
                .step(Duration.ofHours(1))
                .series("temperature", 0, 20)
                .build();
        Unit pump = HeatPump.named("pump")
                .efficiency(Series.named("temperature").map(t -> 2 + t / 10))
                .availability(Series.profile(0.5, 1))
                .capacity(sized(100, 1))
                .build();

        assertCost(solve(ScenarioSet.of(day), demand(HEAT, 20), market(ELECTRICITY, 1), pump), 40 + 10 + 5);
    }

    @Test
    void reversibleUnitSharesOneCapacityBetweenItsModes() {
        Unit pump = Converter.named("pump")
                .input(ELECTRICITY, 1)
                .output(HEAT, 3)
                .alternative(Mode.of().input(ELECTRICITY, 1).output(COLD, 2))
                .capacity(sized(100, 1))
                .build();

        assertCost(solve(hours(2), demand(HEAT, 30, 6), demand(COLD, 0, 20), market(ELECTRICITY, 0), pump), 12);
    }

    // With ηe 0.3, ηh 0.5 and β 0.2, each kWh of gas gives 0.4 of electricity + 0.2 × heat.
    @ParameterizedTest
    @CsvSource({"100, 0, 250", "60, 100, 200", "90, 50, 250", "100, 50, 350", "30, 100, 600"})
    void extractionChpKeepsToItsRegion(double electricity, double heat, double cost) {
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.3)
                .heatEfficiency(0.5)
                .extraction(0.2)
                .capacity(HUNDRED)
                .build();

        assertCost(
                solve(
                        hours(1),
                        demand(ELECTRICITY, electricity),
                        demand(HEAT, heat),
                        market(GAS, 1),
                        market(ELECTRICITY, 10),
                        market(HEAT, 10),
                        chp),
                cost);
    }

    @ParameterizedTest
    @CsvSource({"0, 6", "9, 9", "30, 15"})
    void fuelCellSplitsItsOutputWithinItsRange(double heatWanted, double heatMade) {
        Unit cell = FuelCell.named("cell")
                .efficiency(0.8)
                .heatRatio(0.6, 1.5)
                .capacity(HUNDRED)
                .build();

        Dispatch dispatch = solve(
                        hours(1),
                        demand(ELECTRICITY, 10),
                        demand(HEAT, heatWanted),
                        market(HYDROGEN, 1),
                        market(HEAT, 50),
                        Vent.of(HEAT),
                        cell)
                .dispatch(0);

        assertThat(dispatch.output(cell, HEAT)[0]).isCloseTo(heatMade, EXACT);
        assertThat(dispatch.input(cell, HYDROGEN)[0]).isCloseTo((10 + heatMade) / 0.8, EXACT);
    }

    // Gas at 20, 50 and 100 kW of heat is 40, 100 and 125. A straight line from 20 to 100 would be cheaper.
    @ParameterizedTest
    @CsvSource({"10, 1, 1000", "20, 1, 40", "50, 1, 100", "75, 1, 112.5", "100, 1, 125", "35, -1, -70"})
    void partLoadFollowsTheCurveBetweenNeighbouringPoints(double heat, double gasPrice, double cost) {
        Unit boiler = Boiler.named("boiler")
                .efficiency(0.8)
                .partLoad(0.5, 0.5)
                .partLoad(0.2, 0.5)
                .capacity(HUNDRED)
                .build();

        assertCost(solve(hours(1), demand(HEAT, heat), market(GAS, gasPrice), market(HEAT, 100), boiler), cost);
    }

    @Test
    void partLoadIsAShareOfTheSizeThatIsChosen() {
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.4)
                .heatEfficiency(0.4)
                .partLoad(0.5, 0.25, 0.5)
                .capacity(sized(500, 1))
                .build();

        Plan plan = solve(hours(2), demand(ELECTRICITY, 40, 30), market(GAS, 1), Vent.of(HEAT), chp);

        assertCost(plan, 40 + 100 + (80 + 100) / 2.0);
        assertThat(plan.dispatch(0).output(chp, HEAT)).containsExactly(new double[] {40, 40}, EXACT);
    }

    @Test
    void pvFollowsIrradianceAndCellTemperature() {
        Unit pv = Pv.named("pv")
                .weather(Series.profile(800, 0), Series.profile(45, 5), 0.9, -0.004)
                .capacity(HUNDRED)
                .build();

        Dispatch dispatch = solve(hours(2), demand(ELECTRICITY, 50), market(ELECTRICITY, 1), pv)
                .dispatch(0);

        assertThat(dispatch.reading(pv, "available")).containsExactly(new double[] {100 * 0.9 * 0.8 * 0.92, 0}, EXACT);
        assertThat(dispatch.output(pv, ELECTRICITY)).containsExactly(new double[] {50, 0}, EXACT);
    }

    @Test
    void windStandsBelowCutInAndAboveCutOut() {
        var curve =
                PiecewiseLinear.builder().point(3, 0).point(13, 1).point(25, 1).build();
        Unit wind = Wind.named("wind")
                .speed(Series.profile(2, 8, 20, 26), curve)
                .capacity(HUNDRED)
                .build();

        Plan plan = solve(hours(4), demand(ELECTRICITY, 100), market(ELECTRICITY, 1), wind);

        assertThat(plan.dispatch(0).output(wind, ELECTRICITY)).containsExactly(new double[] {0, 50, 100, 0}, EXACT);
    }

    @Test
    void chpThatMakesEnergyFromNothingIsRefused() {
        assertThat(problemsOf(() -> Chp.named("chp")
                        .electricEfficiency(0.6)
                        .heatEfficiency(0.7)
                        .capacity(HUNDRED)
                        .build()))
                .singleElement()
                .asString()
                .contains("electricEfficiency + heatEfficiency");
    }
}
