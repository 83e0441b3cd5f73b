package dev.iesplan.model;

import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.COLD;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iesplan.dro.error.CallbackException;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.FuelCell;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Shifting;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputErrorsTest {
    @Test
    void builderReportsAllItsErrorsWithTheirFixes() {
        var store = Storage.named("battery")
                .carrier(ELECTRICITY)
                .capacity(Capacity.upTo(10).costing(5))
                .chargeEfficiency(95)
                .minLevel(0.9)
                .maxLevel(0.5);

        assertThat(problemsOf(store::build))
                .containsExactly(
                        "Storage \"battery\": capacity has a price but no life. Add lasting(years), or forHorizon() if the price is for one scenario's length.",
                        "Storage \"battery\": chargeEfficiency is 95, but must be in (0, 1]. If that is a percentage, write 0.95.",
                        "Storage \"battery\": dischargeEfficiency is not set, and has no default.",
                        "Storage \"battery\": minLevel is 0.9, but must be at most maxLevel, 0.5.");
    }

    @Test
    void planReportsTheErrorsOfAllUnitsAndScenariosAtOnce() {
        var days = ScenarioSet.of(
                Scenario.named("Monday")
                        .step(Duration.ofHours(1))
                        .series("load", 1, 2)
                        .build(),
                Scenario.named("Tuesday")
                        .step(Duration.ofHours(1))
                        .series("load", 1, -2)
                        .build());
        Unit pv = Pv.named("pv")
                .availability(Series.named("sun"))
                .capacity(sized(1, 1))
                .build();
        Unit load = Demand.named("load")
                .carrier(ELECTRICITY)
                .power(Series.named("load"))
                .build();

        assertThat(problemsOf(() -> solve(days, pv, load, market(ELECTRICITY, 1, 2, 3), demand(COLD, 5))))
                .satisfiesExactly(
                        missing ->
                                assertThat(missing).contains("\"pv\"", "availability", "no series \"sun\"", "[load]"),
                        length -> assertThat(length).contains("\"electricity market\"", "price", "3 values", "2 steps"),
                        value -> assertThat(value).contains("\"load\"", "-2 in step 2 of scenario \"Tuesday\""),
                        supply -> assertThat(supply).contains("\"cold demand\"", "nothing supplies cold"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, -1, Double.NEGATIVE_INFINITY})
    void badNumbersAreRefusedAtTheDoor(double bad) {
        Capacity some = Capacity.existing(1);
        List<Runnable> calls = List.of(
                () -> store(Capacity.fixed(bad)).build(),
                () -> store(sized(1, bad)).build(),
                () -> store(sized(1, 1).inModulesOf(bad)).build(),
                () -> store(sized(1, 1).lasting(bad)).build(),
                () -> store(sized(1, 1).maintenance(bad)).build(),
                () -> store(some).rate(bad).build(),
                () -> store(some).loss(bad).build(),
                () -> store(some).startingAt(bad).build(),
                () -> Boiler.named("b").capacity(some).efficiency(bad).build(),
                () -> Boiler.named("b").capacity(some).efficiency(1).ramp(bad).build(),
                () -> Boiler.named("b")
                        .capacity(some)
                        .efficiency(1)
                        .minLoad(bad)
                        .build(),
                () -> Boiler.named("b")
                        .capacity(some)
                        .efficiency(1)
                        .partLoad(bad, 1)
                        .build(),
                () -> Chp.named("c")
                        .capacity(some)
                        .electricEfficiency(bad)
                        .heatEfficiency(0.3)
                        .build(),
                () -> FuelCell.named("f")
                        .capacity(some)
                        .efficiency(1)
                        .heatRatio(bad, 1)
                        .build(),
                () -> buying(HEAT, 1).limit(bad).build(),
                () -> demand(HEAT, 1, bad),
                () -> Shifting.builder().share(bad).price(1).build(),
                () -> site(demand(HEAT, 1)).discountRate(bad).build(),
                () -> Design.of(Map.of("pv", bad)));

        assertThat(calls).allSatisfy(call -> assertThat(problemsOf(call)).hasSize(1));
    }

    @Test
    void namesAreUniqueAndNotTheSystemsOwn() {
        var site = site(demand(HEAT, 1), demand(HEAT, 2))
                .operatingRule("carbon", rule -> {})
                .discountRate(8);

        assertThat(problemsOf(site::build))
                .satisfiesExactly(
                        twice -> assertThat(twice).contains("\"heat demand\" is there twice"),
                        reserved -> assertThat(reserved).contains("\"carbon\" is the system's own"),
                        rate -> assertThat(rate).contains("discountRate is 8", "write 0.08"));
    }

    @Test
    void capacityThatLastsNeedsADiscountRate() {
        Unit store = store(Capacity.upTo(1).costing(1).lasting(10)).build();

        assertThat(problemsOf(() -> solve(hours(1), store)))
                .singleElement()
                .asString()
                .contains("\"store\"", "discountRate");
    }

    @Test
    void sizeWithoutAPriceIsNotTakenAsFree() {
        assertThat(problemsOf(() -> store(Capacity.upTo(5)).build()))
                .singleElement()
                .asString()
                .contains("has no price");
    }

    @Test
    void integerOptionsAskForALimitRatherThanGuessOne() {
        Unit boiler = Boiler.named("boiler")
                .efficiency(1)
                .minLoad(0.5)
                .capacity(Capacity.unlimited().costing(0))
                .build();

        assertThat(problemsOf(() -> solve(hours(1), boiler)))
                .singleElement()
                .asString()
                .contains("no upper limit");
        assertThat(problemsOf(() ->
                        store(Capacity.unlimited().oneOffCost(1).forHorizon()).build()))
                .singleElement()
                .asString()
                .contains("needs an upper limit");
    }

    @Test
    void ruleOnAUnitOutsideTheSystemNamesIt() {
        var site = site(market(HEAT, 1)).operatingRule("mine", rule -> rule.flowsOf(demand(HEAT, 1)));

        assertThat(problemsOf(() -> solve(hours(1), site)))
                .singleElement()
                .asString()
                .contains("\"mine\"", "\"heat demand\", which is not in the system");
    }

    @Test
    void unitsThatReferToEachOtherAreRefused() {
        record Follower(String name, String leader) implements Unit {
            @Override
            public Operator size(Sizing sizing) {
                return operation -> operation.flowsOf(new Follower(/* name= */ leader, /* leader= */ name));
            }
        }

        assertThat(problemsOf(() -> solve(hours(1), new Follower("a", "b"), new Follower("b", "a"))))
                .singleElement()
                .asString()
                .contains("[a, b]", "circle");
    }

    @Test
    void bugInARuleArrivesWithItsCauseAndScenario() {
        var bug = new IllegalStateException("bug");
        var site = site(market(HEAT, 1)).operatingRule("mine", rule -> {
            throw bug;
        });

        assertThatThrownBy(() -> solve(hours(1), site))
                .isInstanceOf(CallbackException.class)
                .hasMessageContainingAll("\"mine\"", "\"day\"")
                .hasCause(bug);
    }

    @Test
    void unitThatCanNeverRunIsWarnedOf() {
        Unit boiler =
                Boiler.named("boiler").efficiency(1).capacity(sized(10, 1)).build();

        Plan plan = solve(hours(1), demand(HEAT, 1), market(HEAT, 5), boiler);

        assertThat(plan.warnings()).containsExactly("Unit \"boiler\": it takes gas, but nothing supplies that.");
    }
}
