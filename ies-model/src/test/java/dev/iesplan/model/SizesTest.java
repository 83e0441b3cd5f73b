package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.internal.Annuity;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Unit;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
    private static Unit source(String name, Capacity capacity) {
        return Converter.named(name).output(HEAT, 1).capacity(capacity).build();
    }

    @Test
    void existingCapacityIsNotPaidForAgain() {
        Plan plan =
                solve(hours(1), demand(HEAT, 10), source("unit", sized(20, 100).onTopOf(5)));

        assertCost(plan, 500);
        PlannedCapacity capacity = plan.capacities().get(0);
        assertThat(capacity.value() - capacity.existing()).isCloseTo(5, EXACT);
        assertThat(capacity.investment()).isCloseTo(500, EXACT);
        assertThat(capacity.upper()).isEqualTo(25);
        assertThat(capacity.isAtLimit()).isFalse();
    }

    @Test
    void existingCapacityThatSufficesPaysNoOneOffCost() {
        assertCost(
                solve(
                        hours(1),
                        demand(HEAT, 4),
                        source("unit", sized(20, 100).oneOffCost(7).onTopOf(5))),
                0);
    }

    @Test
    void fixedCapacityIsPaidForEvenIfIdle() {
        assertCost(
                solve(
                        hours(1),
                        demand(HEAT, 1),
                        source(
                                "unit",
                                Capacity.fixed(8).costing(3).oneOffCost(2).forHorizon())),
                26);
    }

    @Test
    void modulesAreWhole() {
        Plan plan =
                solve(hours(1), demand(HEAT, 10), source("unit", sized(100, 1).inModulesOf(4)));

        assertCost(plan, 12);
        assertThat(plan.capacity("unit")).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({"2, 20, 0", "5, 30, 30"})
    void minimumIfBuiltIsAllOrNothing(double backupPrice, double cost, double size) {
        Plan plan = solve(
                hours(1),
                demand(HEAT, 10),
                market(HEAT, backupPrice),
                source("unit", sized(100, 1).minIfBuilt(30)));

        assertCost(plan, cost);
        assertThat(plan.capacity("unit")).isCloseTo(size, EXACT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9})
    void largeLimitLetsNoOneOffCostLeak(double most) {
        Unit unit = Converter.named("unit")
                .output(HEAT, 1)
                .om(1)
                .capacity(sized(most, 0).oneOffCost(1000))
                .build();

        Plan plan = solve(hours(1), demand(HEAT, 10), market(HEAT, 5), unit);

        assertCost(plan, 50);
        assertThat(plan.capacity(unit)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9})
    void largeLimitLetsNoMinimumSizeLeak(double most) {
        assertCost(
                solve(
                        hours(1),
                        demand(HEAT, 10),
                        market(HEAT, 5),
                        source("unit", sized(most, 1).minIfBuilt(500))),
                50);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9})
    void largeLimitLetsNoEconomyOfScaleLeak(double most) {
        var curve = PiecewiseLinear.tiers(new double[] {100}, new double[] {4, 0.1});

        assertCost(
                solve(
                        hours(1),
                        demand(HEAT, 10),
                        source("unit", Capacity.upTo(most).costCurve(curve).forHorizon())),
                40);
    }

    @ParameterizedTest
    @CsvSource({"0, 0.05", "1e-12, 0.05", "0.08, 0.1018522088"})
    void annuityOverTwentyYearsHoldsDownToNoInterest(double rate, double factor) {
        assertThat(Annuity.factor(rate, 20)).isCloseTo(factor, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"24, 60, 1", "96, 15, 1", "168, 60, 7", "1, 360, 0.25"})
    void yearlyCostsAreChargedForTheLengthOfTheScenario(int count, int minutes, double days) {
        Unit unit = source(
                "unit", Capacity.upTo(20).onTopOf(4).costing(7300).lasting(20).maintenance(73));

        Plan plan = solve(steps(count, minutes), site(demand(HEAT, 10), unit).discountRate(0));

        assertThat(plan.costs().of(CostKind.INVESTMENT)).isCloseTo(6 * days, EXACT);
        assertThat(plan.costs().of(CostKind.MAINTENANCE)).isCloseTo(2 * days, EXACT);
        assertCost(plan, 8 * days);
    }

    @Test
    void budgetLimitsWhatIsBuiltBeforeAnyAnnuity() {
        Unit unit = source("unit", Capacity.upTo(20).costing(8760).lasting(1));

        Plan plan = solve(
                hours(1),
                site(demand(HEAT, 10), market(HEAT, 5), unit).discountRate(0).budget(4 * 8760));

        assertCost(plan, 4 + 6 * 5);
        assertThat(plan.bindingRules()).containsExactly("budget");
    }

    @Test
    void sharedRoofGoesToWhatSavesMostBySquareMetre() {
        Unit wide = source("wide", sized(100, 1));
        Unit narrow = source("narrow", sized(4, 2));
        var site = site(demand(HEAT, 20), market(HEAT, 10), wide, narrow)
                .budget(1000)
                .sharedLimit("roof", 28, Map.of(wide, 5.0, narrow, 2.0));

        Plan plan = solve(hours(1), site);

        assertCost(plan, 4 * 2 + 4 + 12 * 10);
        assertThat(plan.bindingRules()).containsExactly("roof");
        assertThat(plan.capacities())
                .filteredOn(PlannedCapacity::isAtLimit)
                .extracting(PlannedCapacity::name)
                .containsExactly("narrow");
    }

    @Test
    void limitOfZeroLeavesTheUnitOutButListsIt() {
        Plan plan = solve(
                hours(2),
                demand(HEAT, 10),
                market(HEAT, 5),
                source("unit", sized(0, 1).minIfBuilt(5)));

        assertCost(plan, 100);
        assertThat(plan.capacity("unit")).isZero();
        assertThat(plan.dispatch(0).output("unit", HEAT)).containsExactly(0, 0);
    }
}
