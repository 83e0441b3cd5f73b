package dev.iesplan.dro.ambiguity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class AmbiguityTest {
    private static final double[] NOMINAL = {.1, .2, .3, .4};
    private static final double[] COSTS = {5, 4, 6, 2};

    @Test
    void normsMoveProbabilityFromCheapToDearScenarios() {
        assertWorst(Ambiguity.nominal(), .1, .2, .3, .4);
        assertWorst(Ambiguity.robust(), 0, 0, 1, 0);
        assertWorst(Ambiguity.oneNorm(0.6), .1, .2, .6, .1);
        assertWorst(Ambiguity.infinityNorm(0.15), .25, .05, .45, .25);
        assertWorst(Ambiguity.norms(0.4, 0.15), .15, .15, .45, .25);
        assertWorst(Ambiguity.norms(0.5, 0.15), .2, .1, .45, .25);
    }

    @Test
    void cvarAndWassersteinGiveWhatSddpJlPublishes() {
        double[][] onALine = {{0, 1, 2, 3}, {1, 0, 1, 2}, {2, 1, 0, 1}, {3, 2, 1, 0}};

        assertWorst(Ambiguity.cvar(0.5), .2, .2, .6, 0);
        assertWorst(Ambiguity.wasserstein(0.5, onALine), .1, .1, .8, 0);
    }

    @Test
    void cvarSplitsAScenarioAsMpiSppyPublishes() {
        double[] equal = {.25, .25, .25, .25};
        double[] costs = {10, 20, 30, 40};

        assertThat(worstMean(Ambiguity.cvar(0.6), equal, costs)).isCloseTo(36.25, within(1e-12));
        assertThat(worstMean(Ambiguity.meanCvar(0.2, 0.6), equal, costs))
                .isCloseTo(0.8 * 25 + 0.2 * 36.25, within(1e-12));
    }

    @Test
    void scenarioOfWeightZeroGainsWeight() {
        assertThat(worstMean(Ambiguity.oneNorm(0.2), new double[] {.5, .5, 0}, new double[] {1, 2, 100}))
                .isCloseTo(11.4, within(1e-12));
    }

    @Test
    void equalCostsKeepTheirWeightsAndTheFirstOfTheDearestGains() {
        assertThat(Ambiguity.robust().worstCase(NOMINAL, new double[] {3, 3, 3, 3}))
                .containsExactly(NOMINAL);
        assertThat(Ambiguity.oneNorm(0.2).worstCase(NOMINAL, new double[] {1, 7, 7, 1}))
                .containsExactly(new double[] {.1, .3, .3, .3}, within(1e-12));
    }

    @Test
    void groupsMoveWholeAndKeepTheirInnerProportions() {
        // The groups weigh .3 and .7, and cost 13/3 and 26/7, although the dearest scenario is in the second.
        assertWorst(Ambiguity.oneNorm(0.6).overGroups(new int[] {0, 0, 1, 1}), .2, .4, .4 * 3 / 7, .4 * 4 / 7);
    }

    @Test
    void groupOfWeightZeroSharesWhatItGainsEqually() {
        var set = Ambiguity.oneNorm(0.4).overGroups(new int[] {0, 1, 1});

        assertThat(set.worstCase(new double[] {1, 0, 0}, new double[] {1, 0, 9}))
                .containsExactly(new double[] {.8, .1, .1}, within(1e-12));
    }

    @Test
    void ownSetCanBeGroupedButIsNotLinear() {
        Ambiguity even = (nominal, costs) -> new double[] {.5, .5};
        Ambiguity grouped = even.overGroups(new int[] {0, 1, 1, 0});

        assertWorst(grouped, .1, .2, .3, .4);
        assertThat(grouped).isNotInstanceOf(LinearAmbiguity.class);
    }

    @Test
    void radiiFromConfidenceFollowTheFormulas() {
        Radii radii = Radii.fromConfidence(365, 12, 0.5, 0.99);

        assertThat(radii.theta1()).isCloseTo(0.0636362, within(5e-8));
        assertThat(radii.thetaInf()).isCloseTo(0.0106620, within(5e-8));
    }

    @Test
    void setsDescribeThemselves() {
        assertThat(Ambiguity.nominal()).hasToString("nominal");
        assertThat(Ambiguity.robust()).hasToString("robust");
        assertThat(Ambiguity.infinityNorm(0.1)).hasToString("infinity-norm within 0.1");
        assertThat(Ambiguity.cvar(0.95)).hasToString("CVaR at confidence 0.95");
        assertThat(Ambiguity.norms(0.2, 0.05).overGroups(new int[] {0, 1}))
                .hasToString("1-norm within 0.2 and infinity-norm within 0.05, over 2 groups");
    }

    @Test
    void badInputIsNamed() {
        assertRefused(() -> Ambiguity.norms(-1, 0.1), "theta1 is -1");
        assertRefused(() -> Ambiguity.infinityNorm(Double.NaN), "thetaInf is NaN");
        assertRefused(() -> Ambiguity.cvar(95), "write 0.95");
        assertRefused(() -> Ambiguity.cvar(1), "confidence is 1");
        assertRefused(() -> Radii.fromConfidence(5, 6, 0.5, 0.5), "the number of groups is 6");
        assertRefused(() -> Ambiguity.wasserstein(1, new double[][] {{0, 1}, {1, 2}}), "scenario 2 to itself is 2");
        assertRefused(() -> Ambiguity.wasserstein(1, new double[][] {{0, -1}, {1, 0}}), "scenario 1 to 2 is -1");
        assertRefused(() -> Ambiguity.wasserstein(1, new double[][] {{0}}).worstCase(NOMINAL, COSTS), "must be 4");
        assertRefused(() -> Ambiguity.robust().overGroups(new int[] {0, 2, 2}), "group 1 has no scenario");
        assertRefused(() -> Ambiguity.robust().overGroups(new int[] {0}).worstCase(NOMINAL, COSTS), "labels is 1");
        assertRefused(() -> Ambiguity.robust().worstCase(NOMINAL, new double[] {1, Double.NaN, 1, 1}), "cost 2 is NaN");
    }

    static double worstMean(Ambiguity set, double[] nominal, double[] costs) {
        double[] worst = set.worstCase(nominal, costs);
        return IntStream.range(0, costs.length)
                .mapToDouble(s -> worst[s] * costs[s])
                .sum();
    }

    private static void assertWorst(Ambiguity set, double... expected) {
        assertThat(set.worstCase(NOMINAL, COSTS)).as("%s", set).containsExactly(expected, within(1e-12));
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(message);
    }
}
