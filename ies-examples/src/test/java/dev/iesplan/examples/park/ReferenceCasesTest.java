package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected costs come from a separate implementation, which solves each case as one MILP to a gap of 1e-6. */
class ReferenceCasesTest {
    private static final double GAP = 1e-5;

    record Case(String name, String history, double theta1, double thetaInf, String overrides, String cost) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Arguments> cases() throws IOException {
        return Files.readAllLines(Fixtures.file("cases.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(c -> new Case(c[0], c[1], Double.parseDouble(c[2]), Double.parseDouble(c[3]), c[4], c[5]))
                .flatMap(row ->
                        Stream.of(Method.SHARED_RECOURSE, Method.DECOMPOSED).map(method -> Arguments.of(row, method)));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("cases")
    void everyCaseReachesItsCostAndPassesTheAudit(Case row, Method method) {
        ParkParameters parameters = Fixtures.parameters(row.overrides());

        Plan plan = ReferencePark.of(parameters)
                .system()
                .plan(Fixtures.days(row.history()))
                .radii(row.theta1(), row.thetaInf())
                .options(SolveOptions.defaults().gap(GAP).method(method))
                .solve();

        if (row.cost().equals("infeasible")) {
            assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(plan.diagnosis().orElseThrow().message()).contains("cold", "electricChiller");
            return;
        }
        double expected = Double.parseDouble(row.cost());
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.method()).isEqualTo(method);
        assertThat(plan.gap()).isLessThanOrEqualTo(GAP);
        assertThat(plan.cost()).isCloseTo(expected, withinPercentage(100 * GAP));
        // The expected cost is that of a real plan, rounded to two decimals.
        assertThat(plan.lowerBound()).isLessThanOrEqualTo(expected + 0.01);
        new Audit(parameters.asMap()).check(plan, row.theta1(), row.thetaInf());
    }

    @ParameterizedTest(name = "{0} as {1}")
    @CsvSource({
        "battery.chargeEfficiency, 0.94, level of battery",
        "chp.heatEfficiency, 0.3, balance of heat",
        "gas.emission, 0.21, emissions",
        "chp.quota, 0.26, quota",
        "carbon.growth, 0.26, carbon",
        "pv.life, 24, investment",
        "shift.electricity.price, 0.21, demand response"
    })
    void theAuditNoticesAPlanMadeWithOneOtherFigure(String key, String value, String finding) {
        ParkParameters planned = Fixtures.parameters("battery.cost=300");
        Plan plan = ReferencePark.of(planned)
                .system()
                .plan(Fixtures.days("days-10.csv").select(0))
                .solve();

        assertThatThrownBy(() -> new Audit(planned.with(key, value).asMap()).check(plan, 0, 0))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(finding);
    }
}
