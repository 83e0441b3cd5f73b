package dev.iesplan.dro.linear;

import java.util.List;

/**
 * What one limit consists of in one stage.
 *
 * @param rows of these, the inequalities count
 * @param bounded the variables whose upper bounds count, where those are finite
 */
public record LimitParts(List<Row> rows, List<Variable> bounded) {}
