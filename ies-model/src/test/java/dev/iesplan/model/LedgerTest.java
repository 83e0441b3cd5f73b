package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.history;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.limit;
import static dev.iesplan.model.Sites.load;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.analysis.Trial;
import dev.iesplan.model.equipment.Line;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Direction;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ledger and the bills, on 1 kW in January, 2 kW in February and 3 kW in March of 2021. All by hand. */
class LedgerTest {
    private static final History QUARTER = history("2021-01-01", 90, LocalDate::getMonthValue);
    private static final YearMonth JANUARY = YearMonth.of(2021, 1);
    private static final double KILOWATT_HOURS = 744 + 2 * 672 + 3 * 744;

    static Stream<ScenarioSet> cuts() {
        return Stream.of(
                QUARTER.days(),
                QUARTER.days().groupedInto(3),
                QUARTER.periodsOf(9),
                QUARTER.periodsOf(45),
                QUARTER.periodsOf(45).linkedDays(),
                QUARTER.months(),
                QUARTER.months().linkedDays());
    }

    private static double[] totals(Map<YearMonth, Costs> bills) {
        return bills.values().stream().mapToDouble(Costs::total).toArray();
    }

    @ParameterizedTest
    @MethodSource("cuts")
    void aMonthsBillDependsOnNeitherTheCutNorTheWeights(ScenarioSet scenarios) {
        PiecewiseLinear doubledAbove1000 = PiecewiseLinear.tiers(new double[] {1000}, new double[] {1, 2});
        Unit grid = grid("grid", 0)
                .tiers(doubledAbove1000, MONTH)
                .standingCharge(50, MONTH)
                .peakCharge(10, MONTH)
                .build();

        Plan plan =
                site(load(), grid).build().plan(scenarios).robust().gap(1e-9).solve();

        double[] bills = {744 + 50 + 10, 1000 + 2 * 344 + 50 + 20, 1000 + 2 * 1232 + 50 + 30};
        for (Evaluation evaluation : List.of(plan.nominal(), plan.worstCase(), plan.evaluate(scenarios))) {
            assertThat(evaluation.monthlyBills().firstKey()).isEqualTo(JANUARY);
            assertThat(totals(evaluation.monthlyBills())).containsExactly(bills, EXACT);
        }
    }

    @ParameterizedTest
    @MethodSource("cuts")
    void itScalesMoneyEnergyAndEmissionsAlike(ScenarioSet scenarios) {
        Ledger ledger = solve(scenarios, load(), grid("grid", 2).emission(0.5).build())
                .nominal()
                .ledger();
        var purchase = new Ledger.Port("grid", ELECTRICITY, Direction.OUTPUT);

        assertThat(ledger.perDay().costs().total()).isCloseTo(2 * KILOWATT_HOURS / 90, EXACT);
        assertThat(ledger.perYear().flows().get(purchase)).isCloseTo(KILOWATT_HOURS * 365 / 90, EXACT);
        assertThat(ledger.perYear().of("grid").emissions()).isCloseTo(0.5 * KILOWATT_HOURS * 365 / 90, EXACT);
        assertThat(ledger.perYear().of("load").emissions()).isZero();
        assertThat(ledger.perDay().byMonth().get(JANUARY).costs().total()).isCloseTo(2 * 744 / 90.0, EXACT);
    }

    @Test
    void eachYearHasItsOwnJanuaryAndTheMeanYearHasTheirMean() {
        History history = history("2021-01-01", 396, date -> date.getYear() == 2021 ? 1 : 3);

        Evaluation evaluation = solve(
                        history.days(),
                        load(),
                        grid("grid", 1).standingCharge(50, MONTH).build())
                .nominal();

        assertThat(evaluation.monthlyBills()).hasSize(13);
        assertThat(evaluation.monthlyBills().get(JANUARY).total()).isCloseTo(794, EXACT);
        assertThat(evaluation.monthlyBills().get(JANUARY.plusYears(1)).total()).isCloseTo(3 * 744 + 50, EXACT);
        assertThat(evaluation.ledger().meanYear().get(Month.JANUARY).costs().total())
                .isCloseTo(2 * 744 + 50, EXACT);
    }

    @Test
    void aDayFromNoonToNoonIsBilledInTheMonthsOfItsSteps() {
        Scenario day = Scenario.named("day")
                .date(LocalDate.of(2021, 1, 31))
                .startTime(LocalTime.NOON)
                .step(Duration.ofHours(12))
                .series("load", 1, 3)
                .build();

        Plan plan = solve(ScenarioSet.of(day), load(), grid("grid", 1).build());

        assertThat(totals(plan.nominal().monthlyBills())).containsExactly(new double[] {744, 3 * 672}, EXACT);
    }

    @Test
    void withoutDatesThereAreNoBills() {
        Evaluation evaluation =
                solve(hours(2), demand(ELECTRICITY, 5), grid("grid", 1).build()).nominal();

        assertThat(evaluation.monthlyBills()).isEmpty();
        assertThat(evaluation.ledger().perDay().costs().total()).isCloseTo(120, EXACT);
    }

    // The town makes 2 of its 10 kW, and the coast buys 10 so that 8 arrive.
    private static Plan region() {
        Unit grid = grid("grid", 1).build();
        Unit pv = Pv.named("pv").availability(1).capacity(sized(2, 0.25)).build();
        Unit cable = Line.named("cable")
                .carrier(ELECTRICITY)
                .between("coast", "town")
                .efficiency(0.8)
                .capacity(sized(100, 0.1))
                .build();
        return solve(
                hours(1),
                site(cable)
                        .at("coast", grid)
                        .at("town", demand(ELECTRICITY, 10), pv)
                        .operatingRule(
                                "levy",
                                rule -> rule.pay(
                                        CostKind.of("levy"), rule.flowsOf(grid).output(ELECTRICITY), 0.3))
                        .operatingRule(
                                "rent",
                                rule -> rule.pay(
                                        CostKind.of("rent"), rule.flowsOf(pv).output(ELECTRICITY), 0.1)));
    }

    @Test
    void aCostCountsWhereItsUnitOrWhatItsRuleRefersToStands() {
        Plan plan = region();

        assertThat(plan.costs().byPlace()).containsOnlyKeys("coast", "town", "");
        assertThat(plan.costs().byPlace().get("coast")).isCloseTo(10 + 3, EXACT);
        assertThat(plan.costs().byPlace().get("town")).isCloseTo(0.5 + 0.2, EXACT);
        assertThat(plan.costs().byPlace().get("")).isCloseTo(1, EXACT);
        assertThat(plan.nominal().ledger().at("town").perDay().costs().total()).isCloseTo(24 * 0.7, EXACT);
    }

    @Test
    void aRuleIsInTheMarketsBillsOnlyIfItRefersToOne() {
        assertThat(region().nominal().ledger().marketBills().total()).isCloseTo(10 + 3, EXACT);
    }

    @Test
    void aNameThatTheSystemLacksIsRefused() {
        Ledger ledger = region().nominal().ledger();

        assertThat(problemsOf(() -> ledger.at("twon")))
                .singleElement()
                .asString()
                .contains("no place \"twon\"", "town");
        assertThat(problemsOf(() -> ledger.of("PV"))).singleElement().asString().contains("\"PV\"", "pv");
    }

    @ParameterizedTest
    @CsvSource({"90, false", "365, false", "366, false", "396, true", "550, true", "730, false"})
    void aHistoryThatCountsSomeMonthsTwiceGetsAWarning(int length, boolean warns) {
        History history = history("2021-01-01", length, date -> 1);
        EnergySystem system = site(load(), grid("grid", 1).build()).build();

        for (ScenarioSet scenarios : List.of(history.months(), history.days().typical(1))) {
            assertThat(system.plan(scenarios).solve().warnings())
                    .filteredOn(warning -> warning.contains("not whole years"))
                    .hasSize(warns ? 1 : 0);
        }
        assertThat(system.evaluate(Design.of(Map.of()), history.months()).warnings())
                .hasSize(warns ? 1 : 0);
    }

    // March is the dearest third of the time, and is taken for the mean month of 30 days.
    @Test
    void aScoresTailComparesScenariosOfDifferentLengthsByTheHour() {
        Plan plan = solve(QUARTER.months(), load(), grid("grid", 1).build());

        assertThat(Trial.inSample(plan).score().orElseThrow().tailCost(0.9)).isCloseTo(3 * 720, EXACT);
    }

    @Test
    void aShadowPriceIsAlsoGivenForAYear() {
        Plan plan = solve(
                QUARTER.months(),
                load(),
                grid("cheap", 1).limit(0.5).build(),
                grid("dear", 3).build());

        assertThat(limit(plan, "cheap.purchaseLimit").yearlyShadowPrice().orElseThrow())
                .isCloseTo(2 * 8760, EXACT);
    }

    @Test
    void aRuleOnAMarketsContractIsInItsBillsAndAtItsPlace() {
        Unit grid = grid("grid", 1).contract(Capacity.upTo(100).costing(0)).build();
        Plan plan = solve(
                hours(1),
                site().at("town", grid, demand(ELECTRICITY, 10))
                        .sizingRule(
                                "fee",
                                rule -> rule.yearlyCost(
                                        CostKind.of("fee"),
                                        rule.sizeOf(grid).total().times(5))));

        assertThat(plan.nominal().ledger().perYear().at("town").marketBills().total())
                .isCloseTo(87_600 + 50, EXACT);
    }
}
