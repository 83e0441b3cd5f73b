package dev.iesplan.model.generated;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.unit.CostKind;
import java.util.List;

/**
 * Money that a unit pays, evenly over some steps.
 *
 * @param isWeighed whether it is a cost of the scenario that those steps lie in. Otherwise it is paid as observed
 */
record Payment(String unit, CostKind kind, List<Step> steps, Expression amount, boolean isWeighed) {}
