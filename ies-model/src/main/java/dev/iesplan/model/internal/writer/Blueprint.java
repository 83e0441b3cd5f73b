package dev.iesplan.model.internal.writer;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * All that is needed to write a system's model.
 *
 * @param units the units with their parts, then the rules
 * @param rules the names of those that are rules
 * @param places where the units stand
 * @param fuels kg of CO2 per kWh burned
 * @param discountRate per year
 * @param carbon the price of emissions less quota
 * @param budget the most that all new capacity may cost to build
 * @param emissionCap kg per scenario
 * @param buildsNothing whether only contracts may be new
 */
public record Blueprint(
        List<Unit> units,
        Set<String> rules,
        Places places,
        Map<Carrier, Double> fuels,
        OptionalDouble discountRate,
        CarbonPrice carbon,
        OptionalDouble budget,
        OptionalDouble emissionCap,
        boolean buildsNothing) {
    /** The name under which the carbon price is reported. */
    public static final String CARBON = "carbon";

    /** The name of the budget's row. */
    public static final String BUDGET = "budget";

    /** The name of the emission cap's row. */
    public static final String EMISSION_CAP = "emission cap";
}
