package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.history;
import static dev.iesplan.model.Sites.limit;
import static dev.iesplan.model.Sites.load;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.history.Timeframe.DAY;
import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Meter;
import dev.iesplan.model.unit.Unit;
import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is billed or capped by the day, the month or the year follows the dates, however the history is cut. All by hand. */
class BillingPeriodsTest {
    private static final double OMITTED = Double.NaN;

    private static PiecewiseLinear tiers(double edge, double below, double above) {
        return PiecewiseLinear.tiers(new double[] {edge}, new double[] {below, above});
    }

    private static Plan robust(ScenarioSet scenarios, Unit... units) {
        return site(units).build().plan(scenarios).robust().gap(1e-9).solve();
    }

    /** The first day of each month, at 100 kW in 2021 and at 50 kW in a later year. */
    private static ScenarioSet sampledYears(int later) {
        return history("2021-01-01", 366 * (later - 2020), date -> {
                    if (date.getDayOfMonth() > 1) {
                        return OMITTED;
                    }
                    return date.getYear() == 2021 ? 100 : date.getYear() == later ? 50 : OMITTED;
                })
                .days();
    }

    @ParameterizedTest
    @ValueSource(ints = {2022, 2026})
    void eachSampledYearHasItsOwnPeak(int later) {
        assertCost(
                solve(
                        sampledYears(later),
                        load(),
                        grid("grid", 0).peakCharge(365, YEAR).build()),
                75);
    }

    @ParameterizedTest
    @ValueSource(ints = {2022, 2026})
    void eachSampledYearKeepsItsOwnTarget(int later) {
        Market cheap = grid("cheap", 1).build();

        Plan plan = solve(
                sampledYears(later), load(), cheap, grid("dear", 2).build(), Target.purchase(cheap, 75 * 8760, YEAR));

        // The second year cannot lend the first what it leaves unused.
        assertCost(plan, 24 * (75 + 2 * 25 + 50) / 2.0);
    }

    // The peak is 100 kW in the first twelve months and 50 kW after them, and costs 1 a kW and day.
    @ParameterizedTest
    @CsvSource({"2022-06-01, 100", "2022-08-01, 80"})
    void aRestCountsWithTheYearBeforeOnlyIfItEndsInItsFirstHalf(LocalDate last, double cost) {
        History history = history(
                "2021-01-01",
                730,
                date -> date.getDayOfMonth() > 1 || date.isAfter(last) ? OMITTED : date.getYear() == 2021 ? 100 : 50);

        assertCost(
                solve(
                        history.days(),
                        load(),
                        grid("grid", 0).peakCharge(365, YEAR).build()),
                cost);
    }

    @Test
    void aMonthThatOneWeekReachesIsPaidAsObservedLikeTheOthers() {
        ScenarioSet weeks = history("2021-01-01", 35, date -> 100).periodsOf(7);

        Plan peak = robust(weeks, load(), grid("grid", 0).peakCharge(10, MONTH).build());
        Plan tiered = robust(
                weeks, load(), grid("grid", 0).tiers(tiers(60_000, 0, 1), MONTH).build());

        // All of January, and four of February's 28 days.
        assertCost(peak, (1000 + 1000 * 4 / 28.0) / 5);
        assertCost(tiered, (14_400 + 7200 * 4 / 28.0) / 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {31, 365, 396, 500, 730})
    @SuppressWarnings("deprecation")
    void januarysBillIsWhatJanuaryCostsHoweverLongTheHistory(int days) {
        History history = history("2021-01-01", days, date -> 1);
        Unit grid = grid("grid", 1).standingCharge(50, MONTH).build();

        for (ScenarioSet scenarios : List.of(history.days(), history.months())) {
            assertThat(solve(scenarios, load(), grid)
                            .nominal()
                            .bills()
                            .get(Month.JANUARY)
                            .total())
                    .isCloseTo(744 + 50, EXACT);
        }
    }

    @Test
    @SuppressWarnings("deprecation")
    void januarysBillDoesNotGrowWithGapsInOtherMonths() {
        History history = history(
                "2021-01-01", 365, date -> date.getMonth() == Month.JANUARY || date.getDayOfMonth() == 1 ? 1 : OMITTED);

        Plan plan = solve(
                history.days(),
                load(),
                grid("grid", 1).standingCharge(50, MONTH).build());

        assertThat(plan.nominal().bills().get(Month.JANUARY).total()).isCloseTo(744 + 50, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"MONTH, 500, 2", "MONTH, 800, 1", "YEAR, 5000, 2", "DAY, 20, 2"})
    void theMarginalPriceIsThatOfTheTierReached(Timeframe per, double edge, double price) {
        History january = history("2021-01-01", 31, date -> 1);
        Unit grid = grid("grid", 0).tiers(tiers(edge, 1, 2), per).build();

        for (ScenarioSet scenarios :
                List.of(january.days(), january.months(), january.months().linkedDays())) {
            assertThat(solve(scenarios, load(), grid).dispatch(0).marginalPrices(ELECTRICITY)[0])
                    .as("%s", scenarios)
                    .isCloseTo(price, EXACT);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DAY", "MONTH", "YEAR"})
    void aSlackTargetLeavesALimitItsShadowPrice(Timeframe per) {
        Market grid = grid("grid", 0.1).limit(50).emission(1).build();
        Unit generator = Converter.named("generator")
                .output(ELECTRICITY, 1)
                .om(1)
                .capacity(Capacity.existing(200))
                .build();

        for (Target slack : List.of(Target.purchase(grid, 1e7, per), Target.emissions(1e7, per))) {
            Plan plan = solve(history("2021-01-01", 3, date -> 100).days(), load(), grid, generator, slack);

            assertThat(limit(plan, "grid.purchaseLimit").shadowPrice().orElseThrow())
                    .isCloseTo(24 * 0.9, EXACT);
        }
    }

    // The tariff is for means of 50 to 200 kW.
    @ParameterizedTest
    @CsvSource({"1, 10, INFEASIBLE", "2, 10, INFEASIBLE", "2, 100, OPTIMAL", "2, 300, INFEASIBLE"})
    void anAmountOutsideItsTariffIsInfeasible(int days, double load, Status status) {
        PiecewiseLinear tariff = PiecewiseLinear.builder()
                .point(50 * 744, 1000)
                .point(200 * 744, 4000)
                .build();

        Plan plan = solve(
                history("2021-01-01", days, date -> load).days(),
                load(),
                grid("grid", 0).tiers(tariff, MONTH).build());

        assertThat(plan.status()).isEqualTo(status);
    }

    @Test
    void aLinkedDayIsWeighedWithAllThatIsSettledByTheDay() {
        double[] loads = {15, 75, 30};
        ScenarioSet days = history("2021-01-01", 3, date -> loads[date.getDayOfMonth() - 1])
                .periodsOf(3)
                .linkedDays();
        Function<double[], Unit> tiered = prices -> grid("grid", 0)
                .limit(100)
                .tiers(PiecewiseLinear.tiers(new double[] {500, 1000}, prices), DAY)
                .build();

        // The dearest day takes 1,800 kWh.
        assertCost(robust(days, load(), tiered.apply(new double[] {3, 2, 1})), 1500 + 1000 + 800);
        assertCost(robust(days, load(), tiered.apply(new double[] {1, 2, 3})), 500 + 1000 + 2400);
        assertCost(robust(days, load(), grid("grid", 0).peakCharge(2, DAY).build()), 150);
    }

    @Test
    void aRewardOnANegativeAmountFindsItsRangeInACapacity() {
        History january = history("2021-01-01", 31, date -> 100);
        Unit engine = Converter.named("engine")
                .output(ELECTRICITY, 1)
                .om(1)
                .capacity(Capacity.existing(200))
                .build();
        PiecewiseLinear ladder = CarbonPrice.ladder()
                .price(0.25)
                .interval(31_000)
                .penalty(0.25, 3)
                .reward(0.2, 2)
                .build()
                .function();
        EnergySystem.Builder site = site(load(), engine).rule("credits", sizing -> {
            Meter meter = sizing.priceTotal("credits", MONTH, CostKind.CARBON, ladder);
            return operation -> meter.record(
                    operation, operation.flowsOf(engine).output(ELECTRICITY).times(-1));
        });

        // Of 74,400 kWh, 31,000 earn 0.3 and the others 0.35.
        assertCost(solve(january.months(), site), 74_400 - 9300 - 15_190);
        assertCost(solve(january.days(), site), 1610);
        assertCost(solve(january.months().linkedDays(), site), 1610);
    }

    @Test
    void yearsThatAreAlternativesShareNoPeak() {
        Function<Double, Scenario> year =
                load -> history("2021-01-01", 365, date -> load).years().get(0);
        Unit grid = grid("grid", 0).peakCharge(1, YEAR).peakCharge(1, MONTH).build();

        assertCost(
                solve(
                        ScenarioSet.of(renamed("cold", year.apply(100.0)), renamed("mild", year.apply(50.0))),
                        load(),
                        grid),
                13 * 75);
    }

    @Test
    void aDayWithoutWeightCountsInNoSharedPeak() {
        List<Scenario> days = history("2021-01-01", 3, date -> date.getDayOfMonth() == 3 ? 500 : 100)
                .days()
                .list();

        assertCost(
                solve(
                        ScenarioSet.weighted(days, 0.5, 0.5, 0),
                        load(),
                        grid("grid", 0).peakCharge(31, MONTH).build()),
                100);
    }

    private static Scenario renamed(String name, Scenario scenario) {
        return Scenario.named(name)
                .date(scenario.date().orElseThrow())
                .step(scenario.step())
                .series("load", scenario.series("load"))
                .build();
    }
}
