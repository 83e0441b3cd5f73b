package dev.iesplan.model.internal;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.model.unit.Flow;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Small things that are asked of expressions and their values. */
public final class Terms {
    private static final MathContext SHOWN = new MathContext(6);

    private Terms() {}

    /** Returns a flow's value in each step. */
    public static double[] read(Flow flow, Values values) {
        var result = new double[flow.steps()];
        if (!flow.isZero()) {
            // Adding 0 turns −0 into 0.
            Arrays.setAll(result, t -> values.value(flow.at(t)) + 0.0);
        }
        return result;
    }

    /** Writes a computed number for a message, to six digits. */
    public static String rounded(double value) {
        return Validation.text(
                Double.isFinite(value) ? BigDecimal.valueOf(value).round(SHOWN).doubleValue() : value);
    }

    static boolean hasVariable(Expression expression) {
        var found = new boolean[1];
        expression.forEachTerm((variable, coefficient) -> found[0] |= coefficient != 0);
        return found[0];
    }

    /** Returns the name of something that exists once for each step, which people count from 1. */
    static String inStep(String name, int step) {
        return name + "[" + (step + 1) + "]";
    }
}
