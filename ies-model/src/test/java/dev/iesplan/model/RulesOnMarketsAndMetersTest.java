package dev.iesplan.model;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Meter;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class RulesOnMarketsAndMetersTest {
    private static final History THREE_DAYS = History.builder()
            .start(LocalDate.of(2023, 1, 1))
            .step(Duration.ofDays(1))
            .series("load", 10, 10, 10)
            .build();
    private static final Demand LOAD = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("load"))
            .build();

    @Test
    void aFeeOnAContractIsInTheMarketsBillAndAtItsPlace() {
        var grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(1)
                .contractCharge(365)
                .build();
        var site = EnergySystem.builder()
                .at("town", grid, LOAD)
                .sizingRule(
                        "fee",
                        rule -> rule.yearlyCost(
                                CostKind.of("fee"), rule.sizeOf(grid).total().times(730)))
                .build();

        Plan plan = site.plan(THREE_DAYS.days()).solve();

        // A day has 240 for the energy, 10 for the contract and 20 for the fee.
        assertThat(plan.nominal().ledger().marketBills().total()).isCloseTo(270, within(1e-6));
        assertThat(plan.costs().byPlace().get("town")).isCloseTo(270, within(1e-6));
    }

    @Test
    void theEndOfATariffIsNoLimitOfItsOwnUnderDeviations() {
        PiecewiseLinear upTo1000 =
                PiecewiseLinear.builder().point(0, 0).point(1000, 1000).build();
        var grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .tiers(upTo1000, Timeframe.DAY)
                .contractCharge(365)
                .build();

        Plan plan = EnergySystem.builder()
                .add(grid, LOAD)
                .build()
                .plan(THREE_DAYS.days())
                .servingDeviations(Deviation.of("load").byShare(0, 0.5).build())
                .solve();

        // A day has 240 for the energy, and 15 for a contract that serves the highest load.
        assertThat(plan.cost()).isCloseTo(255, within(1e-4));
        assertThat(plan.limits()).isEmpty();
    }

    @Test
    void aRuleWhoseMeterCannotBeMetIsNamed() {
        var generator = Converter.named("generator")
                .output(ELECTRICITY, 1)
                .capacity(Capacity.upTo(100).costing(1).forHorizon())
                .build();
        var site = EnergySystem.builder()
                .add(generator, LOAD)
                .rule("must run", sizing -> {
                    Meter meter = sizing.limitTotal("least", Timeframe.YEAR, -1e7);
                    return rule -> meter.record(
                            rule, rule.flowsOf(generator).output(ELECTRICITY).times(-1));
                })
                .build();

        Plan plan = site.plan(THREE_DAYS.periodsOf(3).linkedDays()).solve();

        assertThat(plan.diagnosis().orElseThrow().toString()).contains("must run.least");
    }
}
