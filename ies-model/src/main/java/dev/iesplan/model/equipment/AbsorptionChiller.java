package dev.iesplan.model.equipment;

import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;

/**
 * A chiller that is driven by heat, rated by its cold in kW.
 *
 * <pre>
 * heat = cold / efficiency
 * </pre>
 *
 * <p>The efficiency is its COP.
 */
public final class AbsorptionChiller {
    private AbsorptionChiller() {}

    /** Starts describing one. It needs an efficiency and a capacity. */
    public static EfficiencyBuilder named(String name) {
        return new EfficiencyBuilder(
                new EfficiencyBuilder.Device("Absorption chiller", Direction.OUTPUT, Attributes.MOST_COP),
                name,
                Carrier.HEAT,
                Carrier.COLD);
    }
}
