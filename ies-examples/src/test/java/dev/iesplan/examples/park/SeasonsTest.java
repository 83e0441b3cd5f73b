package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.io.read.HistoryFiles;
import dev.iesplan.io.read.ParameterFile;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.ScenarioSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The park over periods that are cut into blocks, against costs from an independent formulation of the whole. */
class SeasonsTest {
    private static final SolveOptions DAY_BLOCKS =
            SolveOptions.defaults().gap(5e-5).blockSteps(24);
    private static final ParkParameters SEASONAL = ParkParameters.defaults()
            .with(ParameterFile.read(Fixtures.file("seasonal.properties")).parameters());
    private static final ParkParameters LINEAR =
            SEASONAL.with("curtail.share", 0).with("carbon.reward", 0);

    @ParameterizedTest
    @CsvSource({
        "1, 0.2, 0.05, '', 38968.25",
        "10, 0, 0, '', 37818.58",
        "5, 0.4, 0.2, '', 38045.88",
        "10, 0, 0, emissionCap=11000, 38154.45"
    })
    void periodsCostTheSameInBlocksOfOneDay(int days, double theta1, double thetaInf, String changes, double cost) {
        ScenarioSet periods =
                HistoryFiles.read(Fixtures.file("days-10.csv")).history().periodsOf(days);

        Plan plan = planner(Fixtures.parameters(changes), periods)
                .radii(theta1, thetaInf)
                .options(DAY_BLOCKS)
                .solve();

        assertOptimum(plan, cost * days, 1e-4);
    }

    @Test
    void aCapThatIsTooLowIsFoundInBlocksToo() {
        ScenarioSet period =
                HistoryFiles.read(Fixtures.file("days-10.csv")).history().periodsOf(10);

        Plan plan = planner(Fixtures.parameters("emissionCap=100"), period)
                .options(DAY_BLOCKS)
                .solve();

        assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(plan.diagnosis().orElseThrow().message()).contains("emission cap");
    }

    @Test
    void storesJoinAcrossTheEdgesOfFiftyBlocks() {
        ScenarioSet period =
                HistoryFiles.read(Fixtures.file("days-50.csv")).history().periodsOf(50);

        Plan plan = planner(LINEAR, period).options(DAY_BLOCKS).solve();

        assertOptimum(plan, 31_893.92 * 50, 1e-4);
        new Audit(LINEAR.asMap()).checkPeriod(plan);
    }

    @Test
    @EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
    void theCampusYearKeepsHydrogenForTheWinter() {
        Plan plan = planner(
                        LINEAR, HistoryFiles.read(Fixtures.campus()).history().years())
                .gap(1e-5)
                .solve();

        assertOptimum(plan, 29_962.33 * 365, 2e-5);
        assertThat(plan.capacity("hydrogenTank")).isCloseTo(2.08e6, withinPercentage(2));
        new Audit(LINEAR.asMap()).checkPeriod(plan);
    }

    @Test
    @EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
    void theCampusYearWithIntegersAndGroupedDaysPassesTheAudit() {
        ScenarioSet days = HistoryFiles.read(Fixtures.campus())
                .history()
                .years()
                .linkedDays()
                .groupedInto(10);

        Plan plan = planner(SEASONAL, days).solve();

        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.cost())
                .isGreaterThan(plan.nominal().cost())
                .isCloseTo(plan.costs().total(), within(0.01));
        new Audit(SEASONAL.asMap()).checkPeriod(plan);
    }

    private static Planner planner(ParkParameters parameters, ScenarioSet scenarios) {
        return ReferencePark.of(parameters).settledOver(scenarios).system().plan(scenarios);
    }

    private static void assertOptimum(Plan plan, double cost, double share) {
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.cost()).isCloseTo(cost, within(share * cost));
        assertThat(plan.lowerBound()).isLessThan(cost * (1 + 2e-7));
    }
}
