package dev.iesplan.dro;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.worstcase.deviation.SetTerms;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values that some uncertain parameters may take together: a box, with budgets and any further rows. Immutable. Each parameter
 * is in its own unit, and they are counted from 0.
 */
public final class UncertaintySet {
    private final SetTerms terms;

    private UncertaintySet(SetTerms terms) {
        this.terms = terms;
    }

    /** Returns the set in which each parameter lies between its limits. A limit may be infinite where rows take its place. */
    public static UncertaintySet box(double[] lower, double[] upper) {
        var check = Validation.of("Uncertainty set")
                .require(
                        upper.length == lower.length,
                        "the number of upper limits",
                        upper.length,
                        lower.length + ", one for each lower limit");
        check.throwIfInvalid();
        for (int j = 0; j < lower.length; j++) {
            if (!(lower[j] <= upper[j])
                    || lower[j] == Double.POSITIVE_INFINITY
                    || upper[j] == Double.NEGATIVE_INFINITY) {
                check.problem("parameter " + (j + 1) + " lies from " + Validation.text(lower[j]) + " to "
                        + Validation.text(upper[j]) + ", which holds no number. Look for swapped limits.");
            }
        }
        check.throwIfInvalid();
        return new UncertaintySet(new SetTerms(lower.clone(), upper.clone(), List.of(), List.of()));
    }

    /** Adds a budget on all parameters. */
    public UncertaintySet budget(double most) {
        return budget(most, IntStream.range(0, terms.lower().length).toArray());
    }

    /**
     * Adds a budget on some parameters: their distances from 0, each as a fraction of its limit on that side, add up to at most so much.
     * Their limits must be finite, and hold 0.
     */
    public UncertaintySet budget(double most, int[] parameters) {
        var check = Validation.of("Uncertainty set").nonNegative("a budget", most);
        int size = terms.lower().length;
        for (int j : parameters) {
            if (j < 0 || j >= size) {
                check.require(false, "a budget's parameter", j, "an index from 0 to " + (size - 1));
            } else if (!(terms.lower()[j] <= 0
                    && terms.upper()[j] >= 0
                    && Double.isFinite(terms.upper()[j] - terms.lower()[j]))) {
                check.problem(
                        "parameter " + (j + 1)
                                + " has a budget, so its limits must be finite and hold 0. Give it as a deviation from its usual value.");
            }
        }
        check.throwIfInvalid();
        var budget = new SetTerms.Budget(
                most, Arrays.stream(parameters).sorted().distinct().toArray());
        return new UncertaintySet(new SetTerms(
                terms.lower(),
                terms.upper(),
                Stream.concat(terms.budgets().stream(), Stream.of(budget)).toList(),
                terms.rows()));
    }

    /** Adds the row {@code coefficients · parameters ≤ limit}. A solve refuses a set that is empty or unbounded. */
    public UncertaintySet atMost(double[] coefficients, double limit) {
        var check = Validation.of("Uncertainty set")
                .require(
                        coefficients.length == terms.lower().length,
                        "the number of coefficients",
                        coefficients.length,
                        terms.lower().length + ", one for each parameter")
                .finite("a row's limit", limit);
        Arrays.stream(coefficients).forEach(value -> check.finite("a coefficient", value));
        check.throwIfInvalid();
        var row = new SetTerms.Halfspace(coefficients.clone(), limit);
        return new UncertaintySet(new SetTerms(
                terms.lower(),
                terms.upper(),
                terms.budgets(),
                Stream.concat(terms.rows().stream(), Stream.of(row)).toList()));
    }

    SetTerms terms() {
        return terms;
    }
}
