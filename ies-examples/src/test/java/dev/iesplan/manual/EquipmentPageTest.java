package dev.iesplan.manual;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.HeatPump;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Mode;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import java.time.Duration;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class EquipmentPageTest {
    private static final Offset<Double> EXACT = within(1e-3);

    private final ScenarioSet days = ScenarioSet.of(Scenario.named("Monday")
            .step(Duration.ofHours(12))
            .series("heat", 90, 45)
            .series("temperature", 0, 10)
            .build());

    @Test
    void smallSiteIsPlannedWithARuleOfItsOwn() {
        var boiler = Boiler.named("boiler")
                .efficiency(0.9)
                .capacity(Capacity.existing(100))
                .build();
        var pump = HeatPump.named("pump")
                .efficiency(Series.named("temperature").map(celsius -> 3 + 0.1 * celsius))
                .capacity(Capacity.upTo(200).costing(7300).lasting(20).inModulesOf(25))
                .build();
        var site = EnergySystem.builder()
                .discountRate(0)
                .fuel(GAS, 0.2)
                .add(boiler, pump)
                .add(Market.named("gas").carrier(GAS).price(0.36).build())
                .add(Market.named("grid")
                        .carrier(ELECTRICITY)
                        .price(Series.daily(0.9, 0.6))
                        .build())
                .add(Demand.named("heating")
                        .carrier(HEAT)
                        .power(Series.named("heat"))
                        .build())
                .build();
        Plan plan = site.plan(days).solve();

        // A kW of pump costs 1 a day. It saves 1.2 in the first half of the day, and 3 in the second.
        assertThat(plan.capacity(pump)).isEqualTo(75);
        assertThat(plan.cost()).isCloseTo(75 + 12 * (75 * 0.3 + 15 * 0.4 + 45 * 0.15), EXACT);

        double[] heatPrices = plan.dispatch(0).marginalPrices(HEAT);

        assertThat(heatPrices).containsExactly(new double[] {0.4, 0.15}, EXACT);

        var stricter = site.toBuilder()
                .operatingRule("gas permit", rule -> {
                    Flow gas = rule.flowsOf(boiler).input(GAS);
                    rule.require("daily amount", gas.total().atMost(100));
                    rule.pay(CostKind.of("levy"), gas, 0.01);
                })
                .build();

        assertThat(stricter.plan(days).solve().capacity(pump)).isEqualTo(100);
    }

    @Test
    void generalConverterBurnsTheCheaperOfTwoFuels() {
        var oil = Carrier.of("oil");
        var dualFuel = Converter.named("dual-fuel boiler")
                .input(GAS, 1 / 0.9)
                .output(HEAT, 1)
                .alternative(Mode.of().input(oil, 1 / 0.8).output(HEAT, 1))
                .capacity(Capacity.existing(100))
                .build();

        Plan plan = EnergySystem.builder()
                .add(dualFuel, Demand.named("heating").carrier(HEAT).power(10).build())
                .add(Market.named("gas")
                        .carrier(GAS)
                        .price(Series.daily(0.9, 9))
                        .build())
                .add(Market.named("oil").carrier(oil).price(1.6).build())
                .build()
                .plan(days)
                .solve();

        assertThat(plan.cost()).isCloseTo(120 * 1 + 120 * 2, EXACT);
    }
}
