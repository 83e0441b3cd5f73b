package dev.iesplan.model.equipment;

import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;

/**
 * A heat pump, rated by its heat in kW.
 *
 * <pre>
 * electricity = heat / efficiency
 * </pre>
 *
 * <p>The efficiency is its COP, which may be a series that follows the temperature.
 */
public final class HeatPump {
    private HeatPump() {}

    /** Starts describing one. It needs an efficiency and a capacity. */
    public static EfficiencyBuilder named(String name) {
        return new EfficiencyBuilder(
                new EfficiencyBuilder.Device("Heat pump", Direction.OUTPUT, Attributes.MOST_COP),
                name,
                Carrier.ELECTRICITY,
                Carrier.HEAT);
    }
}
