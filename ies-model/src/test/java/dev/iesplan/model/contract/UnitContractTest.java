package dev.iesplan.model.contract;

import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Shifting;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class UnitContractTest {
    private static final Capacity SOME = sized(100, 0.1);

    /** A source of heat that does one more thing, which may be wrong. */
    private record Source(Consumer<Operation> extra) implements Unit {
        @Override
        public String name() {
            return "source";
        }

        @Override
        public Operator size(Sizing sizing) {
            Size size = sizing.capacity(SOME, "kW");
            return operation -> {
                operation.output(HEAT, operation.flow("heat", size));
                extra.accept(operation);
            };
        }
    }

    private static UnitContract contractOf(Unit unit) {
        var system = site(
                unit,
                demand(HEAT, 10, 20),
                market(HEAT, 3, 9),
                demand(ELECTRICITY, 5),
                market(ELECTRICITY, 1, 4),
                market(GAS, 0.1));
        return UnitContract.of(unit).in(system.build()).on(hours(2));
    }

    private static String breachOf(Unit unit) {
        List<String> breaches = problemsOf(contractOf(unit)::verify);
        assertThat(breaches).hasSize(1);
        return breaches.get(0);
    }

    @Test
    void builtInUnitsKeepIt() {
        var shift = Shifting.builder().share(0.5).price(0.1).build();
        List<Unit> units = List.of(
                new Source(operation -> {}),
                Chp.named("chp")
                        .electricEfficiency(0.3)
                        .heatEfficiency(0.5)
                        .extraction(0.2)
                        .om(0.1)
                        .capacity(SOME)
                        .build(),
                Boiler.named("boiler")
                        .efficiency(0.9)
                        .minLoad(0.4)
                        .startCost(1)
                        .capacity(SOME)
                        .build(),
                Pv.named("pv")
                        .availability(Series.profile(0.2, 1))
                        .capacity(SOME)
                        .build(),
                store(SOME).minLevel(0.1).reserve(0.2).startingAt(0.5).build(),
                store(SOME).rate(0.5).chargeEfficiency(0.9).wear(0.1).build(),
                Market.named("main").carrier(HEAT).price(1).contractCharge(100).build(),
                Demand.named("flexible").carrier(HEAT).power(4).shifting(shift).build());

        assertThat(units).allSatisfy(unit -> contractOf(unit).verify());
    }

    @Test
    void selfDischargeNeedsAWiderStepTolerance() {
        UnitContract contract = contractOf(store(SOME).loss(0.2).build());

        assertThat(problemsOf(contract::verify)).singleElement().asString().contains("stepTolerance");
        assertThatCode(contract.stepTolerance(0.01)::verify).doesNotThrowAnyException();
    }

    @Test
    void powerTakenForEnergyIsCaught() {
        Unit self = new Source(operation -> {});
        Unit unit = new Source(operation -> {
            Flow heat = operation.flowsOf(self).output(HEAT);
            operation.cost(Expression.sum(heat.steps(), heat::at));
        });

        assertThat(breachOf(unit)).contains("at half the step the cost is");
    }

    @Test
    void fixedNumberOfStepsIsCaught() {
        assertThat(breachOf(new Source(operation -> operation.emit(Flow.of(operation.scenario(), new double[2])))))
                .contains("fails at half the step");
    }

    @Test
    void stateIsCaught() {
        var calls = new AtomicInteger();

        assertThat(breachOf(new Source(operation -> operation.variable("x", 0, calls.incrementAndGet()))))
                .contains("different models");
    }

    @Test
    void negativeFlowIsCaught() {
        assertThat(breachOf(new Source(operation ->
                        operation.output(ELECTRICITY, Flow.of(operation.scenario(), t -> Expression.constant(-1))))))
                .contains("electricity OUTPUT is -1");
    }

    @Test
    void sizeKeptInAFieldIsCaught() {
        var unit = new Unit() {
            private Size size;

            @Override
            public String name() {
                return "forgetful";
            }

            @Override
            public Operator size(Sizing sizing) {
                size = sizing.capacity(SOME, "kW");
                return operation -> operation.output(HEAT, operation.flow("heat", size));
            }
        };

        assertThat(breachOf(unit)).contains("kept a Size in a field");
    }

    @Test
    void rowOnTheLimitInsteadOfTheSizeIsCaught() {
        var unit = new Unit() {
            @Override
            public String name() {
                return "free rider";
            }

            @Override
            public Operator size(Sizing sizing) {
                Size size = sizing.capacity(SOME, "kW");
                return operation -> operation.output(HEAT, operation.flow("heat", size.upper()));
            }
        };

        assertThat(breachOf(unit)).contains("Size.total()");
    }

    @Test
    void idleUnitProvesNothing() {
        assertThat(breachOf(store(sized(100, 1000)).build())).contains("nothing flows");
    }
}
