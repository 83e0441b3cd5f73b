package dev.iesplan.model.contract.internal;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.DryModel;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.UnitAccount;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import dev.iesplan.model.unit.UnitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks how a unit carries its states from step to step. It looks at the rows that are written, since a comparison of costs
 * could not tell the unit's faults from what the rest of the system does in a longer period.
 */
final class StateChecks {
    private static final String FIX = " Write its rows on what Operation.before returns.";
    private static final double NOISE = 1e-5;

    /** With fewer steps, the last one would follow the first even where nothing wraps around. */
    private static final int FEWEST_STEPS = 3;

    private final String unit;
    private final EnergySystem system;
    private final Scenario scenario;
    private final Validation breaches;
    private final Written ordinary;

    /** One scenario's rows, and what the unit has declared in it. */
    private record Written(List<Constraint> rows, UnitAccount account) {
        /** Leaves out states without a variable, such as that of a store which is not built. */
        List<UnitState> states() {
            return account.states().stream()
                    .filter(state -> Terms.hasVariable(state.values().at(0)))
                    .toList();
        }

        Stream<Constraint> rowsOn(Flow values, int... steps) {
            return rows.stream().filter(row -> Arrays.stream(steps).allMatch(t -> holds(row, values, t)));
        }

        /** The rows of the first step of each level. One that is reported counts only if none is declared. */
        List<List<String>> starts() {
            List<Flow> declared = states().stream()
                    .filter(UnitState::isLevel)
                    .map(UnitState::values)
                    .toList();
            Stream<Flow> reported = Stream.ofNullable(account.reportedLevel()).map(UnitAccount.Gauge::values);
            return (declared.isEmpty() ? reported : declared.stream())
                    .map(level -> rowsOn(level, 0).map(Constraint::toString).toList())
                    .filter(first -> !first.isEmpty())
                    .toList();
        }
    }

    /** An outage must name some units, and these change nothing. */
    private record StandIn(String name, Carrier carrier) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return operation ->
                    operation.unserved(carrier, new double[operation.scenario().steps()]);
        }
    }

    StateChecks(String unit, EnergySystem system, Scenario scenario, Validation breaches) {
        this.unit = unit;
        this.system = system;
        this.scenario = scenario;
        this.breaches = breaches;
        this.ordinary = written(system.plan(ScenarioSet.of(scenario)).dro().problem(), scenario);
    }

    /** The plan is solved only if the unit declares a state. */
    void checkRanges(Supplier<Solution<?>> plan) {
        if (ordinary.states().isEmpty()) {
            return;
        }
        Outcome<?> outcome = plan.get().outcomes().get(0);
        for (UnitState state : accountIn(outcome.decisions()).states()) {
            double lowest = outcome.value(state.lowest());
            double highest = outcome.value(state.highest());
            double noise = NOISE * (1 + Math.abs(lowest) + Math.abs(highest));
            Arrays.stream(Terms.read(state.values(), outcome))
                    .filter(value -> value < lowest - noise || value > highest + noise)
                    .findFirst()
                    .ifPresent(value -> breach(
                            state,
                            "is " + Terms.rounded(value) + " in the plan, but must be within its range of "
                                    + Terms.rounded(lowest) + " to " + Terms.rounded(highest)
                                    + ". Give the range in the measure of its values."));
        }
    }

    void checkPeriods() {
        int steps = scenario.steps();
        List<UnitState> levels =
                ordinary.states().stream().filter(UnitState::isLevel).toList();
        if (levels.isEmpty()) {
            return;
        }
        for (UnitState level : levels) {
            if (level.start().isEmpty()
                    && ordinary.rowsOn(level.values(), 0, steps - 1).findAny().isEmpty()) {
                breach(level, "need not end a scenario as it began, so what it starts with is free." + FIX);
            }
        }
        Scenario twice = ScenarioSet.of(scenario).stretch(scenario + " twice", 0, 0, 2 * steps);
        Written period = written(system.plan(ScenarioSet.of(scenario)).dro().problem(), twice);
        for (UnitState state : period.states()) {
            if (state.isLevel()
                    && period.rowsOn(state.values(), steps - 1, steps).findAny().isEmpty()) {
                breach(
                        state,
                        "is not carried from step " + steps + " to the next in a period of twice the length." + FIX);
            }
        }
    }

    /** A level that starts where the outage says is written differently for an empty store and for a full one. */
    void checkOutage(Carrier carrier) {
        if (ordinary.states().isEmpty() && ordinary.starts().isEmpty()) {
            return;
        }
        Written empty = inOutage(carrier, 0);
        if (!Collections.disjoint(empty.starts(), inOutage(carrier, 1).starts())) {
            breaches.problem(
                    "its level does not start an outage at the storeLevel. Declare it with UnitState.level." + FIX);
            return;
        }
        for (UnitState state : empty.states()) {
            Flow values = state.values();
            int last = values.steps() - 1;
            if (empty.rowsOn(values, 0, last)
                    .anyMatch(row -> IntStream.range(1, last).noneMatch(t -> holds(row, values, t)))) {
                breach(state, "wraps around from an outage's last step to its first." + FIX);
            }
        }
    }

    private Written inOutage(Carrier carrier, double storeLevel) {
        var lost = new StandIn("lost in the contract's outage", carrier);
        var served = new StandIn("served in the contract's outage", carrier);
        int steps = Math.max(FEWEST_STEPS, scenario.days().get(0).to());
        Outage outage = Outage.named("contract")
                .lasting(scenario.step().multipliedBy(steps))
                .without(lost)
                .serving(1, served)
                .storeLevel(storeLevel)
                .build();
        Dro<?, Scenario, ?> problem = system.toBuilder()
                .add(lost, served)
                .build()
                .plan(ScenarioSet.of(scenario))
                .ridingThrough(outage)
                .dro();
        return written(problem.problem(), problem.scenarios().get(1));
    }

    private <X> Written written(TwoStageProblem<X, Scenario, ?> problem, Scenario operated) {
        var rows = new ArrayList<Constraint>();
        var model = new DryModel(item -> {
            if (item instanceof DryModel.DryRow row) {
                rows.add(row.constraint());
            }
        });
        return new Written(rows, accountIn(problem.writeRecourse(model, problem.writeFirstStage(model), operated)));
    }

    private UnitAccount accountIn(Object stage) {
        return ((OperatingStage) stage)
                .accounts().stream()
                        .filter(account -> account.unit().equals(unit))
                        .findAny()
                        .orElseThrow();
    }

    private void breach(UnitState state, String what) {
        breaches.problem("its state \"" + state.name() + "\" " + what);
    }

    private static boolean holds(Constraint row, Flow values, int step) {
        return Terms.sharesVariable(values.at(step), row.expression());
    }
}
