package dev.iesplan.model.equipment;

import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;

/**
 * A gas boiler, rated by its heat in kW.
 *
 * <pre>
 * gas = heat / efficiency
 * </pre>
 *
 * <p>The efficiency is at most 1.11, which a condensing boiler nears on the lower heating value.
 */
public final class Boiler {
    private Boiler() {}

    /** Starts describing one. It needs an efficiency and a capacity. */
    public static EfficiencyBuilder named(String name) {
        return new EfficiencyBuilder(
                new EfficiencyBuilder.Device("Boiler", Direction.OUTPUT, Attributes.MOST_FROM_FUEL),
                name,
                Carrier.GAS,
                Carrier.HEAT);
    }
}
