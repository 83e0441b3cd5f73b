package dev.iesplan.model.internal.calendar;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How the scenarios that are weighed stand to the periods that are operated. They are the same, unless they are linked days.
 *
 * <p>The engine weighs each period by its share of the time, and sees its cost as that of a scenario of the mean length.
 */
public final class Weighing {
    private final ScenarioSet scenarios;
    private final ScenarioSet periods;
    private final double hours;

    public Weighing(ScenarioSet scenarios) {
        this.scenarios = scenarios;
        this.periods = scenarios.periods().orElse(scenarios);
        this.hours = periods.meanHours();
    }

    /** Returns what is weighed. */
    public ScenarioSet scenarios() {
        return scenarios;
    }

    /** Returns what is operated. */
    public ScenarioSet periods() {
        return periods;
    }

    /** Returns the steps of a day, if linked days are weighed. */
    public OptionalInt daySteps() {
        return scenarios.periods().isPresent() ? OptionalInt.of(scenarios.get(0).steps()) : OptionalInt.empty();
    }

    /** Returns the mean length of a period, in hours. */
    public double hours() {
        return hours;
    }

    /** Returns what turns money for a period of the mean length into money for a scenario. */
    public double scale() {
        return daySteps().isPresent() ? scenarios.get(0).hours() / hours : 1;
    }

    /** Returns what a period's money is multiplied by for the engine. */
    public double scale(Scenario period) {
        return daySteps().isPresent() ? scale() : hours / period.hours();
    }

    /** Returns the periods' weights for the engine, which itself gives linked days their shares. */
    public double[] periodWeights() {
        return daySteps().isPresent() ? periods.probabilities() : timeShares(periods.probabilities());
    }

    /** Returns a set on the scenarios' weights, given one on their groups' if they are grouped. */
    public Ambiguity overGroups(Ambiguity ambiguity) {
        return scenarios.kind() == ScenarioSet.Kind.GROUPED
                ? ambiguity.overGroups(IntStream.range(0, scenarios.size())
                        .map(scenarios::groupOf)
                        .toArray())
                : ambiguity;
    }

    /** Returns the probabilities, in a set around given ones, under which a figure of each scenario has its highest mean. */
    public double[] worst(Ambiguity ambiguity, double[] around, IntToDoubleFunction figure) {
        double[] figures = stretches();
        Arrays.setAll(figures, s -> figures[s] * figure.applyAsDouble(s));
        return probabilities(ambiguity.worstCase(timeShares(around), figures));
    }

    /** Returns probabilities scaled so that a mean is one for the nominal mean length, whatever the lengths that they favour. */
    public double[] weights(double[] probabilities) {
        double[] weights = timeShares(probabilities);
        double[] stretches = stretches();
        Arrays.setAll(weights, s -> weights[s] * stretches[s]);
        return weights;
    }

    /** Returns each scenario's share of the time, under given probabilities. */
    private double[] timeShares(double[] probabilities) {
        return reweighted(probabilities, 1);
    }

    /** Returns the probabilities under which the scenarios have given shares of the time. */
    public double[] probabilities(double[] timeShares) {
        return reweighted(timeShares, -1);
    }

    /** Returns what each scenario's figure is multiplied by to be one for the mean length. */
    private double[] stretches() {
        double mean = scenarios.meanHours();
        return scenarios.list().stream()
                .mapToDouble(scenario -> mean / scenario.hours())
                .toArray();
    }

    private double[] reweighted(double[] weights, int power) {
        if (scenarios.list().stream()
                .allMatch(scenario -> scenario.hours() == scenarios.get(0).hours())) {
            return weights.clone();
        }
        double[] changed = IntStream.range(0, weights.length)
                .mapToDouble(s -> weights[s] * Math.pow(scenarios.get(s).hours(), power))
                .toArray();
        double sum = Arrays.stream(changed).sum();
        return Arrays.stream(changed).map(weight -> weight / sum).toArray();
    }
}
