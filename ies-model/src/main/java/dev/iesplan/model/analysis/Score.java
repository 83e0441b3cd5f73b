package dev.iesplan.model.analysis;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Design;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.calendar.Weighing;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The figures of an {@link Evaluation} without its dispatch, so that many can be kept. Immutable. Money, energy and
 * CO2 are weighted means for one scenario's length.
 *
 * <p>Unserved demand costs only its lost-load price, if it has one. Read {@link #failedCount()} beside any cost.
 */
public final class Score {
    private final Design design;
    private final Costs costs;
    private final double sizingCost;
    private final double emissions;
    private final double unserved;
    private final int failed;
    private final int shedding;
    private final Weighing weighing;
    private final double[] probabilities;
    private final double[] operatingCosts;

    private Score(Evaluation evaluation) {
        List<Dispatch> dispatches = evaluation.dispatches();
        design = evaluation.design();
        costs = evaluation.costs();
        sizingCost = evaluation.sizingCost();
        emissions = evaluation.emissions();
        unserved = evaluation.unserved();
        failed = evaluation.failed().size();
        shedding = (int) dispatches.stream().filter(Score::sheds).count();
        weighing = new Weighing(evaluation.scenarios());
        probabilities = evaluation.probabilities();
        operatingCosts = dispatches.stream().mapToDouble(Dispatch::cost).toArray();
    }

    static Score of(Evaluation evaluation) {
        return new Score(evaluation);
    }

    /** Returns the capacities. */
    public Design design() {
        return design;
    }

    /** Returns the number of scenarios that they were operated in. */
    public int scenarioCount() {
        return probabilities.length;
    }

    /** Returns the cost of the capacities and of their mean operation, in money. */
    public double cost() {
        return costs.total();
    }

    /** Returns that cost by kind and by unit. */
    public Costs costs() {
        return costs;
    }

    /** Returns the part of the cost that no scenario changes, in money. */
    public double sizingCost() {
        return sizingCost;
    }

    /**
     * Returns the mean cost of the dearest scenarios, capacities included, in money: the conditional value at risk.
     *
     * @param confidence in [0, 1); 0.95 takes the dearest 5 % of the probability
     */
    public double tailCost(double confidence) {
        double[] tail =
                weighing.weights(weighing.worst(Ambiguity.cvar(confidence), probabilities, s -> operatingCosts[s]));
        return sizingCost
                + IntStream.range(0, tail.length)
                        .mapToDouble(s -> tail[s] * operatingCosts[s])
                        .sum();
    }

    /** Returns the emissions after capture, in kg of CO2. */
    public double emissions() {
        return emissions;
    }

    /** Returns the demand that goes unserved, at a price or not, in kWh. */
    public double unserved() {
        return unserved;
    }

    /** Returns the number of scenarios in which some demand goes unserved, at a price or not. */
    public int sheddingCount() {
        return shedding;
    }

    /** Returns the number of scenarios in which a demand without a lost-load price is not met. */
    public int failedCount() {
        return failed;
    }

    @Override
    public String toString() {
        return "Score[cost " + cost() + ", emissions " + emissions + ", " + failed + " of " + scenarioCount()
                + " failed]";
    }

    // Less than a ten-millionth of what flows is a solver's rounding.
    private static boolean sheds(Dispatch dispatch) {
        double largest = dispatch.flows().stream()
                .mapToDouble(flow -> flow.total())
                .max()
                .orElse(0);
        return !dispatch.isServed() || dispatch.unserved() > Tolerances.UNSERVED * largest;
    }
}
