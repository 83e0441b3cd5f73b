package dev.iesplan.model.analysis;

import static dev.iesplan.model.analysis.Site.demands;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.history.Series;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class BacktestTest {
    private static final Offset<Double> CLOSE = within(1e-4);

    @Test
    void robustnessWinsWhereTheTestIsWorseThanTheTrainingAndLosesElsewhere() {
        EnergySystem site = Site.withGridAt(3).build();
        var training = demands(10, 10, 10, 30);

        // The peak has probability 1/4 < 1/3: the stochastic plan builds 10 kW, and the robust one 30.
        BacktestResult result = Backtest.over(List.of(
                        Split.of("harsh", training, demands(10, 30, 30, 50)), Split.of("mild", training, demands(10))))
                .policy("stochastic", days -> site.plan(days).stochastic())
                .policy("robust", days -> site.plan(days).robust())
                .run();

        assertThat(result.policies()).containsExactly("stochastic", "robust");
        assertThat(result.bySplit("stochastic", Score::cost)).containsExactly(new double[] {70, 10}, CLOSE);
        assertThat(result.bySplit("robust", Score::cost)).containsExactly(new double[] {45, 30}, CLOSE);
        assertThat(result.mean("robust", Score::cost)).isCloseTo(37.5, CLOSE);
        Trial harsh = result.trials("stochastic").get(0);
        assertThat(harsh.plannedCost()).isCloseTo(25, CLOSE);
        Score score = harsh.score().orElseThrow();
        assertThat(score.sizingCost()).isCloseTo(10, CLOSE);
        assertThat(score.tailCost(0.5)).isCloseTo(10 + (60 + 120) / 2.0, CLOSE);
        assertThat(score.emissions()).isCloseTo(20, CLOSE);
        assertThat(score.sheddingCount()).isZero();
    }

    @Test
    void unseenPeaksCountAsFailedScenariosAndUnservedEnergy() {
        Score score = scoreOnPeaks(Site.island().build());

        assertThat(List.of(score.scenarioCount(), score.failedCount(), score.sheddingCount()))
                .containsExactly(4, 2, 2);
        assertThat(score.unserved()).isCloseTo((4 + 8) / 4.0, CLOSE);
        assertThat(score.cost()).isCloseTo(20, CLOSE);
    }

    @Test
    void pricedLostLoadIsShedAndPaidForButIsNoFailure() {
        var demand = Demand.named("demand")
                .carrier(ELECTRICITY)
                .power(Series.named("demand"))
                .lostLoadPrice(10);

        Score score = scoreOnPeaks(Site.island().replace(demand.build()).build());

        assertThat(List.of(score.failedCount(), score.sheddingCount())).containsExactly(0, 2);
        assertThat(score.cost()).isCloseTo(20 + 10 * 3, CLOSE);
    }

    @Test
    void aTypicalPlanIsScoredInSampleOnTheObservedScenarios() {
        Trial trial = Trial.inSample(
                Site.withGridAt(3).build().plan(demands(10, 30).mean()).solve());

        assertThat(trial.plannedCost()).isCloseTo(20, CLOSE);
        assertThat(trial.score().orElseThrow().cost()).isCloseTo(20 + 3 * 10 / 2.0, CLOSE);
    }

    @Test
    void aPolicyWithoutAPlanOnOneSplitHasNoMean() {
        BacktestResult result = Backtest.over(Split.folds(demands(10, 500), 2))
                .policy("island", Site.island().build()::plan)
                .run();

        assertThat(result.trials("island"))
                .extracting(Trial::status)
                .containsExactly(Status.INFEASIBLE, Status.OPTIMAL);
        assertThat(result.isScored("island")).isFalse();
        assertThatThrownBy(() -> result.mean("island", Score::cost))
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContainingAll("\"island\"", "\"all but s0\"", "electricity");
    }

    @Test
    void missingRepeatedAndUnknownPoliciesAreRefused() {
        EnergySystem site = Site.island().build();
        Backtest empty = Backtest.over(Split.folds(demands(1, 2), 2));
        Backtest one = empty.policy("a", site::plan);

        assertThatThrownBy(empty::run).isInstanceOf(InvalidInputException.class).hasMessageContaining("no policies");
        assertThatThrownBy(() -> one.policy("a", site::plan)).hasMessageContaining("\"a\" is there twice");
        assertThatThrownBy(() -> one.run().trials("b")).hasMessageContaining("no policy \"b\". It has [a]");
    }

    private static Score scoreOnPeaks(EnergySystem site) {
        return Trial.outOfSample(site.plan(demands(10, 20)).solve(), demands(5, 20, 24, 28), SolveOptions.defaults())
                .score()
                .orElseThrow();
    }
}
