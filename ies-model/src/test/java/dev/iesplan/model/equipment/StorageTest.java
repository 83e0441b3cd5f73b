package dev.iesplan.model.equipment;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.Plan;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StorageTest {
    @Test
    void storeDoesNotBurnEnergyByRunningBothWays() {
        var store = store(Capacity.existing(100))
                .power(Capacity.existing(10))
                .chargeEfficiency(0.9)
                .dischargeEfficiency(0.9);

        assertCost(solve(hours(1), market(ELECTRICITY, -1), store.build()), 0);
        assertCost(
                solve(
                        hours(1),
                        market(ELECTRICITY, -1),
                        store.allowSimultaneous().build()),
                -1.9);
    }

    @Test
    void storeWithNoPowerLimitDoesNotBurnEnergyEither() {
        Unit store = store(Capacity.existing(9))
                .chargeEfficiency(0.9)
                .dischargeEfficiency(0.9)
                .build();

        assertCost(solve(hours(2), demand(ELECTRICITY, 20), market(ELECTRICITY, -1), store), -41.9);
    }

    @Test
    void storeIsNoVentForSurplusHeat() {
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.4)
                .heatEfficiency(0.4)
                .capacity(Capacity.existing(10))
                .build();
        Unit tank = store(Capacity.existing(1000))
                .carrier(HEAT)
                .rate(1)
                .chargeEfficiency(0.5)
                .build();

        assertCost(solve(hours(1), demand(ELECTRICITY, 10), market(ELECTRICITY, 9), market(GAS, 1), chp, tank), 90);
    }

    @ParameterizedTest
    @CsvSource({"1, 720", "12, 60", "48, 15"})
    void selfDischargeCompoundsAtAnyStep(int count, int minutes) {
        Unit store = store(Capacity.existing(100))
                .loss(0.1)
                .startingAt(1)
                .endingAtLeast(0)
                .build();

        assertThat(solve(steps(count, minutes), store).dispatch(0).level(store)[count - 1])
                .isCloseTo(28.243, within(1e-3));
    }

    @Test
    void sizedStoreDoesNotStartFullForFree() {
        for (var store :
                List.of(store(sized(100, 0.01)), store(sized(100, 0.01)).startingAt(1))) {
            Plan plan = solve(hours(2), demand(ELECTRICITY, 10, 10), market(ELECTRICITY, 1), store.build());

            assertCost(plan, 20);
            assertThat(plan.capacity("store")).isCloseTo(0, EXACT);
        }
    }

    @Test
    void cyclicStoreServesTheMorningFromTheEvening() {
        Unit[] site = {demand(ELECTRICITY, 10, 0), market(ELECTRICITY, 5, 1)};

        assertCost(solve(hours(2), site(site).add(store(Capacity.existing(10)).build())), 10);
        assertCost(
                solve(
                        hours(2),
                        site(site)
                                .add(store(Capacity.existing(10))
                                        .startingAt(0.4)
                                        .build())),
                4 + 30);
    }

    @Test
    void powerAndEnergyAreSizedApart() {
        Unit store = store(sized(100, 1)).power(sized(100, 2)).build();

        Plan plan = solve(hours(4), demand(ELECTRICITY, 0, 0, 10, 10), market(ELECTRICITY, 1, 1, 9, 9), store);

        assertCost(plan, 20 + 20 + 20);
        assertThat(plan.capacities()).extracting(Object::toString).containsExactly("store 20 kWh", "store.power 10 kW");
    }

    @ParameterizedTest
    @CsvSource({"10, 20", "0.25, 40"})
    void sizeCoversBothTheUsableRangeAndTheRate(double rate, double size) {
        Unit store = store(sized(100, 0.1))
                .rate(rate)
                .minLevel(0.2)
                .maxLevel(0.7)
                .wear(0.05)
                .build();

        Plan plan = solve(hours(2), demand(ELECTRICITY, 0, 10), market(ELECTRICITY, 1, 9), store);

        assertCost(plan, 10 + 0.1 * size + 20 * 0.05);
    }
}
