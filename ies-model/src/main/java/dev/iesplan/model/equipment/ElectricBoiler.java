package dev.iesplan.model.equipment;

import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;

/**
 * An electric boiler, rated by its heat in kW.
 *
 * <pre>
 * electricity = heat / efficiency
 * </pre>
 *
 * <p>The efficiency is at most 1.
 */
public final class ElectricBoiler {
    private ElectricBoiler() {}

    /** Starts describing one. It needs an efficiency and a capacity. */
    public static EfficiencyBuilder named(String name) {
        return new EfficiencyBuilder(
                new EfficiencyBuilder.Device("Electric boiler", Direction.OUTPUT, 1),
                name,
                Carrier.ELECTRICITY,
                Carrier.HEAT);
    }
}
