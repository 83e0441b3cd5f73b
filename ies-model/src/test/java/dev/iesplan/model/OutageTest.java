package dev.iesplan.model;

import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutageTest {
    private static final Unit GRID = market(ELECTRICITY, 1);
    private static final Unit LOAD = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("load"))
            .build();

    private static History history(double... daily) {
        return History.builder()
                .start(LocalDate.of(2021, 3, 1))
                .step(Duration.ofDays(1))
                .series("load", daily)
                .build();
    }

    private static Outage.Builder blackout() {
        return Outage.named("blackout")
                .lasting(Duration.ofDays(2))
                .without(GRID)
                .serving(0.6, LOAD)
                .storeLevel(0.5);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theHardestTwoDaysSizeTheStoreAndCarryNoWeight(boolean linked) {
        History history = history(1, 5, 1, 4, 4, 1);
        EnergySystem site = site(
                        GRID,
                        LOAD,
                        demand(HEAT, 0),
                        market(HEAT, 1),
                        store(sized(1000, linked ? 6 : 1)).build())
                .build();

        Plan plan = site.plan(linked ? history.periodsOf(6).linkedDays() : history.days())
                .robust()
                .ridingThrough(blackout().build())
                .solve();

        // 60 % of 8 × 24 kWh from a half-full store. Linked, the store also spreads the dearest day over all six.
        assertThat(plan.capacity("store")).isCloseTo(230.4, within(0.3));
        assertThat(plan.cost()).isCloseTo(230.4 + (linked ? 64 : 120), within(0.4));
        assertThat(plan.dispatches()).hasSize(6);
        assertThat(plan.outages()).singleElement().satisfies(hardest -> {
            assertThat(hardest.scenario().date()).contains(LocalDate.of(2021, 3, 4));
            assertThat(hardest.margin()).isLessThan(0.01);
        });
    }

    @Test
    void oneThatStartsOnTheLastDayGoesOnWithTheFirst() {
        Plan plan = site(GRID, LOAD, store(Capacity.existing(576)).build())
                .build()
                .plan(history(5, 1, 1, 5).days())
                .ridingThrough(blackout().build())
                .solve();

        assertThat(plan.outages().get(0).scenario().name()).isEqualTo("blackout from 2021-03-04 00:00");
        assertThat(plan.outages().get(0).margin()).isCloseTo(1, within(1e-3));
    }

    @Test
    void itMayStartAtAnyStepAndCountsTowardNoCap() {
        History history = History.builder()
                .start(LocalDate.of(2021, 3, 1))
                .step(Duration.ofHours(12))
                .series("load", 1, 3, 2, 1)
                .build();
        Unit engine = Converter.named("engine")
                .output(ELECTRICITY, 1)
                .emission(1)
                .capacity(sized(100, 1))
                .build();
        Outage evening = blackout()
                .lasting(Duration.ofHours(12))
                .startingAt(LocalTime.NOON)
                .serving(1, LOAD)
                .build();

        Plan plan = site(GRID, LOAD, engine, Target.emissions(0, YEAR))
                .emissionCap(0)
                .build()
                .plan(history.days())
                .ridingThrough(evening)
                .solve();

        assertCost(plan, 3 + 42);
    }

    @Test
    void oneThatCannotBeRiddenThroughIsDiagnosed() {
        Plan plan = site(GRID, LOAD, store(sized(10, 1)).build())
                .build()
                .plan(history(1, 1, 9, 9).days())
                .ridingThrough(blackout().build())
                .solve();

        assertThat(plan.diagnosis().orElseThrow().message()).contains("blackout from", "the capacity \"store\"");
    }

    @Test
    void badOutagesAreRefused() {
        Planner planner = site(GRID, LOAD).build().plan(history(1, 1).days());

        assertThat(problemsOf(() -> Outage.named("x").serving(60, LOAD).build()))
                .hasSize(4)
                .anyMatch(problem -> problem.contains("write 0.6"));
        assertThat(problemsOf(() -> planner.ridingThrough(
                                blackout().lasting(Duration.ofHours(30)).build())
                        .solve()))
                .singleElement()
                .asString()
                .contains("whole steps");
        assertThat(problemsOf(() -> planner.ridingThrough(
                                blackout().without(market(GAS, 1)).build())
                        .solve()))
                .singleElement()
                .asString()
                .contains("not in the system");
        assertThat(problemsOf(
                        () -> planner.ridingThrough(blackout().serving(1, GRID).build())
                                .solve()))
                .singleElement()
                .asString()
                .contains("also without it");
        Unit other = Sites.buying(HEAT, 1).build();
        assertThat(problemsOf(() -> planner.solve().system().toBuilder()
                        .add(other)
                        .build()
                        .plan(planner.scenarios())
                        .ridingThrough(blackout().serving(1, other).build())
                        .solve()))
                .singleElement()
                .asString()
                .contains("no demand");
    }
}
