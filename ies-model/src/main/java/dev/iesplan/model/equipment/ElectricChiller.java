package dev.iesplan.model.equipment;

import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;

/**
 * A compression chiller, rated by its cold in kW.
 *
 * <pre>
 * electricity = cold / efficiency
 * </pre>
 *
 * <p>The efficiency is its COP.
 */
public final class ElectricChiller {
    private ElectricChiller() {}

    /** Starts describing one. It needs an efficiency and a capacity. */
    public static EfficiencyBuilder named(String name) {
        return new EfficiencyBuilder(
                new EfficiencyBuilder.Device("Electric chiller", Direction.OUTPUT, Attributes.MOST_COP),
                name,
                Carrier.ELECTRICITY,
                Carrier.COLD);
    }
}
