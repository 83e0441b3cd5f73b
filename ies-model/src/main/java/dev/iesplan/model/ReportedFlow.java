package dev.iesplan.model;

import dev.iesplan.model.internal.writer.UnitAccount;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.Arrays;

/** What one unit takes from or feeds to one carrier in one scenario. Immutable. */
public final class ReportedFlow {
    private final String unit;
    private final Carrier carrier;
    private final Direction direction;
    private final double[] values;
    private final double stepHours;

    ReportedFlow(String unit, UnitAccount.Side port, double[] values, double stepHours) {
        this.unit = unit;
        this.carrier = port.carrier();
        this.direction = port.direction();
        this.values = values;
        this.stepHours = stepHours;
    }

    /** Returns the unit's name. */
    public String unit() {
        return unit;
    }

    /** Returns what flows. */
    public Carrier carrier() {
        return carrier;
    }

    /** Returns whether the unit takes it or feeds it. */
    public Direction direction() {
        return direction;
    }

    /** Returns the rate in each step, in kW, in a new array. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the amount over the scenario, in kWh. */
    public double total() {
        return Arrays.stream(values).sum() * stepHours;
    }

    @Override
    public String toString() {
        return unit + " " + carrier + " " + direction + " " + Arrays.toString(values);
    }
}
