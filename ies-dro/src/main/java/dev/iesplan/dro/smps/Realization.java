package dev.iesplan.dro.smps;

import java.util.Map;

/**
 * One outcome of a factor: an INDEP element, a block, or the list of scenarios. Factors are independent of each other.
 *
 * @param name a scenario's name, or empty
 * @param probability among its factor's outcomes
 * @param values what replaces the core's values
 */
record Realization(String name, double probability, Map<Entry, Double> values) {}
