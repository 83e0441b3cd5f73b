package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Unit;
import org.junit.jupiter.api.Test;

/** Small cases whose answers flixopt and PyPSA publish. */
class PeerCasesTest {
    @Test
    void storeThatStartsEmptyLosesOnBothWays() {
        var store = store(Capacity.existing(1000))
                .chargeEfficiency(0.9)
                .dischargeEfficiency(0.8)
                .startingAt(0);

        assertCost(solve(hours(2), demand(ELECTRICITY, 0, 72), market(ELECTRICITY, 1, 1000), store.build()), 100);
    }

    @Test
    void storeIsSizedForTheDearHour() {
        Plan plan = solve(
                hours(2),
                demand(ELECTRICITY, 0, 50),
                market(ELECTRICITY, 1, 10),
                store(sized(200, 1)).build());

        assertCost(plan, 100);
        assertThat(plan.capacity("store")).isCloseTo(50, EXACT);
    }

    @Test
    void boilerPaysOnceAndByTheKilowatt() {
        Unit boiler = Boiler.named("boiler")
                .efficiency(1)
                .capacity(sized(200, 1).oneOffCost(10))
                .build();

        Plan plan = solve(hours(3), demand(HEAT, 10, 50, 20), market(GAS, 1), boiler);

        assertCost(plan, 140);
        assertThat(plan.capacity(boiler)).isCloseTo(50, EXACT);
    }

    @Test
    void boilerFollowsItsCostCurve() {
        var curve = PiecewiseLinear.builder()
                .point(0, 0)
                .point(50, 100)
                .point(200, 250)
                .build();
        Unit boiler = Boiler.named("boiler")
                .efficiency(1)
                .capacity(Capacity.upTo(200).costCurve(curve).forHorizon())
                .build();

        Plan plan = solve(hours(2), demand(HEAT, 80, 80), market(GAS, 0.5), boiler);

        assertCost(plan, 210);
        assertThat(plan.capacity(boiler)).isCloseTo(80, EXACT);
    }

    @Test
    void sizedBoilerIsOffBelowHalfLoad() {
        Unit boiler = Boiler.named("boiler")
                .efficiency(1)
                .capacity(sized(100, 0.5))
                .minLoad(0.5)
                .build();

        Plan plan = solve(hours(2), demand(HEAT, 5, 50), market(GAS, 1), market(HEAT, 10), boiler);

        assertCost(plan, 125);
        assertThat(plan.capacity(boiler)).isCloseTo(50, EXACT);
    }

    @Test
    void emissionCapBringsInTheCleanSource() {
        Unit dirty = buying(HEAT, 1).emission(1).build();
        Unit clean = Market.named("clean").carrier(HEAT).price(10).build();

        Plan plan = solve(hours(2), site(demand(HEAT, 10, 10), dirty, clean).emissionCap(15));

        assertCost(plan, 65);
        assertThat(plan.emissions()).isCloseTo(15, EXACT);
    }

    @Test
    void gasRunsOnlyBelowTheMinimumLoadOfCoal() {
        Unit coal = Converter.named("coal")
                .output(ELECTRICITY, 1)
                .capacity(Capacity.existing(10000))
                .minLoad(0.3)
                .om(20)
                .build();
        Unit gas = Converter.named("gas")
                .output(ELECTRICITY, 1)
                .capacity(Capacity.existing(1000))
                .minLoad(0.1)
                .om(70)
                .build();

        Plan plan = solve(hours(4), demand(ELECTRICITY, 4000, 6000, 5000, 800), coal, gas);

        assertCost(plan, 356000);
        assertThat(plan.dispatch(0).output(gas, ELECTRICITY)).containsExactly(new double[] {0, 0, 0, 800}, EXACT);
        assertThat(plan.dispatch(0).marginalPrices(ELECTRICITY)).containsExactly(new double[] {20, 20, 20, 70}, EXACT);
    }
}
