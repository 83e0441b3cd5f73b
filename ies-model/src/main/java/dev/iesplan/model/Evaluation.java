package dev.iesplan.model;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.calendar.BillingCalendar;
import dev.iesplan.model.internal.calendar.Weighing;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.ledger.Postings;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One design, operated in each of some scenarios, and the probabilities under which their means are taken. Immutable. Money,
 * energy and CO2 are for one scenario's length.
 *
 * <p>A scenario that the design cannot serve is operated with the least shortfall, and then at the least cost. That
 * shortfall has no price, so read {@link #failed()} and {@link #unserved()} beside any cost. Where no shortfall makes a
 * scenario {@linkplain #isOperable operable}, it has no dispatch and there are no means: asking for them throws a
 * {@link NoSolutionException}.
 */
public final class Evaluation {
    private final Installation installation;
    private final Weighing weighing;
    private final ScenarioSet scenarios;
    private final List<Optional<Dispatch>> dispatches;
    private final List<Optional<Dispatch>> periods;
    private final double[] probabilities;
    private volatile @Nullable Ledger ledger;
    private volatile @Nullable Postings dated;

    private Evaluation(
            Installation installation,
            ScenarioSet scenarios,
            List<Optional<Dispatch>> dispatches,
            List<Optional<Dispatch>> periods,
            double[] probabilities) {
        this.installation = installation;
        this.weighing = new Weighing(scenarios);
        this.scenarios = scenarios;
        this.dispatches = List.copyOf(dispatches);
        this.periods = List.copyOf(periods);
        this.probabilities = probabilities;
    }

    /** The installation and the operation are those of the periods. */
    static Evaluation of(Installation installation, ScenarioSet scenarios, List<Optional<Dispatch>> periods) {
        List<Optional<Dispatch>> dispatches =
                scenarios.periods().isEmpty() ? periods : LinkedDays.of(new Weighing(scenarios), periods);
        return new Evaluation(installation, scenarios, dispatches, periods, scenarios.probabilities());
    }

    /**
     * Returns the same operation with each whole period as a scenario, under the periods' nominal probabilities. Unless the
     * scenarios are {@linkplain ScenarioSet#linkedDays linked days}, it is this evaluation itself.
     */
    public Evaluation byPeriod() {
        return scenarios
                .periods()
                .map(whole -> of(installation, whole, periods))
                .orElse(this);
    }

    /** Returns the system that was operated. */
    public EnergySystem system() {
        return installation.system();
    }

    /** Returns the capacities as plain numbers. */
    public Design design() {
        return installation.design();
    }

    /** Returns every capacity with its limits. */
    public List<PlannedCapacity> capacities() {
        return installation.capacities();
    }

    /** Returns what its user should know, in whole sentences, such as that the history is not whole years. */
    public List<String> warnings() {
        return installation.warnings();
    }

    /** Returns the scenarios. */
    public ScenarioSet scenarios() {
        return scenarios;
    }

    /** Returns each scenario's probability, in a new array. They sum to 1. */
    public double[] probabilities() {
        return probabilities.clone();
    }

    /** Returns each group's probability, in a new array. They sum to 1. */
    public double[] groupProbabilities() {
        var sums = new double[scenarios.groupCount()];
        for (int s = 0; s < probabilities.length; s++) {
            sums[scenarios.groupOf(s)] += probabilities[s];
        }
        return sums;
    }

    /** Returns the same operation under other probabilities, one for each scenario, which sum to 1. */
    public Evaluation under(double... others) {
        double[] checked = ScenarioSet.weighted(scenarios.list(), others).probabilities();
        return Arrays.equals(checked, probabilities)
                ? this
                : new Evaluation(installation, scenarios, dispatches, periods, checked);
    }

    /** Returns the same operation under the dearest probabilities of a set around the nominal ones, by group if grouped. */
    public Evaluation underWorstCase(Ambiguity ambiguity) {
        return under(worstCase(weighing.overGroups(ambiguity), scenarios.probabilities()));
    }

    /** Returns the cost of the capacities and of their mean operation, in money. */
    public double cost() {
        return sizingCost() + mean(Dispatch::cost);
    }

    /** Returns the part of the cost that no scenario changes, in money: investment, maintenance and demand charges. */
    public double sizingCost() {
        return new Costs(fixed()).total();
    }

    /** Returns the cost by kind, by unit and by place. */
    public Costs costs() {
        return new Costs(fixed().plus(Postings.sum(weights(), s -> dispatch(s).money())));
    }

    /** Returns every amount of money, energy and CO2 under these probabilities, for one scenario's length. */
    public Ledger ledger() {
        Ledger known = ledger;
        if (known == null) {
            known = new Ledger(
                    fixed().plus(operation(DispatchPostings::undated)), this::dated, installation.bookkeeper());
            ledger = known;
        }
        return known;
    }

    /**
     * Returns all costs of the scenario with an index counted from 0: those of its operation, and its length's share of
     * what no scenario changes. Their mean is {@link #costs()}.
     */
    public Costs costs(int index) {
        return new Costs(fixed().times(scenarios.get(index).hours() / scenarios.meanHours())
                .plus(dispatch(index).money()));
    }

    /**
     * Returns what each month costs, in money. What is billed by the month stands in its month, and what is settled over a
     * longer time is spread by the day. A month that the scenarios cover only in part is scaled to its full length. Bills
     * are for the history as it was observed, whatever the probabilities here. Without dates there are none.
     */
    public SortedMap<YearMonth, Costs> monthlyBills() {
        return costsOf(under(scenarios.probabilities()).ledger().wholeMonths());
    }

    /**
     * Does as {@link #monthlyBills()}, but takes the mean where a month comes in several years.
     *
     * @deprecated It mixes the years of a longer history. Use {@link #monthlyBills()}, or {@link Ledger#meanYear()}.
     */
    @Deprecated(since = "1.2")
    public Map<Month, Costs> bills() {
        return costsOf(under(scenarios.probabilities()).ledger().meanYear());
    }

    /** Returns what a figure for one scenario's length is multiplied by to be one for a year of 8,760 hours. */
    public double scenariosPerYear() {
        return BillingCalendar.YEAR_HOURS / scenarios.meanHours();
    }

    /**
     * Returns the mean cost of the dearest scenarios, capacities included, in money: the conditional value at risk.
     *
     * @param confidence in [0, 1); 0.95 takes the dearest 5 % of the probability
     */
    public double tailCost(double confidence) {
        double[] tail = worstCase(Ambiguity.cvar(confidence), probabilities);
        return new Evaluation(installation, scenarios, dispatches, periods, tail).cost();
    }

    /** Returns the mean emissions after capture, in kg of CO2. */
    public double emissions() {
        return mean(Dispatch::emissions);
    }

    /** Returns the mean free quota, in kg of CO2. */
    public double quota() {
        return mean(Dispatch::quota);
    }

    /** Returns the mean demand that goes unserved, at a price or not, in kWh. */
    public double unserved() {
        return mean(Dispatch::unserved);
    }

    /** Returns the weighted mean of any figure of the scenarios' operation, in that figure's measure. */
    public double mean(ToDoubleFunction<Dispatch> figure) {
        double[] weights = weights();
        return IntStream.range(0, weights.length)
                .mapToDouble(s -> weights[s] * figure.applyAsDouble(dispatch(s)))
                .sum();
    }

    /** Returns the scenarios in which a demand without a lost-load price is not met, or that are not operable. */
    public List<Scenario> failed() {
        return IntStream.range(0, probabilities.length)
                .filter(s -> !dispatches.get(s).map(Dispatch::isServed).orElse(false))
                .mapToObj(scenarios::get)
                .toList();
    }

    /** Returns whether a scenario, counted from 0, has an operation that breaks no rule but the serving of demand. */
    public boolean isOperable(int index) {
        return dispatches.get(index).isPresent();
    }

    /** Returns the operation in the scenario with an index counted from 0. */
    public Dispatch dispatch(int index) {
        return dispatches
                .get(index)
                .orElseThrow(() -> new NoSolutionException("The design cannot be operated in scenario \""
                        + scenarios.get(index) + "\", however much demand goes unserved. To learn why, plan over that"
                        + " scenario with these capacities fixed."));
    }

    /** Returns the operation in each scenario. */
    public List<Dispatch> dispatches() {
        return IntStream.range(0, probabilities.length).mapToObj(this::dispatch).toList();
    }

    @Override
    public String toString() {
        String cost = dispatches.stream().allMatch(Optional::isPresent) ? ", cost " + Terms.rounded(cost()) : "";
        return scenarios + ", " + failed().size() + " failed" + cost;
    }

    /** What no scenario changes, for one scenario's length. */
    private Postings fixed() {
        return installation.costs().times(weighing.scale());
    }

    private Postings operation(BiFunction<Dispatch, Bookkeeper, Postings> posted) {
        return Postings.sum(weights(), s -> posted.apply(dispatch(s), installation.bookkeeper()));
    }

    private Postings dated() {
        Postings known = dated;
        if (known == null) {
            Postings operation = operation(DispatchPostings::dated);
            known = fixed().spreadOver(operation.hoursByMonth()).plus(operation);
            dated = known;
        }
        return known;
    }

    private static <K> SortedMap<K, Costs> costsOf(SortedMap<K, Ledger> months) {
        var bills = new TreeMap<K, Costs>();
        months.forEach((month, part) -> bills.put(month, part.costs()));
        return Collections.unmodifiableSortedMap(bills);
    }

    private double[] weights() {
        return weighing.weights(probabilities);
    }

    private double[] worstCase(Ambiguity ambiguity, double[] around) {
        return weighing.worst(ambiguity, around, s -> dispatch(s).cost());
    }
}
