package dev.iesplan.dro.ambiguity;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import java.util.List;

/**
 * A set that can also be written as linear rows, which turns the whole problem into one linear model. Every built-in
 * set is one. Solving does not need it; exporting the whole problem does.
 */
public interface LinearAmbiguity extends Ambiguity {
    /**
     * Writes the dual of the search for the worst distribution.
     *
     * @param model receives the dual's variables and rows
     * @param nominal each scenario's nominal probability; they sum to 1
     * @param costs each scenario's cost, in the problem's unit
     * @return an expression whose least value, for any values of the costs, is their mean under {@link #worstCase}
     */
    Expression worstMean(Model model, double[] nominal, List<? extends Expression> costs);
}
