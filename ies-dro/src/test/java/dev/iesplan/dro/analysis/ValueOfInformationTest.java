package dev.iesplan.dro.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.textbook.Farmer;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValueOfInformationTest {
    private static final SolveOptions EXACT = SolveOptions.defaults().gap(1e-8);

    @Test
    void farmerHasThePublishedValues() {
        var value = ValueOfInformation.of(Farmer.dro(), 1.0, EXACT);

        assertThat(value.optimalCost()).isCloseTo(-108_390, within(0.01));
        assertThat(value.meanScenarioCost()).isCloseTo(-118_600, within(0.01));
        assertThat(value.meanDesignCost()).isCloseTo(-107_240, within(0.01));
        assertThat(value.waitAndSeeCost()).isCloseTo(-115_405.56, within(0.01));
        assertThat(value.stochasticSolution()).isCloseTo(1150, within(0.02));
        assertThat(value.perfectInformation()).isCloseTo(7015.56, within(0.02));
    }

    @Test
    void robustFarmerGainsNothingFromAForecastBecauseTheWorstHarvestIsKnown() {
        var value = ValueOfInformation.of(Farmer.dro().within(Ambiguity.robust()), 1.0, EXACT);

        assertThat(value.waitAndSeeCost()).isCloseTo(-59_950, within(0.01));
        assertThat(value.perfectInformation()).isCloseTo(0, within(0.01));
        // 120, 80 and 300 acres cost 114400; the poor harvest sells 40 wheat and 4800 beet, and buys 48 corn.
        assertThat(value.meanDesignCost()).isCloseTo(114_400 - 40 * 170 - 4800 * 36 + 48 * 210, within(0.01));
    }

    @Test
    void meanDesignThatFailsAScenarioMakesTheStochasticSolutionPriceless() {
        var value = ValueOfInformation.of(sizing(100), 20.0);

        assertThat(value.stochasticSolution()).isInfinite();
        assertThat(value.perfectInformation()).isCloseTo(10, within(1e-4));
    }

    @Test
    void infeasibleProblemHasNoValue() {
        assertThatThrownBy(() -> ValueOfInformation.of(sizing(25), 20.0))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("solving the problem ended INFEASIBLE");
    }

    private static Dro<Variable, Double, Double> sizing(double most) {
        var problem = TwoStageProblem.firstStage(model -> {
                    Variable size = model.variable("size", 0, most);
                    model.cost(size);
                    return size;
                })
                .<Double>recourse((model, size, demand) -> model.require("demand", size.atLeast(demand)));
        return Dro.minimize(problem).over(List.of(10.0, 30.0));
    }
}
