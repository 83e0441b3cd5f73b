package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EvaluationTest {
    private final Unit load =
            Demand.named("load").carrier(HEAT).power(Series.named("load")).build();
    private final Unit boiler =
            Boiler.named("boiler").efficiency(0.5).capacity(sized(100, 3)).build();
    private final EnergySystem system =
            site(load, boiler, market(GAS, 1)).fuel(GAS, 0.2).build();
    private final ScenarioSet days = ScenarioSet.of(day("mild", 4, 6), day("cold", 8, 16));

    private static Scenario day(String name, double... load) {
        return Scenario.named(name)
                .step(Duration.ofMinutes(30))
                .series("load", load)
                .build();
    }

    @Test
    void dayThatCannotBeServedIsReportedWithItsLeastShortfall() {
        Evaluation result = system.evaluate(Design.of(Map.of("boiler", 10.0)), days);

        assertThat(result.failed()).containsExactly(days.get(1));
        Dispatch cold = result.dispatch(1);
        assertThat(cold.unserved(HEAT)).containsExactly(new double[] {0, 6}, EXACT);
        assertThat(cold.input(load, HEAT)).containsExactly(new double[] {8, 10}, EXACT);
        assertThat(cold.shortfall()).isCloseTo(3, EXACT);
        assertThat(cold.cost()).isCloseTo(18, EXACT);
        assertThat(result.cost()).isCloseTo(30 + (10 + 18) / 2.0, EXACT);
        assertThat(result.unserved()).isCloseTo(1.5, EXACT);
        assertThat(result.emissions()).isCloseTo(0.2 * 14, EXACT);
        assertThat(result.tailCost(0.5)).isCloseTo(30 + 18, EXACT);
        assertThat(result.underWorstCase(Ambiguity.norms(0.5, 1)).cost()).isCloseTo(30 + 2.5 + 13.5, EXACT);
    }

    @Test
    void dayWithAShortfallIsStillOperatedAsCheaplyAsPossible() {
        EnergySystem withBackup =
                system.toBuilder().add(buying(HEAT, 9).limit(2).build()).build();

        Dispatch cold =
                withBackup.evaluate(Design.of(Map.of("boiler", 10.0)), days).dispatch(1);

        assertThat(cold.output("heat market", HEAT)).containsExactly(new double[] {0, 2}, EXACT);
        assertThat(cold.shortfall()).isCloseTo(2, EXACT);
    }

    @Test
    void designOfNothingLeavesAllUnserved() {
        assertThat(system.evaluate(Design.of(Map.of("boiler", 0.0)), days).unserved())
                .isCloseTo(8.5, EXACT);
    }

    @Test
    void pricedLostLoadIsUnservedButNoFailure() {
        Unit soft = Demand.named("load")
                .carrier(HEAT)
                .power(Series.named("load"))
                .lostLoadPrice(50)
                .build();

        Evaluation result = system.toBuilder().replace(soft).build().evaluate(Design.of(Map.of("boiler", 10.0)), days);

        assertThat(result.failed()).isEmpty();
        assertThat(result.dispatch(1).unserved()).isCloseTo(3, EXACT);
        assertThat(result.costs().of(CostKind.LOST_LOAD)).isCloseTo(75, EXACT);
    }

    @Test
    void dayThatNoShortfallMakesOperableHasNoValues() {
        EnergySystem mustRun = system.toBuilder()
                .operatingRule(
                        "must run",
                        rule -> rule.require(
                                "least", rule.flowsOf(boiler).output(HEAT).at(0).atLeast(5)))
                .build();

        Evaluation result = mustRun.evaluate(Design.of(Map.of("boiler", 20.0)), days);

        assertThat(result.failed()).containsExactly(days.get(0));
        assertThat(result.isOperable(0)).isFalse();
        assertThat(result.dispatch(1).isServed()).isTrue();
        assertThatThrownBy(result::cost).isInstanceOf(NoSolutionException.class).hasMessageContaining("\"mild\"");
    }

    @Test
    void designThatDoesNotFitTheSystemIsRefused() {
        Design fits = Design.of(Map.of("boiler", 10.0));

        assertThat(problemsOf(() -> system.evaluate(fits.with("boiler", 101), days)))
                .singleElement()
                .asString()
                .isEqualTo("Unit \"boiler\": the design's capacity is 101, but must be within the system's limits of 0"
                        + " to 100 kW.");
        assertThat(problemsOf(() -> system.evaluate(fits.with("pv", 5), days)))
                .singleElement()
                .asString()
                .contains("\"pv\"");
        assertThat(problemsOf(() -> system.evaluate(Design.of(Map.of()), days)))
                .singleElement()
                .asString()
                .contains("no capacity \"boiler\"");
        assertThat(problemsOf(() -> system.toBuilder().budget(20).build().evaluate(fits, days)))
                .singleElement()
                .asString()
                .contains("\"budget\" by 10");
    }

    @Test
    void flowThatDoesNotExistIsAnErrorNotZeros() {
        Dispatch mild = system.evaluate(Design.of(Map.of("boiler", 20.0)), days).dispatch(0);

        assertThat(problemsOf(() -> mild.output(boiler, GAS)))
                .singleElement()
                .asString()
                .contains("boiler gas INPUT");
    }
}
