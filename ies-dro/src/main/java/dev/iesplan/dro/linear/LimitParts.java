package dev.iesplan.dro.linear;

import java.util.List;

/**
 * The rows and upper bounds of one stage that are eased together, when a limit's shadow price is asked for.
 *
 * @param rows of the limit. Equations among them are left as they are
 * @param bounded the variables whose upper bounds belong to the limit. Infinite ones are ignored
 */
public record LimitParts(List<Row> rows, List<Variable> bounded) {}
