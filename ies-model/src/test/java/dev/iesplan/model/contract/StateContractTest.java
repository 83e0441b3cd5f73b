package dev.iesplan.model.contract;

import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import dev.iesplan.model.unit.UnitState;
import java.time.LocalTime;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** A lossless store of 100 kWh, whose balance is written in right and in wrong ways. */
class StateContractTest {
    private static final int STEPS = 4;

    /** Its function is given the level, and returns what the balance takes for the level before each step. */
    private record Tank(BiFunction<Operation, Flow, IntFunction<Expression>> start, boolean isReported)
            implements Unit {
        @Override
        public String name() {
            return "tank";
        }

        @Override
        public Operator size(Sizing sizing) {
            return operation -> {
                Flow charge = operation.flow("charge");
                Flow discharge = operation.flow("discharge");
                Flow level = operation.flow("level", 100);
                Flow gain = charge.minus(discharge).times(operation.scenario().stepHours());
                IntFunction<Expression> before = start.apply(operation, level);
                operation.requireEachStep(
                        "energy", t -> level.at(t).equalTo(before.apply(t).plus(gain.at(t))));
                operation.input(ELECTRICITY, charge);
                operation.output(ELECTRICITY, discharge);
                if (isReported) {
                    operation.level(ELECTRICITY, level);
                }
            };
        }
    }

    private static UnitState stateOf(Flow level) {
        return UnitState.level("charge", level, 0, 100);
    }

    private static UnitContract contractOf(Unit unit) {
        Unit grid = grid("grid", 0).price(Series.daily(1, 1, 4, 4)).build();
        // A second store starts each outage as it should, which must not hide the unit's faults.
        Unit other = store(Capacity.existing(1)).build();
        return UnitContract.of(unit)
                .in(site(unit, grid, other, demand(ELECTRICITY, 10)).build())
                .on(steps(STEPS, 360));
    }

    private static String breachOf(BiFunction<Operation, Flow, IntFunction<Expression>> start) {
        List<String> breaches = problemsOf(contractOf(new Tank(start, false))::verify);
        assertThat(breaches).hasSize(1);
        return breaches.get(0);
    }

    @Test
    void aDeclaredLevelKeepsItAndSoDoesOneThatIsOnlyReported() {
        Expression half = Expression.constant(50);
        List<Unit> tanks = List.of(
                new Tank((operation, level) -> operation.before(stateOf(level))::at, false),
                new Tank(
                        (operation, level) ->
                                operation.before(stateOf(level).startingAt(half).endingAtLeast(half))::at,
                        true),
                new Tank((operation, level) -> level::before, true));

        assertThat(tanks)
                .allSatisfy(tank -> assertThatCode(contractOf(tank)::verify).doesNotThrowAnyException());
    }

    @Test
    void rowsThatIgnoreTheDeclaredStartAreCaught() {
        assertThat(breachOf((operation, level) -> {
                    operation.before(stateOf(level));
                    return level::before;
                }))
                .contains("does not start an outage at the storeLevel");
    }

    @Test
    void aReportedLevelThatWrapsByItselfIsCaught() {
        var tank = new Tank((operation, level) -> t -> level.at(Math.floorMod(t - 1, level.steps())), true);

        assertThat(problemsOf(contractOf(tank)::verify))
                .singleElement()
                .asString()
                .contains("storeLevel");
    }

    @Test
    void aRangeInTheWrongMeasureIsCaught() {
        assertThat(breachOf((operation, level) -> operation.before(UnitState.level("charge", level, 0, 1))::at))
                .contains("\"charge\"", "within its range of 0 to 1");
    }

    @Test
    void aDayThatStartsFullForFreeIsCaught() {
        assertThat(breachOf((operation, level) -> {
                    Flow before = operation.before(stateOf(level));
                    return t -> t == 0 && operation.outage().isEmpty() ? Expression.constant(100) : before.at(t);
                }))
                .contains("need not end a scenario as it began");
    }

    @Test
    void aLevelThatStartsAgainEachMidnightIsCaught() {
        assertThat(breachOf((operation, level) -> {
                    Flow before = operation.before(stateOf(level));
                    return t -> before.at(operation.scenario().timeOf(t).equals(LocalTime.MIDNIGHT) ? 0 : t);
                }))
                .contains("is not carried from step 4 to the next");
    }

    @Test
    void aSettingThatWrapsAroundAnOutageIsCaught() {
        assertThat(breachOf((operation, level) -> {
                    Flow valve = operation.flow("valve", 1);
                    operation.before(UnitState.setting("valve", valve, Expression.ZERO, Expression.constant(1)));
                    operation.requireEachStep(
                            "ramp", t -> valve.at(t).minus(valve.before(t)).atMost(0.5));
                    return operation.before(stateOf(level))::at;
                }))
                .contains("\"valve\" wraps around");
    }
}
