package dev.iesplan.model.equipment;

import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;

/**
 * An electrolyser, rated by the electricity that it takes in kW.
 *
 * <pre>
 * hydrogen = efficiency × electricity
 * </pre>
 *
 * <p>The efficiency is at most 1.
 */
public final class Electrolyser {
    private Electrolyser() {}

    /** Starts describing one. It needs an efficiency and a capacity. */
    public static EfficiencyBuilder named(String name) {
        return new EfficiencyBuilder(
                new EfficiencyBuilder.Device("Electrolyser", Direction.INPUT, 1),
                name,
                Carrier.ELECTRICITY,
                Carrier.HYDROGEN);
    }
}
