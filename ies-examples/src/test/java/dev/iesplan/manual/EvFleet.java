package dev.iesplan.manual;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Window;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import dev.iesplan.model.unit.UnitState;

/** Vehicles that charge while they are parked, and leave with their batteries full. */
record EvFleet(String name, Capacity chargers, double batteryKwh, Window parked, Series drivingKw) implements Unit {
    private static final double EFFICIENCY = 0.9;
    private static final double WEAR_PER_KWH = 0.02;

    @Override
    public Operator size(Sizing sizing) {
        Size power = sizing.capacity(chargers, "kW");
        return operation -> operate(operation, power);
    }

    private void operate(Operation operation, Size power) {
        Scenario day = operation.scenario();
        double[] driving = operation.values(drivingKw);
        Flow charge = operation.flow("charge", power);
        Flow level = operation.flow("level", batteryKwh);
        Flow driven = Flow.of(day, driving).minus(operation.unserved(ELECTRICITY, driving));
        Flow gain = charge.times(EFFICIENCY).minus(driven).times(day.stepHours());

        Flow before = operation.before(UnitState.level("level", level, 0, batteryKwh));
        operation.requireEachStep(
                "energy", t -> level.at(t).equalTo(before.at(t).plus(gain.at(t))));
        for (int t = 0; t < day.steps(); t++) {
            if (!parked.contains(day, t)) {
                operation.require("away", charge.at(t).equalTo(0));
            } else if (!parked.contains(day, t + 1) && operation.outage().isEmpty()) {
                operation.require("departure", level.at(t).equalTo(batteryKwh));
            }
        }
        operation.input(ELECTRICITY, charge);
        operation.level(ELECTRICITY, level);
        operation.pay(CostKind.WEAR, charge, WEAR_PER_KWH);
    }
}
