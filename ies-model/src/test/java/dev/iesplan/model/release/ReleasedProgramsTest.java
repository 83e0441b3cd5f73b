package dev.iesplan.model.release;

import static dev.iesplan.model.history.Timeframe.DAY;
import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Costs;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.contract.UnitContract;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Window;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Meter;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Programs as users of 1.1.0 wrote them, with results by hand. Every later release must compile them unchanged and give
 * the same results, so never move them to a newer name.
 */
@SuppressWarnings("deprecation")
class ReleasedProgramsTest {
    private static final Offset<Double> NEAR = within(1e-3);
    private static final SolveOptions TIGHT = SolveOptions.defaults().gap(1e-9);
    private static final Unit LOAD = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("load"))
            .build();

    /** Steps of twelve hours, from 31 January. */
    private static History loads(double... kilowatts) {
        return History.builder()
                .start(LocalDate.of(2021, 1, 31))
                .step(Duration.ofHours(12))
                .series("load", kilowatts)
                .build();
    }

    private static Market.Builder supplier(String name, double price) {
        return Market.named(name).carrier(ELECTRICITY).price(price);
    }

    private static Plan optimum(Planner planner) {
        Plan plan = planner.options(TIGHT).solve();
        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        return plan;
    }

    // The days' driving takes 400 and 200 kWh from the grid, in the six cheap hours. A kW of chargers costs 0.5 a day.
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theManualsFleetChargesAtNight(boolean linked) {
        History history = History.builder()
                .start(LocalDate.of(2021, 3, 1))
                .step(Duration.ofHours(6))
                .series("driving", 0, 30, 30, 0, 0, 15, 15, 0)
                .build();
        var fleet = new EvFleet(
                "fleet",
                Capacity.upTo(200).costing(1825).lasting(10),
                500,
                Window.hours(18, 6),
                Series.named("driving"));
        Unit grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(Series.daily(0.4, 1, 1, 1))
                .build();
        EnergySystem depot =
                EnergySystem.builder().discountRate(0).add(grid, fleet).build();

        Plan plan = optimum(depot.plan(linked ? history.periodsOf(2).linkedDays() : history.days()));

        assertThat(plan.capacity(fleet)).isCloseTo(400 / 6.0, NEAR);
        assertThat(plan.cost()).isCloseTo(0.5 * 400 / 6 + 300 * (0.4 + 0.02), NEAR);
        assertThat(plan.dispatch(0).level(fleet)).containsExactly(new double[] {500, 320, 140, 140}, NEAR);
        // An independent day refills its own driving, and a linked one that of the day before.
        assertThat(plan.dispatch(0).input(fleet, ELECTRICITY)[0]).isCloseTo((linked ? 200 : 400) / 6.0, NEAR);
        UnitContract.of(fleet).in(depot).on(history.days()).verify();
    }

    @Test
    void aRuleLimitsAndChargesEachScenario() {
        Market cheap = supplier("cheap", 1).build();
        EnergySystem site = EnergySystem.builder()
                .add(LOAD, cheap, supplier("dear", 3).build())
                .operatingRule("permit", rule -> {
                    Flow bought = rule.flowsOf(cheap).output(ELECTRICITY);
                    rule.require("daily amount", bought.total().atMost(100));
                    rule.pay(CostKind.of("levy"), bought, 0.5);
                })
                .build();

        Plan plan = optimum(site.plan(loads(2, 3, 10, 10).days()));

        // The days take 60 and 240 kWh.
        assertThat(plan.cost()).isCloseTo((160 * 1.5 + 140 * 3) / 2, NEAR);
        assertThat(plan.costs().of("permit", CostKind.of("levy"))).isCloseTo(40, NEAR);
        assertThat(plan.limits()).map(Object::toString).containsExactly("permit.daily amount binds, at 0.75");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void metersOfOnesOwnCountTheCalendar(boolean linked) {
        Market cheap = supplier("cheap", 1).build();
        EnergySystem site = EnergySystem.builder()
                .add(LOAD, cheap, supplier("dear", 3).build())
                .rule("tariff", sizing -> {
                    List<Meter> meters = List.of(
                            sizing.limitTotal("allowance", YEAR, 120 * 365),
                            sizing.pricePeak("peak", YEAR, CostKind.DEMAND_CHARGE, 365),
                            sizing.priceTotal(
                                    "levy",
                                    YEAR,
                                    CostKind.OTHER,
                                    PiecewiseLinear.tiers(new double[] {100 * 365}, new double[] {0, 0.5})));
                    sizing.recurringCost(DAY, CostKind.STANDING_CHARGE, Expression.constant(7));
                    return operation -> meters.forEach(meter ->
                            meter.record(operation, operation.flowsOf(cheap).output(ELECTRICITY)));
                })
                .build();
        History history = loads(10, 10, 20, 20);

        Plan plan = optimum(site.plan(linked ? history.periodsOf(2).linkedDays() : history.days()));

        // Of 360 kWh a day, 120 are cheap. They come at a steady 5 kW, and 20 of them pay the levy.
        assertThat(plan.cost()).isCloseTo(120 + 3 * 240 + 5 + 10 + 7, NEAR);
        assertThat(plan.costs().of("tariff")).isCloseTo(22, NEAR);
    }

    @Test
    void theEnginesProblemIsSolvedAndTakesOtherScenarios() {
        Unit pv = Pv.named("pv")
                .availability(0.5)
                .capacity(Capacity.upTo(100).costing(4).forHorizon())
                .build();
        Dro<?, Scenario, ?> problem = EnergySystem.builder()
                .add(LOAD, pv, supplier("grid", 1).build())
                .build()
                .plan(loads(10, 10, 20, 30).days())
                .robust()
                .dro();
        Scenario own = Scenario.named("own")
                .step(Duration.ofHours(12))
                .series("load", 40, 60)
                .build();

        Solution<?> solution = problem.solve(TIGHT);
        Solution<?> other = Dro.minimize(problem.problem()).over(List.of(own)).solve(TIGHT);

        // A kW of supply costs 8, and saves 12 in each step that uses it.
        assertThat(solution.cost()).isCloseTo(8 * 30, NEAR);
        assertThat(solution.firstStageCost()).isCloseTo(8 * 30, NEAR);
        assertThat(solution.outcomes()).map(Outcome::name).containsExactly("2021-01-31", "2021-02-01");
        assertThat(other.cost()).isCloseTo(8 * 50 + 12 * 10, NEAR);
    }

    @Test
    void billsAreByTheMonthOfTheYearAndScaledToItsLength() {
        EnergySystem site = EnergySystem.builder()
                .add(LOAD, supplier("grid", 1).standingCharge(50, MONTH).build())
                .build();

        Map<Month, Costs> bills =
                optimum(site.plan(loads(1, 1, 2, 2).days())).nominal().bills();

        assertThat(bills).containsOnlyKeys(Month.JANUARY, Month.FEBRUARY);
        assertThat(bills.get(Month.JANUARY).total()).isCloseTo(31 * 24 + 50, NEAR);
        assertThat(bills.get(Month.FEBRUARY).of(CostKind.PURCHASE)).isCloseTo(28 * 48, NEAR);
    }

    @ParameterizedTest
    @CsvSource({"1, 250, 340", "2, 500, 720"})
    void tiersAndTheEmissionCapCountAWholeScenario(int days, double tiered, double capped) {
        ScenarioSet scenarios = loads(5, 5, 10, 10).periodsOf(days);
        Unit tiers = Market.named("grid")
                .carrier(ELECTRICITY)
                .tiers(PiecewiseLinear.tiers(new double[] {110 * days}, new double[] {1, 2}))
                .build();
        EnergySystem withCap = EnergySystem.builder()
                .add(
                        LOAD,
                        supplier("dirty", 1).emission(1).build(),
                        supplier("clean", 3).build())
                .emissionCap(days == 1 ? 100 : 180)
                .build();

        // The days take 120 and 240 kWh.
        assertThat(optimum(EnergySystem.builder().add(LOAD, tiers).build().plan(scenarios))
                        .cost())
                .isCloseTo(tiered, NEAR);
        Plan plan = optimum(withCap.plan(scenarios));
        assertThat(plan.cost()).isCloseTo(capped, NEAR);
        assertThat(plan.limits()).map(Object::toString).containsExactly("emission cap binds, at 2");
    }

    @Test
    void aDemandChargeIsPaidOnAContractThatTheDesignKeeps() {
        Market grid = supplier("grid", 0).demandCharge(365).build();

        Plan plan = optimum(EnergySystem.builder()
                .add(LOAD, grid)
                .build()
                .plan(loads(10, 30, 20, 20).days()));

        assertThat(plan.capacity(grid)).isCloseTo(30, NEAR);
        assertThat(plan.costs().of(CostKind.DEMAND_CHARGE)).isCloseTo(30, NEAR);
        assertThat(plan.evaluate(loads(40, 10).days()).unserved()).isCloseTo(120, NEAR);
    }

    @Test
    void deviationsAreServedOrPriced() {
        Planner planner = EnergySystem.builder()
                .add(LOAD, supplier("grid", 1).demandCharge(365).build())
                .build()
                .plan(loads(10, 20).days());
        Deviation higher = Deviation.of("load").byShare(0, 0.5).build();

        assertThat(planner.serving(higher).gap(1e-7).solve().cost()).isCloseTo(30 + 360, NEAR);
        assertThat(planner.pricing(higher).gap(1e-7).solve().cost()).isCloseTo(30 + 540, NEAR);
    }

    @Test
    void bindingRulesNamesTheRulesOnSizesThatAreReached() {
        Unit pv = Pv.named("pv")
                .availability(0.5)
                .capacity(Capacity.upTo(100).costing(4).forHorizon())
                .build();
        EnergySystem site = EnergySystem.builder()
                .add(LOAD, pv, supplier("grid", 1).build())
                .budget(40)
                .sharedLimit("roof", 500, Map.of(pv, 5.0))
                .build();

        Plan plan = optimum(site.plan(loads(10, 10).days()));

        assertThat(plan.bindingRules()).containsExactly("budget");
        assertThat(plan.cost()).isCloseTo(40 + 5 * 24, NEAR);
    }
}
