package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
    private static final Unit LOAD =
            Demand.named("load").carrier(HEAT).power(Series.named("load")).build();
    private static final Unit SUPPLY =
            Converter.named("supply").output(HEAT, 1).capacity(sized(1000, 1)).build();

    private static List<Scenario> days(double... loads) {
        return IntStream.range(0, loads.length)
                .mapToObj(i -> Scenario.named("day " + (i + 1))
                        .step(Duration.ofHours(1))
                        .series("load", loads[i])
                        .build())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"SHARED_RECOURSE, 0.01", "DECOMPOSED, 0.01", "DECOMPOSED, 0"})
    void rareScenarioIsServed(Method method, double weight) {
        Plan plan = site(LOAD, SUPPLY)
                .build()
                .plan(ScenarioSet.weighted(days(10, 30), 1 - weight, weight))
                .options(SolveOptions.defaults().method(method))
                .solve();

        assertCost(plan, 30);
    }

    @Test
    void groupedPlanServesTheJointPeakThatTypicalOnesMissAndReport() {
        List<Scenario> days = Stream.of(new double[] {10, 0}, new double[] {0, 10}, new double[] {7, 7})
                .map(peak -> Scenario.named(Arrays.toString(peak))
                        .step(Duration.ofHours(1))
                        .series("load", peak[0])
                        .series("other", peak[1])
                        .build())
                .toList();
        var site = site(
                LOAD,
                Demand.named("other").carrier(HEAT).power(Series.named("other")).build(),
                SUPPLY);

        Plan grouped = solve(ScenarioSet.of(days).groupedInto(2), site);
        Plan typical = solve(ScenarioSet.of(days).typical(2), site);

        assertThat(grouped.capacity(SUPPLY)).isCloseTo(14, EXACT);
        assertThat(grouped.check()).isEmpty();
        assertThat(typical.capacity(SUPPLY)).isCloseTo(12, EXACT);
        assertThat(typical.check().orElseThrow().failed()).containsExactly(days.get(2));
        assertThat(typical.warnings()).singleElement().asString().contains("cannot serve 1 of the 3");
    }

    @Test
    void radiiMoveTheWeightsOfGroupsNotOfTheirMembers() {
        Planner planner = site(LOAD, market(HEAT, 1))
                .build()
                .plan(ScenarioSet.of(days(10, 12, 30, 36)).groupedInto(2));

        Plan plan = planner.radii(1, 0.1).solve();

        assertCost(plan, 0.4 * 11 + 0.6 * 33);
        assertThat(plan.worstCase().probabilities()).containsExactly(new double[] {0.2, 0.2, 0.3, 0.3}, EXACT);
        assertThat(plan.worstCase().groupProbabilities()).containsExactly(new double[] {0.4, 0.6}, EXACT);
        assertThat(plan.nominal().cost()).isCloseTo(22, EXACT);
        assertCost(planner.stochastic().solve(), 22);
        assertCost(planner.robust().solve(), 33);
    }

    @Test
    void defaultRadiiComeFromTheDaysAndTheClusters() {
        ScenarioSet year = ScenarioSet.of(
                days(IntStream.range(0, 365).mapToDouble(day -> day % 12).toArray()));
        EnergySystem system = site(LOAD, market(HEAT, 1)).build();

        for (ScenarioSet scenarios : List.of(year.groupedInto(12), year.typical(12))) {
            Radii radii = system.plan(scenarios).solve().radii().orElseThrow();
            assertThat(radii.theta1()).isCloseTo(0.0636362, within(1e-7));
            assertThat(radii.thetaInf()).isCloseTo(0.0106620, within(1e-7));
        }
    }

    @Test
    void ungroupedScenariosAreStochasticAndRefuseConfidenceLevels() {
        Planner planner = site(LOAD, market(HEAT, 1)).build().plan(ScenarioSet.of(days(10, 20, 30, 40)));

        assertCost(planner.solve(), 25);
        assertCost(planner.within(Ambiguity.cvar(0.6)).solve(), 36.25);
        assertThat(problemsOf(() -> planner.confidence(0.5, 0.99)))
                .singleElement()
                .asString()
                .contains("give the radii");
        assertThat(planner.radii(0.5, 1).dro().solve().cost()).isCloseTo(32.5, EXACT);
    }

    @Test
    void scenariosOfOneLengthMayHaveDifferentSteps() {
        var scenarios = ScenarioSet.of(
                Scenario.named("coarse")
                        .step(Duration.ofHours(2))
                        .series("load", 10)
                        .build(),
                Scenario.named("fine")
                        .step(Duration.ofMinutes(30))
                        .series("load", 4, 4, 4, 4)
                        .build());

        assertCost(solve(scenarios, LOAD, market(HEAT, 1)), (20 + 8) / 2.0);
    }
}
