package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.COLD;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.AbsorptionChiller;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.ElectricBoiler;
import dev.iesplan.model.equipment.ElectricChiller;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Vent;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosisTest {
    private static Diagnosis whyInfeasible(Plan plan) {
        assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
        return plan.diagnosis().orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 60})
    void supplyLimitNamesCarrierScenarioStepAndShortfall(int minutes) {
        Plan plan = solve(
                steps(2, minutes),
                demand(ELECTRICITY, 80, 120),
                buying(ELECTRICITY, 1).limit(100).build());

        Diagnosis why = whyInfeasible(plan);
        assertThat(why.message()).contains("electricity is short by 20 kW in scenario \"day\", step 2");
        assertThat(why.bindingLimits()).containsExactly("electricity market.purchaseLimit");
        assertThat(why.imbalances()).singleElement().satisfies(imbalance -> {
            assertThat(imbalance.carrier()).isEqualTo(ELECTRICITY);
            assertThat(imbalance.step()).isEqualTo(1);
            assertThat(imbalance.amount()).isCloseTo(20, EXACT);
        });
        List<Runnable> reads =
                List.of(plan::cost, plan::costs, plan::design, plan::capacities, plan::dispatches, plan::emissions);
        assertThat(reads)
                .allSatisfy(read -> assertThatThrownBy(read::run)
                        .isInstanceOf(NoSolutionException.class)
                        .hasMessageContaining("short by 20"));
    }

    @Test
    void onlyTheCapacitiesThatWouldHelpAreNamed() {
        Unit chiller = ElectricChiller.named("chiller")
                .efficiency(4)
                .capacity(sized(30, 1))
                .build();
        Unit spare = AbsorptionChiller.named("spare")
                .efficiency(1)
                .capacity(sized(0, 1))
                .build();
        Unit boiler = ElectricBoiler.named("boiler")
                .efficiency(1)
                .capacity(Capacity.existing(50))
                .build();

        Diagnosis why = whyInfeasible(
                solve(hours(1), demand(COLD, 40), demand(HEAT, 5), market(ELECTRICITY, 1), chiller, spare, boiler));

        assertThat(why.bindingLimits()).containsExactly("chiller", "spare");
        assertThat(why.message()).contains("cold is short by 10 kW", "\"chiller\" at 30 kW");
    }

    @Test
    void capacityOfAUnitThatSwitchesIsNamedToo() {
        for (Capacity capacity : List.of(sized(30, 1), sized(30, 1).inModulesOf(10), Capacity.existing(30))) {
            Unit boiler = Boiler.named("boiler")
                    .efficiency(1)
                    .partLoad(0.3, 0.8)
                    .partLoad(0.6, 0.9)
                    .capacity(capacity)
                    .build();

            Diagnosis why = whyInfeasible(solve(hours(1), demand(HEAT, 40), market(GAS, 1), boiler));

            assertThat(why.bindingLimits()).containsExactly("boiler");
        }
    }

    @Test
    void everyFailingScenarioIsListedWhateverItsWeight() {
        List<Scenario> days = IntStream.of(90, 130, 110)
                .mapToObj(load -> Scenario.named("peak " + load)
                        .step(Duration.ofHours(1))
                        .series("load", load)
                        .build())
                .toList();
        Unit load =
                Demand.named("load").carrier(HEAT).power(Series.named("load")).build();

        Diagnosis why = whyInfeasible(solve(
                ScenarioSet.weighted(days, 0.5, 0, 0.5),
                load,
                buying(HEAT, 1).limit(100).build()));

        assertThat(why.imbalances()).extracting(Imbalance::scenario).containsExactly("peak 130", "peak 110");
    }

    @Test
    void budgetThatIsTooSmallIsNamed() {
        Unit unit =
                Converter.named("unit").output(HEAT, 1).capacity(sized(100, 10)).build();

        Diagnosis why =
                whyInfeasible(solve(hours(1), site(demand(HEAT, 10), unit).budget(70)));

        assertThat(why.bindingLimits()).containsExactly("budget");
        assertThat(why.message()).contains("short by 3 kW");
    }

    @Test
    void rulesThatNoSizeMeetsAreNamed() {
        Unit unit = Converter.named("unit")
                .output(HEAT, 1)
                .capacity(sized(100, 10).atLeast(8))
                .build();

        Diagnosis why =
                whyInfeasible(solve(hours(1), site(demand(HEAT, 1), unit).budget(70)));

        assertThat(why.message()).contains("[budget]", "whatever the scenario");
    }

    @Test
    void emissionCapThatIsTooLowIsNamed() {
        Diagnosis why = whyInfeasible(solve(
                hours(1),
                site(demand(HEAT, 10), buying(HEAT, 1).emission(1).build()).emissionCap(6)));

        assertThat(why.bindingLimits()).containsExactly("emission cap");
    }

    @Test
    void heatWithNowhereToGoPointsToAVent() {
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.4)
                .heatEfficiency(0.4)
                .capacity(sized(100, 1))
                .build();

        Diagnosis why = whyInfeasible(solve(hours(1), demand(ELECTRICITY, 10), market(GAS, 1), chp));

        assertThat(why.message()).contains("it makes heat, but nothing takes that. Add a Vent");
    }

    @Test
    void forcedOutputIsASurplus() {
        Unit supply = market(HEAT, 1);
        var site = site(demand(HEAT, 10, 3), supply)
                .operatingRule(
                        "take or pay",
                        rule -> rule.requireEachStep(
                                "least",
                                t -> rule.flowsOf(supply).output(HEAT).at(t).atLeast(8)));

        Diagnosis why = whyInfeasible(solve(hours(2), site));

        assertThat(why.message()).contains("heat is in surplus by 5 kW", "step 2");
        assertThat(why.bindingLimits()).containsExactly("take or pay.least");
    }

    @Test
    void rowThatNoSupplyCouldMeetIsNamed() {
        Unit store = store(Capacity.existing(100))
                .rate(0.1)
                .startingAt(0)
                .endingAtLeast(0.5)
                .build();

        Diagnosis why = whyInfeasible(solve(hours(2), market(ELECTRICITY, 1), store));

        assertThat(why.message()).contains("cannot be operated", "\"store.");
    }

    @Test
    void unboundedModelNamesTheFlow() {
        Plan plan = solve(hours(2), market(HEAT, 1, -1), Vent.of(HEAT));

        assertThat(plan.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(plan.isFeasible()).isFalse();
        assertThat(plan.diagnosis().orElseThrow().message())
                .containsAnyOf("heat market.purchase[2]", "heat vent.vented[2]")
                .containsOnlyOnce("Give ");
    }

    @Test
    void unboundedSizeIsNamed() {
        Unit pv = Pv.named("pv")
                .availability(1)
                .capacity(Capacity.unlimited().costing(1).forHorizon())
                .build();

        Plan plan = solve(hours(1), pv, buying(ELECTRICITY, 3).exportPrice(2).build());

        assertThat(plan.status()).isEqualTo(Status.UNBOUNDED);
        assertThat(plan.diagnosis().orElseThrow().message()).containsAnyOf("pv", "export");
    }

    @Test
    void minimumLoadThatKeepsAUnitOffIsNamed() {
        for (Capacity capacity : List.of(sized(100, 1), Capacity.existing(50))) {
            Unit boiler = Boiler.named("boiler")
                    .efficiency(1)
                    .minLoad(0.5)
                    .capacity(capacity)
                    .build();

            Diagnosis why = whyInfeasible(solve(hours(2), demand(HEAT, 5, 50), market(GAS, 1), boiler));

            assertThat(why.bindingLimits()).containsExactly("boiler.minLoad");
            assertThat(why.message()).contains("heat is short by 5 kW", "the minimum load of \"boiler\"");
        }
    }

    @Test
    void everyCarrierThatTheLimitsHoldBackIsNamed() {
        Diagnosis why = whyInfeasible(solve(
                hours(1),
                demand(COLD, 40),
                demand(HEAT, 5),
                buying(COLD, 1).limit(1).build(),
                buying(HEAT, 1).limit(1).build()));

        assertThat(why.message())
                .contains("cold is short by 39 kW", "also fails to balance heat", "heat market.purchaseLimit");
    }
}
