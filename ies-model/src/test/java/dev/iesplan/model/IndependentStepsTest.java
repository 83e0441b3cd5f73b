package dev.iesplan.model;

import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SCIP's presolve, left as it comes, calls such days infeasible. */
class IndependentStepsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aDayOfPartLoadsCostsTheSumOfItsSteps(int seed) {
        double[] heat = new Random(seed).doubles(24, 200, 1300).toArray();
        var system = EnergySystem.builder()
                .add(Demand.named("heat")
                        .carrier(HEAT)
                        .power(Series.named("heat"))
                        .build())
                .add(Market.named("gas").carrier(GAS).price(0.35).build())
                .add(Market.named("backup").carrier(HEAT).price(0.9).build())
                .add(Boiler.named("boiler")
                        .efficiency(0.9)
                        .partLoad(0.3, 0.75)
                        .partLoad(0.6, 0.88)
                        .capacity(Capacity.upTo(3000).costing(0).forHorizon())
                        .build())
                .build();
        var day = Scenario.named("day")
                .step(Duration.ofHours(1))
                .series("heat", heat)
                .build();

        Evaluation evaluation = system.evaluate(
                Design.of(Map.of("boiler", 1000.0)),
                ScenarioSet.of(day),
                SolveOptions.defaults().gap(1e-7));

        assertThat(evaluation.cost())
                .isCloseTo(
                        Arrays.stream(heat).map(IndependentStepsTest::stepCost).sum(), withinPercentage(1e-4));
    }

    /** The boiler is always the cheaper, so it makes all that it can. Its gas is linear between the given loads. */
    private static double stepCost(double heat) {
        if (heat < 300) {
            return 0.9 * heat;
        }
        double made = Math.min(heat, 1000);
        double gas = made <= 600
                ? 300 / 0.75 + (made - 300) / 300 * (600 / 0.88 - 300 / 0.75)
                : 600 / 0.88 + (made - 600) / 400 * (1000 / 0.9 - 600 / 0.88);
        return 0.35 * gas + 0.9 * (heat - made);
    }
}
