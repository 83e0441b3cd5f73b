/**
 * Composes an integrated energy system, plans its capacities under uncertainty, and evaluates designs. Start at
 * {@link dev.iesplan.model.EnergySystem}.
 *
 * <p>Power is in kW, energy in kWh and CO2 in kg. Money is in any one currency, and results give it for one scenario's
 * length: per day where scenarios are days.
 */
@NullMarked
package dev.iesplan.model;

import org.jspecify.annotations.NullMarked;
