package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.ElectricBoiler;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Series that deviate from what was observed. Each cost is worked out by hand. */
class DeviationTest {
    private static final ScenarioSet DAY = ScenarioSet.of(Scenario.named("day")
            .step(Duration.ofHours(1))
            .series("load", 10, 20, 30)
            .series("sun", 0, 0.5, 1)
            .series("price", 1, 1, 1)
            .build());
    private static final Unit GRID = market(ELECTRICITY, 1);
    private static final Unit GAS_MARKET = market(GAS, 1);

    private record Drawing(String name, Series power) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return operation -> operation.input(ELECTRICITY, Flow.of(operation.scenario(), operation.values(power)));
        }
    }

    private static Demand.Builder load(Carrier carrier) {
        return Demand.named("load").carrier(carrier).power(Series.named("load"));
    }

    private static Unit boiler(double most) {
        return Boiler.named("boiler").efficiency(1).capacity(sized(most, 2)).build();
    }

    private static Deviation higher(double budget) {
        return Deviation.of("load").byShare(0, 0.1).budget(budget).build();
    }

    private static Planner planner(Unit... units) {
        return site(units).build().plan(DAY).gap(1e-6);
    }

    private static void assertProven(Plan plan, double expected) {
        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.cost()).isCloseTo(expected, within(1e-3));
        assertThat(plan.lowerBound()).isCloseTo(expected, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"0, 30, 60", "0.5, 31.5, 61.5", "1, 33, 63", "1.5, 33, 64", "2, 33, 65", "Infinity, 33, 66"})
    void theBudgetGoesToTheLargestSteps(double budget, double size, double fuel) {
        Planner planner = planner(GAS_MARKET, boiler(100), load(HEAT).build());

        Plan priced = planner.pricingDeviations(higher(budget)).solve();

        assertProven(priced, 2 * size + fuel);
        assertThat(priced.nominal().cost()).isCloseTo(2 * size + 60, within(1e-3));
        assertProven(planner.servingDeviations(higher(budget)).solve(), 2 * size + 60);
    }

    @Test
    void theWorstDayIsGivenBesideTheObservedOne() {
        Plan plan = planner(GRID, load(ELECTRICITY).build())
                .pricingDeviations(
                        Deviation.of("load").byShare(-0.5, 0.1).budget(2).build())
                .solve();

        Scenario worst = plan.worstDeviations().get(0).scenario();
        assertThat(worst.series("load")).containsExactly(new double[] {10, 22, 33}, EXACT);
        assertThat(worst.observed()).isSameAs(DAY.get(0));
        assertThat(plan.pricesDeviations()).isTrue();
    }

    /** Up to 30 kW, each kW of PV saves 1.5 as observed, but only 1.1 when its best hour is 40 % lower. */
    @ParameterizedTest
    @CsvSource({"1.0, 57.0", "1.2, 60.0"})
    void anAvailabilityMultipliesTheCapacity(double price, double expected) {
        Unit pv = Pv.named("pv")
                .availability(Series.named("sun"))
                .capacity(sized(30, price))
                .build();

        assertProven(
                planner(GRID, pv, load(ELECTRICITY).build())
                        .pricingDeviations(
                                Deviation.of("sun").byShare(-0.4, 0).budget(1).build())
                        .solve(),
                expected);
    }

    @Test
    void aBudgetIsForTheScenarioOrForEachOfItsDays() {
        var twoDays = ScenarioSet.of(Scenario.named("two days")
                .step(Duration.ofHours(12))
                .series("load", 1, 2, 3, 4)
                .build());
        Planner planner = site(GRID, load(ELECTRICITY).build()).build().plan(twoDays);

        assertProven(
                planner.pricingDeviations(
                                Deviation.of("load").byShare(0, 1).budget(1).build())
                        .solve(),
                12 * (10 + 4));
        assertProven(
                planner.pricingDeviations(Deviation.of("load")
                                .byShare(0, 1)
                                .dailyBudget(1)
                                .build())
                        .solve(),
                12 * (10 + 2 + 4));
    }

    @Test
    void aPeakOfSeveralDaysIsBilledAsObserved() {
        History week = History.builder()
                .start(LocalDate.of(2021, 3, 1))
                .step(Duration.ofDays(1))
                .series("load", 10, 30)
                .build();
        Planner planner = site(
                        buying(GAS, 1).peakCharge(31, Timeframe.MONTH).build(),
                        boiler(100),
                        load(HEAT).build())
                .build()
                .plan(week.days());

        assertProven(
                planner.servingDeviations(higher(1)).solve(), planner.solve().cost() + 2 * 3);
        assertThat(problemsOf(() -> planner.pricingDeviations(higher(1)).solve()))
                .singleElement()
                .asString()
                .contains("gas market", "only be served");
        assertThat(problemsOf(() ->
                        site(GRID).build().plan(week.periodsOf(2).linkedDays()).servingDeviations(higher(1))))
                .singleElement()
                .asString()
                .contains("independent days");
    }

    @Test
    void aWorstDayCanBeEvaluatedLikeAnyOther() {
        Planner planner = planner(
                buying(GAS, 1).peakCharge(8, Timeframe.DAY).build(),
                boiler(100),
                load(HEAT).lostLoadPrice(50).build());
        Plan plan = planner.pricingDeviations(higher(1)).solve();
        var worst = ScenarioSet.of(plan.worstDeviations().get(0).scenario());
        var rebuilt = ScenarioSet.of(Scenario.named("day")
                .step(Duration.ofHours(1))
                .series("load", 10, 20, 33)
                .build());

        // Three hours bear an eighth of a day's charge on the peak of 33.
        assertThat(plan.evaluate(rebuilt).cost()).isCloseTo(2 * 33 + 63 + 33, EXACT);
        assertThat(plan.evaluate(worst).cost()).isCloseTo(2 * 33 + 63 + 33, EXACT);
        assertProven(plan.system().plan(worst).solve(), 2 * 33 + 63 + 33);
        assertThat(problemsOf(() -> plan.system().plan(worst).servingDeviations(higher(1))))
                .singleElement()
                .asString()
                .contains("a deviation already");
    }

    @Test
    void anAmountStopsAtItsLimits() {
        Deviation either = Deviation.of("load").byAmount(-15, 15).within(0, 40).build();

        assertProven(
                planner(GRID, load(ELECTRICITY).build())
                        .pricingDeviations(either)
                        .solve(),
                25 + 35 + 40);
    }

    @Test
    void aValueThatAUnitRefusesNamesIt() {
        assertThatThrownBy(() -> planner(GRID, load(ELECTRICITY).build())
                        .pricingDeviations(Deviation.of("load").byAmount(-15, 0).build())
                        .solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Unit \"load\"")
                .hasMessageContaining("deviat");
    }

    @Test
    void aLowerLoadMayBeWhatCannotBeServed() {
        Unit sizedBoiler = Boiler.named("boiler")
                .efficiency(1)
                .capacity(Capacity.existing(30))
                .minLoad(0.3)
                .build();
        Unit heater = ElectricBoiler.named("heater")
                .efficiency(1)
                .capacity(sized(100, 2))
                .build();
        Deviation lower = Deviation.of("load").byShare(-0.5, 0).budget(1).build();

        // The boiler cannot go below 9, so the heater must cover all up to that. No vertex needs more than 5.
        Plan plan = planner(
                        GAS_MARKET,
                        market(ELECTRICITY, 2),
                        sizedBoiler,
                        heater,
                        load(HEAT).build())
                .gap(1e-3)
                .servingDeviations(lower)
                .solve();

        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.capacity("heater")).isBetween(9 - 1e-5, 9.05);
    }

    @Test
    void whatMustBeServedIsNotShed() {
        Planner planner =
                planner(GAS_MARKET, boiler(100), load(HEAT).lostLoadPrice(2.5).build());

        assertProven(planner.servingDeviations(higher(1)).solve(), 2 * 33 + 60);
        // At 20 kW, the worst day sheds 13 at 2.5 and burns 50. Between 20 and 22, each kW saves only 1.5.
        assertProven(planner.pricingDeviations(higher(1)).solve(), 2 * 20 + 50 + 2.5 * 13);
    }

    @Test
    void aUsersOwnUnitNeedsNoChange() {
        Unit pump = new Drawing("pump", Series.named("load").times(2));

        assertProven(planner(GRID, pump).pricingDeviations(higher(1)).solve(), 126);
    }

    @Test
    void aUnitThatIsNotLinearInTheSeriesIsNamed() {
        Unit fan = new Drawing("fan", Series.named("load").map(flow -> flow * flow * flow));

        assertThatThrownBy(() -> planner(GRID, fan).pricingDeviations(higher(1)).solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("\"fan\"");
    }

    @Test
    void aPriceCannotBePricedAndNeedsNoServing() {
        Planner planner = planner(
                Market.named("spot")
                        .carrier(ELECTRICITY)
                        .price(Series.named("price"))
                        .build(),
                load(ELECTRICITY).build());
        Deviation dearer = Deviation.of("price").byShare(0, 1).build();

        assertThatThrownBy(() -> planner.pricingDeviations(dearer).solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("spot");
        assertProven(planner.servingDeviations(dearer).solve(), 60);
    }

    @Test
    void aDeviationThatNothingServesIsDiagnosed() {
        Plan plan = planner(GAS_MARKET, boiler(32), load(HEAT).build())
                .servingDeviations(higher(1))
                .solve();

        assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(plan.diagnosis().orElseThrow().message()).contains("every deviation", "heat", "1 kW", "boiler");
    }

    @Test
    void outagesLimitsAndRangesKnowOfThem() {
        Demand load = load(HEAT).build();
        Unit heater = ElectricBoiler.named("heater")
                .efficiency(1)
                .capacity(sized(100, 3))
                .build();
        Outage noGas = Outage.named("no gas")
                .lasting(Duration.ofHours(3))
                .without(GAS_MARKET)
                .serving(0.1, load)
                .storeLevel(0)
                .build();
        Planner planner = planner(GAS_MARKET, GRID, boiler(20), heater, load)
                .ridingThrough(noGas)
                .servingDeviations(higher(1));

        Plan plan = planner.solve();

        assertProven(plan, 2 * 20 + 3 * 13 + 60);
        assertThat(plan.outages())
                .singleElement()
                .satisfies(hardest -> assertThat(hardest.margin()).isPositive());
        assertThat(plan.limits())
                .filteredOn(limit -> limit.name().equals("boiler"))
                .singleElement()
                .satisfies(
                        limit -> assertThat(limit.shadowPrice().orElseThrow()).isCloseTo(1, EXACT));
        assertThat(planner.sizeRanges(0.01))
                .filteredOn(range -> range.name().equals("heater"))
                .singleElement()
                .satisfies(range -> assertThat(range.least().found()).isCloseTo(13, within(0.1)));
    }

    @Test
    void badInputGetsOneClearError() {
        Planner planner = planner(GRID, load(ELECTRICITY).build());

        assertThat(problemsOf(() -> planner.pricingDeviations(
                        Deviation.of("lode").byShare(0, 1).build())))
                .singleElement()
                .asString()
                .contains("\"lode\"", "load");
        assertThat(problemsOf(() -> planner.pricingDeviations(higher(1), higher(2))))
                .singleElement()
                .asString()
                .contains("has two");
        assertThat(problemsOf(() -> Deviation.of("load").byShare(-40, 0).build()))
                .singleElement()
                .asString()
                .contains("-40", "-0.4");
        assertThat(problemsOf(() -> Deviation.of("load").build()))
                .singleElement()
                .asString()
                .contains("byShare or byAmount");
        assertThat(problemsOf(() -> higher(-1))).singleElement().asString().contains("budget");
    }
}
