package dev.iesplan.model;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The capacities that a solve chose, how they are operated, and how near the optimum they are proven to be. Immutable.
 *
 * <p>Money and CO2 are for one scenario's length, and are means under the worst-case weights. Unless the plan
 * {@linkplain #isFeasible() is feasible}, asking for any of them, or for a capacity, throws a
 * {@link NoSolutionException} with the diagnosis. So does a figure that needs a further solve, if an interrupt or a {@link
 * dev.iesplan.dro.TimeLimit} cuts that short. It can then be asked for again.
 */
public final class Plan {
    private final EnergySystem system;
    private final ScenarioSet scenarios;
    private final Search search;
    private final @Nullable Decision decision;
    private final @Nullable Diagnosis diagnosis;
    private final List<String> warnings;

    record Search(
            Status status,
            double lowerBound,
            double upperBound,
            double gap,
            List<Iteration> iterations,
            Method method,
            Ambiguity ambiguity,
            Optional<Radii> radii) {}

    /** Both evaluations are of the same operation. */
    record Decision(
            Evaluation nominal,
            Evaluation worstCase,
            @Nullable Evaluation check,
            FollowUps followUps,
            Guard guard) {}

    /** What a plan has of deviations. */
    record Guard(List<Deviation> allowed, List<Dispatch> found, boolean isPriced) {}

    Plan(
            EnergySystem system,
            ScenarioSet scenarios,
            Search search,
            @Nullable Decision decision,
            @Nullable Diagnosis diagnosis,
            List<String> warnings) {
        this.system = system;
        this.scenarios = scenarios;
        this.search = search;
        this.decision = decision;
        this.diagnosis = diagnosis;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the system that was planned. */
    public EnergySystem system() {
        return system;
    }

    /** Returns the scenarios that it was planned over. */
    public ScenarioSet scenarios() {
        return scenarios;
    }

    /** Returns how the solve ended. */
    public Status status() {
        return search.status();
    }

    /** Returns whether there are capacities that serve every scenario, optimal or not. */
    public boolean isFeasible() {
        return decision != null;
    }

    /** Returns why the plan is not optimal, unless it is. */
    public Optional<Diagnosis> diagnosis() {
        return Optional.ofNullable(diagnosis);
    }

    /** Returns what its user should know, in whole sentences: a unit that cannot run, or days that it cannot serve. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the cost below which no plan exists, in money; −∞ if none was proven. */
    public double lowerBound() {
        return search.lowerBound();
    }

    /** Returns the plan's cost, in money; +∞ if there is no plan. */
    public double upperBound() {
        return search.upperBound();
    }

    /** Returns the distance between the bounds, as a share of the upper bound's size. */
    public double gap() {
        return search.gap();
    }

    /** Returns how the bounds closed. */
    public List<Iteration> iterations() {
        return search.iterations();
    }

    /** Returns the method that the engine used. */
    public Method method() {
        return search.method();
    }

    /** Returns the set of weights that it was planned against: those of the groups, if the scenarios are grouped. */
    public Ambiguity ambiguity() {
        return search.ambiguity();
    }

    /** Returns the radii, if the ambiguity was given by radii or confidence levels. */
    public Optional<Radii> radii() {
        return search.radii();
    }

    /** Returns the cost of the capacities and of their worst-case operation, in money. */
    public double cost() {
        decision();
        return search.upperBound();
    }

    /** Returns that cost by kind, by unit and by place. */
    public Costs costs() {
        return worstCase().costs();
    }

    /** Returns the emissions after capture, in kg of CO2. */
    public double emissions() {
        return worstCase().emissions();
    }

    /** Returns the free quota, in kg of CO2. */
    public double quota() {
        return worstCase().quota();
    }

    /** Returns the capacities as plain numbers, to store or to evaluate. */
    public Design design() {
        return worstCase().design();
    }

    /** Returns a unit's main capacity, existing and new, in its own measure. */
    public double capacity(Unit unit) {
        return capacity(unit.name());
    }

    /** Returns a capacity, existing and new, in its own measure. Its name is its unit's, or like "battery.power". */
    public double capacity(String name) {
        return design().capacity(name);
    }

    /** Returns every capacity with its limits. */
    public List<PlannedCapacity> capacities() {
        return worstCase().capacities();
    }

    /**
     * Returns the names of the rules on sizes, such as "budget", that the plan meets with nothing to spare. Unlike {@link
     * #limits()}, it takes no further solve.
     */
    public List<String> bindingRules() {
        return decision().followUps().bindingRules();
    }

    /**
     * Returns every limit, with whether it binds and what it costs: those of capacities and of flows, targets, the budget,
     * the emission cap and the inequalities of rules. The first call solves one linear problem of the plan's size.
     */
    public List<Limit> limits() {
        return decision().followUps().limits();
    }

    /** Returns, for each outage, the start that is hardest. The first call operates every start once. */
    public List<RideThrough> outages() {
        return decision().followUps().outages();
    }

    /** Returns the operation in the scenario with an index counted from 0. */
    public Dispatch dispatch(int index) {
        return worstCase().dispatch(index);
    }

    /** Returns the operation in each scenario. */
    public List<Dispatch> dispatches() {
        return worstCase().dispatches();
    }

    /** Returns the planned scenarios under the weights that cost most. */
    public Evaluation worstCase() {
        return decision().worstCase();
    }

    /**
     * Returns the same operation under the nominal weights. Where deviations are priced, it is that of the scenarios as
     * observed, which the first call solves.
     */
    public Evaluation nominal() {
        return pricesDeviations()
                ? decision().followUps().asObserved(system)
                : decision().nominal();
    }

    /** Returns whether each scenario costs what its dearest deviation does. */
    public boolean pricesDeviations() {
        return decision().guard().isPriced();
    }

    /** Returns the deviations that it guards against. */
    public List<Deviation> deviations() {
        return decision().guard().allowed();
    }

    /**
     * Returns its operation in each deviating scenario that the search found. Where they are priced, the dearest comes first. Otherwise
     * the last that was found does, and each is just some operation that serves it.
     */
    public List<Dispatch> worstDeviations() {
        return decision().guard().found();
    }

    /** Returns, for a plan over typical scenarios, how it does in every observed one. */
    public Optional<Evaluation> check() {
        return Optional.ofNullable(decision().check());
    }

    /** Operates these capacities in other scenarios. Those that they cannot serve are reported. */
    public Evaluation evaluate(ScenarioSet others) {
        return system.evaluate(design(), others);
    }

    /** Does as {@link EnergySystem#evaluate(Design, ScenarioSet, SolveOptions)} with these capacities. */
    public Evaluation evaluate(ScenarioSet others, SolveOptions options) {
        return system.evaluate(design(), others, options);
    }

    @Override
    public String toString() {
        return decision == null
                ? status() + ": " + diagnosis
                : status() + ": cost " + Terms.rounded(cost()) + ", gap " + Terms.rounded(gap()) + ", " + capacities();
    }

    private Decision decision() {
        if (decision == null) {
            throw new NoSolutionException("There is no plan. " + diagnosis);
        }
        return decision;
    }
}
