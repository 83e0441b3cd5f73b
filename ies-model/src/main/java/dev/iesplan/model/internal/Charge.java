package dev.iesplan.model.internal;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.unit.CostKind;

/**
 * One item of the cost.
 *
 * @param unit the name of the unit or rule that pays it
 * @param kind its heading
 * @param amount money for one scenario's length
 */
public record Charge(String unit, CostKind kind, Expression amount) {}
