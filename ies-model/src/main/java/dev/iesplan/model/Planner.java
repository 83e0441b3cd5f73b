package dev.iesplan.model;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.calendar.BillingCalendar;
import dev.iesplan.model.internal.deviation.Deviating;
import dev.iesplan.model.internal.deviation.LinearityCheck;
import dev.iesplan.model.internal.diagnosis.Cause;
import dev.iesplan.model.internal.outage.Outages;
import dev.iesplan.model.internal.writer.Cases;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.InputCheck;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.Problems;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.unit.Outage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A system and its scenarios, ready to be planned. Immutable: each method that returns a planner returns a changed copy.
 *
 * <pre>
 * minimize over capacities:  sizing cost + max over plausible weights of Σ weight × cheapest operation
 * </pre>
 *
 * <p>Every scenario must be served, whatever its weight. On grouped scenarios the ambiguity moves the weights of the
 * groups. Grouped and typical scenarios start at {@code confidence(0.5, 0.99)}, and others at {@code stochastic()}.
 */
public final class Planner {
    private static final double DEFAULT_CONFIDENCE_1 = 0.5;
    private static final double DEFAULT_CONFIDENCE_INF = 0.99;

    private final EnergySystem system;
    private final ScenarioSet scenarios;
    private final List<Outage> outages;
    private final Deviating deviating;
    private final Guarded weights;
    private final SolveOptions options;

    /** A set of weights, with a warning if its radii may not be what the user meant. */
    private record Guarded(Ambiguity set, Optional<Radii> radii, Optional<String> warning) {}

    private Planner(
            EnergySystem system,
            ScenarioSet scenarios,
            List<Outage> outages,
            Deviating deviating,
            Guarded weights,
            SolveOptions options) {
        this.system = system;
        this.scenarios = scenarios;
        this.outages = outages;
        this.deviating = deviating;
        this.weights = weights;
        this.options = options;
    }

    static Planner of(EnergySystem system, ScenarioSet scenarios) {
        var planner = new Planner(
                system,
                scenarios,
                List.of(),
                Deviating.NONE,
                new Guarded(Ambiguity.nominal(), Optional.empty(), Optional.empty()),
                SolveOptions.defaults());
        return scenarios.kind() == ScenarioSet.Kind.EACH
                ? planner
                : planner.confidence(DEFAULT_CONFIDENCE_1, DEFAULT_CONFIDENCE_INF);
    }

    /**
     * Takes both radii from how many scenarios were observed, and how many groups they are in. If their
     * probabilities differ, they probably stand for more observations, and the plan warns of that.
     *
     * @param oneNorm the confidence that the true weights lie within the 1-norm's radius, in [0, 1)
     * @param infinityNorm the same for the ∞-norm
     */
    public Planner confidence(double oneNorm, double infinityNorm) {
        if (scenarios.kind() == ScenarioSet.Kind.EACH) {
            throw new InvalidInputException("Plan: confidence levels say nothing where each of the " + scenarios.size()
                    + " scenarios was seen once. Group the scenarios, or give the radii.");
        }
        int count = scenarios.observed().size();
        DoubleSummaryStatistics observed =
                Arrays.stream(scenarios.observed().probabilities()).summaryStatistics();
        Optional<String> warning = Optional.of(
                        "The radii are those for " + count + " observations, but the scenarios'"
                                + " probabilities differ, so they may stand for more. Give that number to confidence, or give the radii.")
                .filter(any -> observed.getMin() < (1 - Tolerances.DESIGN) * observed.getMax());
        return norms(Radii.fromConfidence(count, scenarios.groupCount(), oneNorm, infinityNorm), warning);
    }

    /** Does as {@link #confidence(double, double)}, for scenarios whose probabilities come from so many observations. */
    public Planner confidence(double oneNorm, double infinityNorm, int observations) {
        return norms(
                Radii.fromConfidence(observations, scenarios.groupCount(), oneNorm, infinityNorm), Optional.empty());
    }

    /**
     * Lets the weights move from the nominal ones.
     *
     * @param theta1 the most that the moves add up to, from 0 to 2
     * @param thetaInf the most that one weight moves, from 0 to 1
     */
    public Planner radii(double theta1, double thetaInf) {
        return norms(new Radii(theta1, thetaInf), Optional.empty());
    }

    /** Returns the scenarios that it plans over. */
    public ScenarioSet scenarios() {
        return scenarios;
    }

    /** Trusts the nominal weights. */
    public Planner stochastic() {
        return within(Ambiguity.nominal());
    }

    /** Plans for the dearest scenario alone, or, if they are grouped, for the dearest group. */
    public Planner robust() {
        return within(Ambiguity.robust());
    }

    /** Plans for the worst weights in any set. If the scenarios are grouped, it is a set of the groups' weights. */
    public Planner within(Ambiguity set) {
        return weighing(new Guarded(set, Optional.empty(), Optional.empty()));
    }

    /** Adds an outage that the plan must ride through, on whichever observed day it starts. */
    public Planner ridingThrough(Outage outage) {
        return new Planner(
                system,
                scenarios,
                Stream.concat(outages.stream(), Stream.of(outage)).toList(),
                deviating,
                weights,
                options);
    }

    /**
     * Has every scenario served under these deviations too, in place of any given before. Each costs what it does as observed. Served
     * means in full, even for a demand with a lost-load price.
     */
    public Planner servingDeviations(Deviation... deviations) {
        return deviating(Deviating.of(List.of(deviations), false, scenarios));
    }

    /** Has every scenario served under these deviations too, in place of any given before. Each costs what its dearest deviation does. */
    public Planner pricingDeviations(Deviation... deviations) {
        return deviating(Deviating.of(List.of(deviations), true, scenarios));
    }

    /**
     * Does as {@link #servingDeviations}.
     *
     * @deprecated Its name does not say what is served. Use {@link #servingDeviations}.
     */
    @Deprecated(since = "1.2")
    @SuppressWarnings("InlineMeSuggester")
    public Planner serving(Deviation... deviations) {
        return servingDeviations(deviations);
    }

    /**
     * Does as {@link #pricingDeviations}.
     *
     * @deprecated Its name does not say what is priced. Use {@link #pricingDeviations}.
     */
    @Deprecated(since = "1.2")
    @SuppressWarnings("InlineMeSuggester")
    public Planner pricing(Deviation... deviations) {
        return pricingDeviations(deviations);
    }

    /** Replaces all options of the solve, the gap and the time limit included. */
    public Planner options(SolveOptions changed) {
        return new Planner(system, scenarios, outages, deviating, weights, changed);
    }

    /** Sets the gap at which a plan is optimal, as a share of its cost. */
    public Planner gap(double gap) {
        return options(options.gap(gap));
    }

    /**
     * Sets the time after which the search returns its best plan so far, with its gap. To limit the checks and the diagnosis too,
     * solve {@linkplain TimeLimit#within within a time limit}.
     */
    public Planner timeLimit(Duration limit) {
        return options(options.timeLimit(limit));
    }

    /**
     * Returns the problem as the engine sees it, to export it or to put other questions to it.
     *
     * @throws InvalidInputException with every input error
     */
    public Dro<?, Scenario, ?> dro() {
        return problem(checked().formulation());
    }

    /**
     * Finds the plan. If there is none, the result says why.
     *
     * <p>The input is checked before the search. After it, an infeasible system is diagnosed, and an optimal plan over typical
     * scenarios is checked against every observed one. An interrupt or a {@link TimeLimit} ends any of these, while {@link
     * #timeLimit} covers the search alone.
     *
     * @throws InvalidInputException with every input error
     */
    public Plan solve() {
        InputCheck.Checked checked;
        Dro<SizingStage, Scenario, OperatingStage> problem;
        try {
            checked = checked();
            if (scenarios.kind() == ScenarioSet.Kind.TYPICAL) {
                InputCheck.run(checked.formulation(), scenarios.observed());
            }
            problem = problem(checked.formulation());
        } catch (NoSolutionException stop) {
            return stoppedBeforeSearch(TimeLimit.reached().orElseThrow(() -> stop), String.valueOf(stop.getMessage()));
        }
        Formulation formulation = checked.formulation();
        var warnings = new ArrayList<>(checked.warnings());
        if (scenarios.kind() == ScenarioSet.Kind.TYPICAL) {
            // Typical scenarios have no dates, but their weights count the months as the history does.
            new BillingCalendar(scenarios.observed()).unevenYears().ifPresent(warnings::add);
        }
        weights.warning().ifPresent(warnings::add);
        Solution<OperatingStage> solution;
        try {
            solution = problem.solve(options);
        } catch (InvalidInputException refusal) {
            throw LinearityCheck.withUnitNamed(formulation, deviating, refusal);
        }
        return new PlanReader(system, formulation, deviating, options, warnings)
                .read(problem, solution, weights.set(), weights.radii());
    }

    /**
     * Finds how firm each size is: its range over the plans that cost at most a share more than the optimum. That takes
     * about ten solves for each capacity that is chosen, each under the time limit.
     *
     * @param share of the optimum's cost, such as 0.01
     * @throws InvalidInputException with every input error
     * @throws dev.iesplan.dro.error.NoSolutionException if there is no plan
     */
    public List<SizeRange> sizeRanges(double share) {
        return new SizeRangeSearch(checked().formulation(), this::problem, options, share).ranges();
    }

    private Plan stoppedBeforeSearch(Status status, String reason) {
        double far = Double.POSITIVE_INFINITY;
        Method method = options.method() == Method.AUTOMATIC ? Method.DECOMPOSED : options.method();
        var search = new Plan.Search(status, -far, far, far, List.of(), method, weights.set(), weights.radii());
        return new Plan(system, scenarios, search, null, new Diagnosis(new Cause(reason)), List.of());
    }

    private Planner deviating(Deviating changed) {
        return new Planner(system, scenarios, outages, changed, weights, options);
    }

    private Planner norms(Radii given, Optional<String> warning) {
        return weighing(new Guarded(Ambiguity.norms(given), Optional.of(given), warning));
    }

    private Planner weighing(Guarded changed) {
        return new Planner(system, scenarios, outages, deviating, changed, options);
    }

    private InputCheck.Checked checked() {
        var cases = new Cases(Outages.cases(outages, scenarios), deviating::caseOf);
        InputCheck.Checked checked =
                InputCheck.run(Formulation.planning(system.blueprint(), scenarios, cases), scenarios);
        Outages.checkUnits(outages, checked.formulation());
        LinearityCheck.run(checked.formulation(), deviating);
        return checked;
    }

    private Dro<SizingStage, Scenario, OperatingStage> problem(Formulation formulation) {
        return deviating.addTo(Problems.within(formulation, weights.set()), formulation.cases());
    }
}
