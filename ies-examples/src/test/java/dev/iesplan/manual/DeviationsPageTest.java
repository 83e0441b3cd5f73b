package dev.iesplan.manual;

import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Deviations;
import dev.iesplan.dro.Dro;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.UncertaintySet;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeviationsPageTest {
    @Test
    void aBoilerGrowsForAHigherPeak() {
        var days = ScenarioSet.of(Scenario.named("day")
                .step(Duration.ofHours(8))
                .series("heat", 10, 20, 30)
                .series("pv", 0, 0.5, 0)
                .build());
        var site = EnergySystem.builder()
                .add(Market.named("gas").carrier(GAS).price(1).build())
                .add(Boiler.named("boiler")
                        .efficiency(1)
                        .capacity(Capacity.upTo(100).costing(2).forHorizon())
                        .build())
                .add(Demand.named("heating")
                        .carrier(HEAT)
                        .power(Series.named("heat"))
                        .build())
                .build();
        // spotless:off
        var colder = Deviation.of("heat").byShare(0, 0.2).build();
        Plan safe = site.plan(days).servingDeviations(colder).solve();

        var clouds = Deviation.of("pv").byAmount(-0.3, 0).within(0, 1).budget(4).build();
        Plan hedged = site.plan(days).pricingDeviations(colder, clouds).solve();
        Scenario worst = hedged.worstDeviations().get(0).scenario(); // and worst.observed()
        // spotless:on

        assertThat(safe.cost()).isCloseTo(2 * 36 + 8 * 60, within(1e-3));
        assertThat(hedged.cost()).isCloseTo(2 * 36 + 8 * 72, within(1e-3));
        assertThat(worst.series("heat")).containsExactly(new double[] {12, 24, 36}, within(1e-9));
    }

    @Test
    void theEngineTakesAnyPolytope() {
        var problem = TwoStageProblem.firstStage(model -> {
                    Variable size = model.nonNegative("size");
                    model.cost(size);
                    return size;
                })
                .<double[]>recourse((model, size, demands) -> model.require(
                        "size", size.atLeast(Arrays.stream(demands).sum())));
        var dro = Dro.minimize(problem).over(List.<double[]>of(new double[] {206, 274, 220}));
        // spotless:off
        UncertaintySet set = UncertaintySet.box(new double[] {0, 0, 0}, new double[] {40, 40, 40})
                .budget(1.8).atMost(new double[] {1, 1, 0}, 48);
        Deviations<double[]> higher = Deviations.within(set, (demands, extra) ->
                IntStream.range(0, 3).mapToDouble(j -> demands[j] + extra[j]).toArray());
        var solution = dro.deviating(higher).solve();
        double[] last = solution.worstCases().get(solution.worstCases().size() - 1).parameters();
        // spotless:on

        assertThat(solution.cost()).isCloseTo(700 + 1.8 * 40, within(1e-3));
        assertThat(Arrays.stream(last).sum()).isCloseTo(72, within(1e-6));
    }
}
