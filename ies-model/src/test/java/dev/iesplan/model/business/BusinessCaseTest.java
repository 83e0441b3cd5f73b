package dev.iesplan.model.business;

import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.Costs;
import dev.iesplan.model.Design;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Sites;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * All by hand. A load of 100 kW buys at 0.2 and 0.5 kg per kWh. PV gives half its size for twelve hours a day, and all 200 kW
 * are built for 100,000. That saves 1,200 kWh a day, which is 87,600 a year and 219 t.
 */
class BusinessCaseTest {
    private static final Offset<Double> CENT = within(0.01);
    private static final Market GRID =
            Market.named("grid").carrier(ELECTRICITY).price(0.2).emission(0.5).build();
    private static final Demand LOAD = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("load"))
            .build();

    private static Unit pv(Capacity capacity) {
        return Pv.named("pv")
                .availability(Series.named("sun"))
                .capacity(capacity)
                .build();
    }

    private static EnergySystem site(double life, Unit... more) {
        return EnergySystem.builder()
                .discountRate(0.1)
                .add(LOAD, pv(Capacity.upTo(200).costing(500).lasting(life)))
                .add(more)
                .build();
    }

    /** Days of two steps from 1 January 2023, each with its own sun. */
    private static History history(double... suns) {
        return History.builder()
                .start(LocalDate.of(2023, 1, 1))
                .step(Duration.ofHours(12))
                .series(
                        "sun",
                        Arrays.stream(suns)
                                .flatMap(sun -> DoubleStream.of(0, sun))
                                .toArray())
                .series(
                        "load",
                        DoubleStream.generate(() -> 100).limit(2L * suns.length).toArray())
                .build();
    }

    private static History sunny(int days) {
        return history(DoubleStream.generate(() -> 0.5).limit(days).toArray());
    }

    private static Plan plan(EnergySystem system) {
        return system.plan(sunny(2).days()).stochastic().solve();
    }

    @Test
    void aPlanIsComparedWithDoingNothing() {
        BusinessCase business = BusinessCase.of(plan(site(10, GRID))).build();

        assertThat(business.isAgainstNothing()).isTrue();
        assertThat(business.years()).isEqualTo(10);
        assertThat(business.investment()).isCloseTo(100_000, CENT);
        assertThat(business.yearlySaving()).isCloseTo(87_600, CENT);
        // Tables give 6.144567 as the present value of 1 a year, for ten years at 10 %.
        assertThat(business.netPresentValue()).isCloseTo(87_600 * 6.144567 - 100_000, within(0.1));
        assertThat(business.payback().orElseThrow()).isCloseTo(100 / 87.6, within(1e-6));
        assertThat(business.discountedPayback().orElseThrow())
                .isCloseTo(1 + (100 - 87.6 / 1.1) / (87.6 / 1.21), within(1e-6));
        double rate = business.internalRateOfReturn().orElseThrow();
        assertThat(87.6 * (1 - Math.pow(1 + rate, -10)) / rate).isCloseTo(100, within(1e-5));
        assertThat(business.tonnesAvoided()).isCloseTo(219, CENT);
        assertThat(business.costPerTonne().orElseThrow()).isCloseTo((100_000 / 6.144567 - 87_600) / 219, CENT);
        assertThat(business.energy().levelizedCosts()).containsOnlyKeys("pv");
        assertThat(business.energy().levelizedCosts().get("pv")).isCloseTo(100_000 / 6.144567 / 438_000, within(1e-7));
        assertThat(business.energy().selfSufficiency(ELECTRICITY).orElseThrow()).isCloseTo(0.5, within(1e-7));
        assertThat(business.energy().selfConsumption(ELECTRICITY).orElseThrow()).isCloseTo(1, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"10, 25", "7.5, 20", "30, 12", "4, 8"})
    void theNetPresentValueAgreesWithTheAnnuitiesThatWereOptimized(double life, int years) {
        Plan plan = plan(site(life, GRID));

        BusinessCase business = BusinessCase.of(plan).years(years).build();

        double gainPerYear = 365 * (480 - plan.cost());
        assertThat(business.netPresentValue()).isCloseTo(gainPerYear * (1 - Math.pow(1.1, -years)) / 0.1, CENT);
    }

    @Test
    void whatWearsOutIsBuiltAgainAndWhatIsLeftHasAValue() {
        BusinessCase business =
                BusinessCase.of(plan(site(4, GRID))).years(5).discountRate(0).build();

        assertThat(business.replacements()).containsExactly(new double[] {0, 0, 0, 0, 100_000, 0}, CENT);
        assertThat(business.residualValue()).isCloseTo(75_000, CENT);
        assertThat(business.cashFlows().byYear())
                .containsExactly(new double[] {-100_000, 87_600, 87_600, 87_600, -12_400, 162_600}, CENT);
    }

    @Test
    void yearlyFiguresAreTheSameForAnyLengthOfScenario() {
        History history = sunny(365);
        for (ScenarioSet scenarios : List.of(
                history.days().groupedInto(1),
                history.periodsOf(5),
                history.years(),
                history.years().linkedDays())) {
            BusinessCase business = BusinessCase.of(site(10, GRID)
                            .plan(scenarios)
                            .stochastic()
                            .gap(1e-9)
                            .solve())
                    .build();

            assertThat(business.yearlySaving()).isCloseTo(87_600, within(0.1));
            assertThat(business.tonnesAvoided()).isCloseTo(219, CENT);
            assertThat(business.reference().bills().get(Month.FEBRUARY).total()).isCloseTo(28 * 480, within(0.1));
        }
    }

    @Test
    void pricesEscalateByKind() {
        EnergySystem system = EnergySystem.builder()
                .discountRate(0.1)
                .add(
                        LOAD,
                        GRID,
                        pv(Capacity.upTo(200).costing(500).maintenance(10).lasting(3)))
                .build();

        BusinessCase business = BusinessCase.of(plan(system))
                .escalation(0.5)
                .escalation(CostKind.PURCHASE, 0.1)
                .build();

        assertThat(business.savings()).containsExactly(new double[] {0, 85_600, 96_360 - 3000, 105_996 - 4500}, CENT);
    }

    /** The cost is worst with weight on the dull day, and so is the saving: 0.75 × 120 + 0.25 × 240 a day. */
    @Test
    void theSavingIsAlsoGivenUnderItsWorstWeights() {
        Plan plan =
                site(10, GRID).plan(history(0.25, 0.5).days()).radii(0.5, 0.25).solve();

        BusinessCase business = BusinessCase.of(plan).build();

        assertThat(business.yearlySaving()).isCloseTo(365 * 180, CENT);
        assertThat(business.worstYearlySaving()).isCloseTo(365 * 150, CENT);
    }

    /** The sunny day costs 1,200 and saves 1,200. The dull one costs 360 and saves 120. */
    @Test
    void theWeightsThatAreWorstForTheSavingAreNotThoseOfTheCost() {
        Market grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(Series.named("price"))
                .build();
        History history = History.builder()
                .start(LocalDate.of(2023, 1, 1))
                .step(Duration.ofHours(12))
                .series("sun", 0, 0.25, 0, 0.5)
                .series("load", 100, 100, 100, 100)
                .series("price", 0.2, 0.2, 1, 1)
                .build();
        Plan plan = site(10, grid).plan(history.days()).robust().solve();

        assertThat(plan.worstCase().probabilities()).containsExactly(new double[] {0, 1}, CENT);
        assertThat(BusinessCase.of(plan).build().worstYearlySaving()).isCloseTo(365 * 120, CENT);
    }

    @Test
    void billsHoldEveryChargeInItsMonthAndAddUpToTheYear() {
        Market grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(0.2)
                .contractCharge(365)
                .peakCharge(3, Timeframe.MONTH)
                .standingCharge(50, Timeframe.MONTH)
                .build();
        Plan plan = site(10, grid).plan(sunny(365).days()).stochastic().solve();

        Map<Month, Costs> bills = plan.nominal().bills();

        assertThat(bills).hasSize(12);
        assertThat(bills.get(Month.FEBRUARY).of(grid)).isCloseTo(28 * (240 + 100) + 300 + 50, CENT);
        assertThat(bills.values().stream().mapToDouble(bill -> bill.of(grid)).sum())
                .isCloseTo(87_600 + 36_500 + 12 * 350, CENT)
                .isCloseTo(365 * plan.nominal().costs().of(grid), CENT);
        assertThat(IntStream.range(0, 365)
                        .mapToDouble(day -> plan.nominal().costs(day).of(grid))
                        .sum())
                .isCloseTo(87_600 + 36_500 + 12 * 350, CENT);
    }

    @Test
    void whatNeverPaysBackSaysSo() {
        EnergySystem system = EnergySystem.builder()
                .discountRate(0.1)
                .add(
                        LOAD,
                        GRID,
                        pv(Capacity.fixed(200).costing(5000).maintenance(500).lasting(10)))
                .build();

        BusinessCase business = BusinessCase.of(plan(system)).build();

        assertThat(business.yearlySaving()).isCloseTo(-12_400, CENT);
        assertThat(business.payback()).isEmpty();
        assertThat(business.discountedPayback()).isEmpty();
        assertThat(business.internalRateOfReturn()).isEmpty();
    }

    @Test
    void whereDoingNothingFailsAReferenceIsAskedForAndTaken() {
        Unit generator = Converter.named("generator")
                .input(GAS, 2)
                .output(ELECTRICITY, 1)
                .capacity(Capacity.upTo(500).costing(100).lasting(10))
                .build();
        Plan plan = plan(site(10, generator, Sites.market(GAS, 0.1)));
        var onGas = EnergySystem.builder()
                .discountRate(0.1)
                .add(LOAD, generator, Sites.market(GAS, 0.1))
                .build();

        assertThat(problemsOf(() -> BusinessCase.of(plan).build()))
                .singleElement()
                .asString()
                .contains("doing nothing cannot serve", "Name a reference");
        assertThat(problemsOf(() -> BusinessCase.of(plan)
                        .against(Design.of(Map.of("pv", 0.0, "generator", 50.0)))
                        .build()))
                .singleElement()
                .asString()
                .contains("cannot serve 2 scenarios");
        BusinessCase againstGas = BusinessCase.of(plan).against(onGas).build();
        assertThat(againstGas.investment()).isCloseTo(100_000, CENT);
        assertThat(againstGas.yearlySaving()).isCloseTo(87_600, CENT);
        assertThat(againstGas.energy().levelizedCosts().get("generator"))
                .isCloseTo(0.2 + 10_000 / 6.144567 / 438_000, within(1e-7));
        assertThat(BusinessCase.of(plan)
                        .against(Design.of(Map.of("pv", 100.0, "generator", 300.0)))
                        .build()
                        .investment())
                .isCloseTo(30_000, CENT);
    }

    @Test
    void whatIsSoldIsNotConsumed() {
        Market grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(0.2)
                .limit(100)
                .exportPrice(0.1)
                .exportLimit(100)
                .build();

        EnergyAccount account = EnergyAccount.of(
                site(10, grid).plan(history(1).days()).stochastic().solve().nominal());

        assertThat(account.selfConsumption(ELECTRICITY).orElseThrow()).isCloseTo(0.5, within(1e-7));
        assertThat(account.selfSufficiency(ELECTRICITY).orElseThrow()).isCloseTo(0.5, within(1e-7));
        assertThat(account.selfConsumption(GAS)).isEmpty();
    }

    @Test
    void badAttributesAreAllNamed() {
        Plan plan = plan(site(10, GRID));

        assertThat(problemsOf(() -> BusinessCase.of(plan).years(0).escalation(2).build()))
                .hasSize(2);
    }
}
