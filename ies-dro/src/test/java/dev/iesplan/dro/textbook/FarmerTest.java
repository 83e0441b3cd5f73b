package dev.iesplan.dro.textbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FarmerTest {
    @ParameterizedTest
    @EnumSource
    void nominalHarvestsGiveThePublishedAcres(Method method) {
        var dro = Farmer.dro();
        var acres = dro.problem().decisions();

        var solution = dro.solve(SolveOptions.defaults().method(method).gap(1e-8));

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(-108_390, within(0.01));
        assertThat(solution.value(acres.wheat())).isCloseTo(170, within(0.01));
        assertThat(solution.value(acres.corn())).isCloseTo(80, within(0.01));
        assertThat(solution.value(acres.beet())).isCloseTo(250, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1, -102596", "0.5, 1, -84550", "2, 0.2, -89060", "2, 1, -59950"})
    void normBallsGiveTheKnownCosts(double theta1, double thetaInf, double cost) {
        for (Method method : Method.values()) {
            var solution = Farmer.dro()
                    .within(Ambiguity.norms(theta1, thetaInf))
                    .solve(SolveOptions.defaults().method(method));

            assertThat(solution.status()).as("%s", method).isEqualTo(Status.OPTIMAL);
            assertThat(solution.cost()).as("%s", method).isCloseTo(cost, within(0.11));
            assertThat(solution.lowerBound()).as("%s", method).isBetween(cost - 0.11, cost + 1e-4);
        }
    }
}
