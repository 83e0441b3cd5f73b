package dev.iesplan.model.equipment;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.buying;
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

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarketTest {
    @Test
    void surplusIsSoldUpToTheLimitUnlessThePriceIsNegative() {
        Unit pv = Pv.named("pv").availability(1).capacity(Capacity.existing(30)).build();
        Unit grid = buying(ELECTRICITY, 5)
                .exportPrice(Series.profile(2, -1))
                .exportLimit(15)
                .emission(1)
                .build();

        Plan plan = solve(hours(2), demand(ELECTRICITY, 10), pv, grid);

        assertCost(plan, -30);
        assertThat(plan.costs().of(CostKind.SALE)).isCloseTo(-30, EXACT);
        assertThat(plan.emissions()).isCloseTo(0, EXACT);
    }

    @Test
    void nothingIsBoughtToBeSoldInTheSameStep() {
        var grid = buying(ELECTRICITY, 1).exportPrice(3);

        assertCost(solve(hours(2), demand(ELECTRICITY, 10), grid.build()), 20);
        assertCost(
                solve(
                        hours(2),
                        demand(ELECTRICITY, 10),
                        grid.limit(100).exportLimit(100).build()),
                20);
    }

    @Test
    void demandChargeIsPaidOnAPeakThatAStoreShaves() {
        Unit grid = buying(ELECTRICITY, 0).contractCharge(8760).build();

        Plan plan = solve(
                hours(2),
                demand(ELECTRICITY, 10, 30),
                grid,
                store(sized(100, 1)).build());

        assertCost(plan, 20 * 2 + 10);
        assertThat(plan.capacity(grid)).isCloseTo(20, EXACT);
        assertThat(plan.costs().of(CostKind.DEMAND_CHARGE)).isCloseTo(40, EXACT);
    }

    @Test
    void contractComesInSteps() {
        Unit grid = buying(ELECTRICITY, 0)
                .contractCharge(8760)
                .contract(sized(100, 0).inModulesOf(25))
                .build();

        assertCost(solve(hours(1), demand(ELECTRICITY, 30), grid), 50);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 150, 250", "2, 1, 50, 100", "1, 2, 150, 200"})
    void tiersFillInOrder(double first, double rest, double use, double cost) {
        Unit gas = Market.named("gas")
                .carrier(GAS)
                .tiers(PiecewiseLinear.tiers(new double[] {100}, new double[] {first, rest}))
                .build();

        assertCost(solve(steps(2, 30), demand(GAS, use), gas), cost);
    }

    @ParameterizedTest
    @CsvSource({"150, 225", "300, 400"})
    void fallingTiersWinOnlyOnceTheyAreReached(double use, double cost) {
        Unit tiered = Market.named("tiered")
                .carrier(GAS)
                .tiers(PiecewiseLinear.tiers(new double[] {100}, new double[] {2, 1}))
                .build();

        assertCost(solve(hours(1), demand(GAS, use), tiered, market(GAS, 1.5)), cost);
    }

    @Test
    void pricesAndEmissionFactorsMayBeUncertainAndNegative() {
        var days = ScenarioSet.of(
                Scenario.named("calm")
                        .step(Duration.ofHours(1))
                        .series("price", 3)
                        .series("co2", 0.8)
                        .build(),
                Scenario.named("windy")
                        .step(Duration.ofHours(1))
                        .series("price", -1)
                        .series("co2", -0.2)
                        .build());
        Unit grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(Series.named("price"))
                .emission(Series.named("co2"))
                .quota(0.1)
                .build();

        Plan plan = solve(days, site(demand(ELECTRICITY, 10), grid).carbon(CarbonPrice.flat(2)));

        assertCost(plan, 10 + 2 * (3 - 1));
        assertThat(plan.dispatch(1).traded()).isCloseTo(-3, EXACT);
        assertThat(plan.costs().byUnit()).containsKeys("grid", "carbon");
    }

    @Test
    void marketThatOnlyExportsDisposesAtAPrice() {
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.5)
                .heatEfficiency(0.25)
                .capacity(Capacity.existing(10))
                .build();
        Unit cooler = Market.named("cooler")
                .carrier(HEAT)
                .exportOnly()
                .exportPrice(-2)
                .build();

        assertCost(solve(hours(1), demand(ELECTRICITY, 10), market(GAS, 1), chp, cooler), 20 + 10);
    }
}
