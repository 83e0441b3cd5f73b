package dev.iesplan.model.internal;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.unit.Flow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;

/** Small things that are asked of expressions and their values. */
public final class Terms {
    private static final MathContext SHOWN = new MathContext(6);

    private Terms() {}

    /** Returns a flow's value in each step. */
    public static double[] read(Flow flow, Values values) {
        return read(flow, values, new Scenario.Span(0, flow.steps()));
    }

    /** Returns a flow's value in some steps. */
    public static double[] read(Flow flow, Values values, Scenario.Span span) {
        var result = new double[span.to() - span.from()];
        if (!flow.isZero()) {
            // Adding 0 turns −0 into 0.
            Arrays.setAll(result, t -> values.value(flow.at(span.from() + t)) + 0.0);
        }
        return result;
    }

    /** Writes a computed number for a message, to six digits. */
    public static String rounded(double value) {
        return Validation.text(
                Double.isFinite(value) ? BigDecimal.valueOf(value).round(SHOWN).doubleValue() : value);
    }

    /** A range that a solution can reach would be a second limit, and take the shadow price from the true one. */
    public static Range widened(Range range) {
        return new Range(
                range.lower() - Tolerances.RANGE_MARGIN * Math.abs(range.lower()),
                range.upper() + Tolerances.RANGE_MARGIN * Math.abs(range.upper()));
    }

    public static boolean isZero(Expression expression) {
        return expression.constantTerm() == 0 && !hasVariable(expression);
    }

    public static Expression scaled(Expression expression, double factor) {
        return factor == 1 ? expression : expression.times(factor);
    }

    public static boolean sharesVariable(Expression one, Expression other) {
        var variables = new HashSet<Variable>();
        one.forEachTerm((variable, coefficient) -> variables.add(variable));
        int count = variables.size();
        other.forEachTerm((variable, coefficient) -> variables.remove(variable));
        return variables.size() < count;
    }

    public static boolean hasVariable(Expression expression) {
        var found = new boolean[1];
        expression.forEachTerm((variable, coefficient) -> found[0] |= coefficient != 0);
        return found[0];
    }

    /** Returns the name of something that exists once for each step, which people count from 1. */
    public static String inStep(String name, int step) {
        return name + "[" + (step + 1) + "]";
    }
}
