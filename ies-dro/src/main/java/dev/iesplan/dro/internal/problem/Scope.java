package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;

/**
 * The variables that a stage may use: its own and the first stage's.
 *
 * @param firstStage the owner of the first stage's variables
 * @param own the owner of this stage's variables and rows
 */
public record Scope(Object firstStage, Object own) {
    public int indexOf(Variable variable) {
        if (variable instanceof Column column
                && (column.owner().equals(own) || column.owner().equals(firstStage))) {
            return column.index();
        }
        throw new InvalidInputException("Variable \"" + variable.name()
                + "\" belongs to another problem, stage or scenario. Only a stage's own variables and the first"
                + " stage's can be used in it or read from it.");
    }

    public int indexOf(Row row) {
        if (row instanceof NamedRow named && named.owner().equals(own)) {
            return named.index();
        }
        throw new InvalidInputException("Row \"" + row.name()
                + "\" belongs to another problem, stage or scenario. Take it from this outcome's decisions.");
    }

    public double value(Expression expression, double[] design, double[] own) {
        double[] sum = {expression.constantTerm()};
        expression.forEachTerm((variable, coefficient) -> {
            int index = indexOf(variable);
            sum[0] += coefficient * (index < design.length ? design[index] : own[index - design.length]);
        });
        return sum[0];
    }
}
