package dev.iesplan.dro.internal.problem.check;

import dev.iesplan.dro.error.Validation;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Why an answer was refused.
 *
 * @param index of the row or the column
 * @param amount by how much, in the row's or the column's own measure
 */
public record Violation(Rule rule, int index, double amount) {
    /** What an answer must meet. */
    public enum Rule {
        /** A row's limits. */
        ROW,
        /** A column's bounds, its integrality, or its pair. */
        DOMAIN,
        /** The duals must show that moving a column saves nothing. */
        REDUCED_COST,
        /** The duals must show that moving a row within its limits saves nothing. */
        ROW_DUAL,
        /** There must be an answer. The row is the one whose numbers lie farthest apart. */
        ANSWER
    }

    public boolean isOfRow() {
        return rule != Rule.DOMAIN && rule != Rule.REDUCED_COST;
    }

    /** The same violation, in a program that numbers its rows or columns otherwise. */
    public Violation at(int otherIndex) {
        return new Violation(rule, otherIndex, amount);
    }

    /** Words it, given the name of the row or the column. */
    public String describe(String name) {
        String rounded = Validation.text(
                !Double.isFinite(amount) ? amount : new BigDecimal(amount, new MathContext(3)).doubleValue());
        return switch (rule) {
            case ROW -> "row \"" + name + "\" is missed by " + rounded;
            case DOMAIN -> "variable \"" + name + "\" is " + rounded + " from a value that it may take";
            case REDUCED_COST -> "moving variable \"" + name + "\" might still save " + rounded + " a unit";
            case ROW_DUAL -> "moving row \"" + name + "\" might still save " + rounded + " a unit";
            case ANSWER -> "the numbers of row \"" + name + "\" differ by a factor of " + rounded;
        };
    }
}
