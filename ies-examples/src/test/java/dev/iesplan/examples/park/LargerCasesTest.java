package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.io.read.HistoryFiles;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.ScenarioSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected costs come from a separate implementation, whose stores may charge and discharge at once. */
class LargerCasesTest {
    @ParameterizedTest(name = "[{0}]")
    @CsvSource({"'', 40515.80", "lostLoad.price=200 grid.quota=0.45 chp.quota=0.4, 38421.97"})
    void onFiftyDaysTheBoundsBracketACostKnownToOneInTenThousand(String overrides, double expected) {
        ParkParameters parameters = Fixtures.parameters(overrides);

        Plan plan = ReferencePark.of(parameters)
                .system()
                .plan(Fixtures.days("days-50.csv"))
                .radii(0.2, 0.01)
                .solve();

        assertOptimumCanLieBetween(plan, expected * (1 - 1e-4), expected + 0.01);
        new Audit(parameters.asMap()).check(plan, 0.2, 0.01);
    }

    @Test
    void fiftyLinearDaysReachTheirCostToOneInAMillion() {
        Plan plan = ReferencePark.allowingSimultaneousStorage(Fixtures.parameters("curtail.share=0 carbon.reward=0"))
                .system()
                .plan(Fixtures.days("days-50.csv"))
                .radii(0.2, 0.01)
                .solve();

        assertThat(plan.gap()).as("the default gap without integers").isLessThanOrEqualTo(1e-6);
        assertThat(plan.cost()).isCloseTo(40739.55, withinPercentage(1.2e-4));
    }

    @Test
    @EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
    void theCampusYearWithLostLoadLiesWithinItsKnownBounds() {
        ScenarioSet year = HistoryFiles.read(Fixtures.campus()).history().days();
        ParkParameters parameters = Fixtures.parameters("lostLoad.price=200");

        Plan plan = ReferencePark.of(parameters)
                .system()
                .plan(year)
                .radii(0.2, 0.00136986)
                .solve();

        assertOptimumCanLieBetween(plan, 36682.4, 36697.8);
        new Audit(parameters.asMap()).check(plan, 0.2, 0.00136986);
    }

    @Test
    @EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
    void theDefaultCampusPlanServesEveryDayOnTheDecomposedPath() {
        ScenarioSet year = HistoryFiles.read(Fixtures.campus()).history().days();

        Plan plan = ReferencePark.of(ParkParameters.defaults())
                .system()
                .plan(year.groupedInto(10))
                .solve();

        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.method()).isEqualTo(Method.DECOMPOSED);
        assertThat(plan.gap()).isLessThanOrEqualTo(1e-3);
        assertThat(plan.dispatches()).hasSize(365);
        new Audit(ParkParameters.defaults().asMap())
                .check(plan, 10 / 730.0 * Math.log(20 / 0.5), 1 / 730.0 * Math.log(20 / 0.01));
        assertThat(plan.evaluate(year).failed()).isEmpty();
    }

    private static void assertOptimumCanLieBetween(Plan plan, double least, double most) {
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.gap()).isLessThanOrEqualTo(1e-3);
        assertThat(plan.lowerBound()).isLessThanOrEqualTo(most);
        assertThat(plan.cost()).isGreaterThanOrEqualTo(least);
    }
}
