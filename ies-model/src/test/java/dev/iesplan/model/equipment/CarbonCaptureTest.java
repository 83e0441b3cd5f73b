package dev.iesplan.model.equipment;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.unit.Carrier.CO2;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarbonCaptureTest {
    private final Unit boiler = Boiler.named("boiler")
            .efficiency(1)
            .capacity(Capacity.existing(100))
            .build();
    private final EnergySystem.Builder heating = site(demand(HEAT, 100), market(GAS, 0), market(ELECTRICITY, 0), boiler)
            .fuel(GAS, 0.2)
            .carbon(CarbonPrice.flat(1));

    private static CarbonCapture.Builder capture(String name, Unit source) {
        return CarbonCapture.named(name)
                .from(source)
                .energy(0.3)
                .captureRate(0.9)
                .storagePrice(0.1)
                .capacity(Capacity.existing(100));
    }

    @Test
    void gasEmitsOnceAndCaptureTakesItsShareOff() {
        assertThat(solve(hours(1), heating).emissions()).isCloseTo(20, EXACT);

        Plan captured = solve(hours(1), heating.add(capture("ccs", boiler).build()));

        assertThat(captured.emissions()).isCloseTo(2, EXACT);
        assertCost(captured, 2 + 1.8);
    }

    @Test
    void emissionOnBothMarketAndFuelIsRefused() {
        heating.replace(buying(GAS, 0).emission(0.2).build());

        assertThat(problemsOf(() -> solve(hours(1), heating)))
                .singleElement()
                .asString()
                .contains("count twice");
        assertThat(solve(
                                hours(1),
                                heating.replace(
                                        buying(GAS, 0).upstreamEmission(0.03).build()))
                        .emissions())
                .isCloseTo(23, EXACT);
    }

    @Test
    void twoUnitsCannotCaptureTheSameFlueGas() {
        heating.add(capture("first", boiler).build(), capture("second", boiler).build());

        assertThat(problemsOf(() -> solve(hours(1), heating)))
                .singleElement()
                .asString()
                .contains("count twice");
    }

    @Test
    void captureFromAUnitWithNoDeclaredFuelIsRefused() {
        assertThat(problemsOf(() -> solve(hours(1), capture("ccs", boiler).build(), boiler)))
                .singleElement()
                .asString()
                .contains("emits nothing");
    }

    @Test
    void ventingCapturedCo2EarnsNothing() {
        assertCost(
                solve(
                        hours(1),
                        heating.add(capture("ccs", boiler).storageLimit(0).build(), Vent.of(CO2))),
                20);
    }

    @ParameterizedTest
    @CsvSource({"6, 30", "24, 120", "48, 240"})
    void storageLimitIsPerDay(int length, double stored) {
        Plan plan = solve(
                hours(length),
                heating.add(capture("ccs", boiler).storageLimit(120).build()));

        assertThat(plan.emissions()).isCloseTo(20 * length - stored, EXACT);
    }

    // The CHP burns 100 kWh for 40 of heat. Hydrogen from free PV makes 12 kWh of that gas, with 2.4 kg of the CO2.
    @Test
    void plantReportsItsCarbonFlowsAndWhatPvCovers() {
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.4)
                .heatEfficiency(0.4)
                .capacity(Capacity.existing(100))
                .build();
        var plant = ChpCcsP2g.named("plant")
                .chp(chp)
                .capture(capture("ccs", chp).build())
                .electrolyser(Electrolyser.named("electrolyser")
                        .efficiency(0.5)
                        .capacity(Capacity.existing(40))
                        .build())
                .methanation(Methanation.named("reactor")
                        .efficiency(0.6)
                        .co2(0.2)
                        .capacity(Capacity.existing(100))
                        .build())
                .build();
        Unit pv =
                Pv.named("pv").availability(1).capacity(Capacity.existing(100)).build();
        var site = site(plant, pv, demand(HEAT, 40), demand(ELECTRICITY, 10), market(GAS, 1))
                .fuel(GAS, 0.2)
                .carbon(CarbonPrice.flat(1));

        Plan plan = solve(steps(2, 30), site);

        PlantReport report = plant.report(plan.worstCase(), pv);
        assertThat(new double[] {
                    report.produced(), report.captured(), report.methanated(), report.stored(), report.released()
                })
                .containsExactly(new double[] {20, 18, 2.4, 15.6, 2}, EXACT);
        assertThat(report.draw()).isCloseTo(40 + 5.4, EXACT);
        assertThat(report.pvShare()).isCloseTo(15.4 / 45.4, EXACT);
        assertCost(plan, 88 + 2 + 1.56);
    }

    @ParameterizedTest
    @CsvSource({"0.01,1,1,60", "0.01,1,1,30", "0,0.5,1,60", "0,1,0.5,60"})
    void whatATankOfCo2LosesIsEmitted(double loss, double in, double out, int minutes) {
        Unit tank = Storage.named("tank")
                .carrier(CO2)
                .loss(loss)
                .chargeEfficiency(in)
                .dischargeEfficiency(out)
                .allowSimultaneous()
                .rate(1)
                .capacity(Capacity.existing(5000))
                .build();

        Plan plan = solve(
                steps(120 / minutes, minutes),
                heating.add(capture("ccs", boiler).storageLimit(0).build(), tank));

        assertThat(plan.emissions()).isCloseTo(2 * 20, EXACT);
        assertCost(plan, 2 * 20);
    }
}
