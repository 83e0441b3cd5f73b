package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.UnitState;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.OptionalDouble;

/** Gives one unit's states their start and their end, as the case has them. */
final class StateWriter {
    private final OperatingStage stage;
    private final String unit;

    /** The unit's flows by their first variable, to find those that a level without a state is made of. */
    private final IdentityHashMap<Expression, Trait> flows = new IdentityHashMap<>();

    private boolean startsItself;

    StateWriter(OperatingStage stage, String unit) {
        this.stage = stage;
        this.unit = unit;
    }

    /** Returns a state's value before each step. The operation is the unit's own. */
    Flow before(UnitState state, Operation operation) {
        stage.account(unit).add(state);
        startsItself |= state.isLevel();
        Flow values = state.values();
        OptionalDouble share = stage.asCase().startLevel();
        Expression start;
        if (share.isEmpty()) {
            start = state.start().orElse(values.at(values.steps() - 1));
            state.reserve()
                    .ifPresent(least -> operation.requireEachStep(
                            "reserve", t -> values.at(t).atLeast(least)));
            state.end()
                    .ifPresent(least -> operation.require(
                            "endLevel", values.at(values.steps() - 1).atLeast(least)));
        } else if (state.isLevel()) {
            start = state.lowest()
                    .times(1 - share.getAsDouble())
                    .plus(state.highest().times(share.getAsDouble()));
        } else {
            start = state.start().orElseGet(() -> anywhere(state, operation));
        }
        return Flow.of(stage.scenario(), t -> t == 0 ? start : values.at(t - 1));
    }

    /** A unit that looks at the case itself is left alone. */
    void leaveAlone() {
        startsItself = true;
    }

    /** Returns a new flow of the unit, with the case's start if it is known to be a level that is declared as no state. */
    Flow started(String name, Flow flow, Optional<Expression> limit) {
        Trait trait = limit.isPresent() ? new Trait.KeepsLevelIn(unit, name) : new Trait.KeepsOpenLevel(unit);
        flows.put(flow.at(0), trait);
        OptionalDouble share = stage.asCase().startLevel();
        return share.isPresent()
                        && limit.isPresent()
                        && stage.formulation().traits().contains(trait)
                ? flow.startingAt(limit.get().times(share.getAsDouble()))
                : flow;
    }

    /** Notes which flows the unit's level is made of, unless it sees to its start itself. */
    void finish() {
        UnitAccount.Gauge level = stage.account(unit).reportedLevel();
        if (level != null && !startsItself) {
            level.values().at(0).forEachTerm((variable, coefficient) -> {
                if (!stage.sizes().hasPartIn(variable)) {
                    stage.traits().add(flows.getOrDefault(variable, new Trait.KeepsOpenLevel(unit)));
                }
            });
        }
    }

    private static Expression anywhere(UnitState state, Operation operation) {
        if (Terms.isZero(state.highest().minus(state.lowest()))) {
            return state.lowest();
        }
        String name = state.name() + "Before";
        Variable start =
                operation.inStep(0, operation.variable(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        operation.require(name + "Lowest", start.atLeast(state.lowest()));
        operation.require(name + "Highest", start.atMost(state.highest()));
        return start;
    }
}
