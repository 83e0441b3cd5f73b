package dev.iesplan.model.generated;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import dev.iesplan.model.unit.UnitState;

/** A store of electricity as a user writes it: with a declared state, or on the level of the step before. */
record Tank(String name, Capacity capacity, boolean declaresState) implements Unit {
    @Override
    public Operator size(Sizing sizing) {
        Size size = sizing.capacity(capacity, "kWh");
        return operation -> {
            Flow charge = operation.flow("charge");
            Flow discharge = operation.flow("discharge");
            Flow level = operation.flow("level", size);
            Flow gain = charge.times(Site.TANK_EFFICIENCY)
                    .minus(discharge)
                    .times(operation.scenario().stepHours());
            Flow before = declaresState
                    ? operation.before(UnitState.level("level", level, Expression.ZERO, size.total()))
                    : Flow.of(operation.scenario(), level::before);
            operation.requireEachStep(
                    "energy", t -> level.at(t).equalTo(before.at(t).plus(gain.at(t))));
            operation.input(ELECTRICITY, charge);
            operation.output(ELECTRICITY, discharge);
            operation.level(ELECTRICITY, level);
        };
    }
}
