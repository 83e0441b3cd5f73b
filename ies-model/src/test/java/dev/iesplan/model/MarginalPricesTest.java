package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.model.equipment.HeatPump;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarginalPricesTest {
    @ParameterizedTest
    @ValueSource(ints = {15, 60, 180})
    void pricesArePerKilowattHourWhateverTheStepAndWeight(int minutes) {
        Duration step = Duration.ofMinutes(minutes);
        var scenarios = ScenarioSet.weighted(
                List.of(
                        Scenario.named("usual").step(step).series("price", 2, 6).build(),
                        Scenario.named("rare")
                                .step(step)
                                .series("price", 10, -4)
                                .build(),
                        Scenario.named("never").step(step).series("price", 8, 8).build()),
                0.99,
                0.01,
                0);
        Unit grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(Series.named("price"))
                .build();
        Unit pump = HeatPump.named("pump")
                .efficiency(4)
                .capacity(Capacity.existing(100))
                .build();

        Plan plan = solve(scenarios, grid, pump, demand(HEAT, 10));

        assertThat(plan.dispatch(0).marginalPrices(ELECTRICITY)).containsExactly(new double[] {2, 6}, EXACT);
        assertThat(plan.dispatch(1).marginalPrices(HEAT)).containsExactly(new double[] {2.5, -1}, EXACT);
        assertThat(plan.dispatch(2).marginalPrices(HEAT)).containsExactly(new double[] {2, 2}, EXACT);
    }

    @Test
    void priceHoldsTheCarbonTierThatTheScenarioIsIn() {
        var ladder = CarbonPrice.ladder()
                .price(0.25)
                .interval(2000)
                .penalty(0.25, 5)
                .reward(0.15, 2)
                .build();

        Plan plan = solve(
                hours(1),
                site(demand(HEAT, 5000), buying(HEAT, 1).emission(1).build()).carbon(ladder));

        assertCost(plan, 5000 + 1500);
        assertThat(plan.dispatch(0).marginalPrices(HEAT)[0]).isCloseTo(1.375, EXACT);
    }

    @Test
    void storeCarriesThePriceForwardWithItsLosses() {
        Unit store = store(Capacity.existing(100)).chargeEfficiency(0.8).build();

        Plan plan = solve(hours(2), demand(ELECTRICITY, 5, 5), market(ELECTRICITY, 4, 100), store);

        assertThat(plan.dispatch(0).marginalPrices(ELECTRICITY)).containsExactly(new double[] {4, 5}, EXACT);
    }
}
