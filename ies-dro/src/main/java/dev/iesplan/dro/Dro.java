package dev.iesplan.dro;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.search.DeviatingProblem;
import dev.iesplan.dro.internal.search.DeviationSearch;
import dev.iesplan.dro.internal.search.FixedDesign;
import dev.iesplan.dro.internal.search.Search;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A two-stage problem over scenarios, under an ambiguity set. Immutable.
 *
 * <pre>minimize over x:  cost(x) + max over p in the set of  Σ p(s) × cheapest recourse(x, s)</pre>
 *
 * @param <X> the user's own type for the first stage's variables
 * @param <S> the user's own description of one scenario
 * @param <Y> the user's own type for one scenario's variables
 */
public final class Dro<X, S, Y> {
    private final TwoStageProblem<X, S, Y> problem;
    private final Scenarios<S> scenarios;
    private final Ambiguity ambiguity;
    private final OptionalInt partSteps;
    private final @Nullable Deviations<S> deviations;

    private Dro(
            TwoStageProblem<X, S, Y> problem,
            Scenarios<S> scenarios,
            Ambiguity ambiguity,
            OptionalInt partSteps,
            @Nullable Deviations<S> deviations) {
        if (deviations != null && partSteps.isPresent()) {
            throw new InvalidInputException(
                    "Deviations: they belong to whole scenarios, but parts are weighed. Drop either.");
        }
        this.deviations = deviations;
        this.problem = problem;
        this.scenarios = scenarios;
        this.ambiguity = ambiguity;
        this.partSteps = partSteps;
    }

    /** Starts with the problem; its scenarios come next. */
    public static <X, S, Y> Objective<X, S, Y> minimize(TwoStageProblem<X, S, Y> problem) {
        return new Objective<>(problem);
    }

    /** Returns the same problem under another ambiguity set. The default is the nominal distribution alone. */
    public Dro<X, S, Y> within(Ambiguity set) {
        return new Dro<>(problem, scenarios, set, partSteps, deviations);
    }

    /**
     * Returns the same problem with the ambiguity set on the parts of the scenarios, such as the days of a year, and not
     * on the scenarios. The set is then one over all parts of all scenarios, in their order.
     *
     * <p>The recourse still runs through each scenario in its order. A part's cost is that of the variables
     * {@linkplain dev.iesplan.dro.linear.Model#inStep in its steps}. The rest of a scenario's cost, such as that of a
     * variable over many parts or a constant, counts with the scenario's nominal probability.
     *
     * @param steps in each part
     */
    public Dro<X, S, Y> weighingParts(int steps) {
        Validation.of("Parts").positive("the number of steps", steps).throwIfInvalid();
        return new Dro<>(problem, scenarios, ambiguity, OptionalInt.of(steps), deviations);
    }

    /** Returns the same problem with scenarios that may deviate from what was observed. {@link #evaluate} takes them as observed. */
    public Dro<X, S, Y> deviating(Deviations<S> allowed) {
        return new Dro<>(problem, scenarios, ambiguity, partSteps, allowed);
    }

    /** Returns how its scenarios may deviate, if they may. */
    public Optional<Deviations<S>> deviations() {
        return Optional.ofNullable(deviations);
    }

    /** Returns the steps in each part, if parts are weighed. */
    public OptionalInt partSteps() {
        return partSteps;
    }

    /** Returns the two stages. */
    public TwoStageProblem<X, S, Y> problem() {
        return problem;
    }

    /** Returns the scenarios. */
    public Scenarios<S> scenarios() {
        return scenarios;
    }

    /** Returns the ambiguity set. */
    public Ambiguity ambiguity() {
        return ambiguity;
    }

    /** Solves it with the default options. */
    public Solution<Y> solve() {
        return solve(SolveOptions.defaults());
    }

    /**
     * Solves it. A problem without an optimum, a limit and an interrupt are told by the solution's status.
     *
     * @throws dev.iesplan.dro.error.CallbackException if the recourse, the ambiguity set or the listener throws
     * @throws dev.iesplan.dro.error.SolverException if the solver that was asked for is not there
     */
    public Solution<Y> solve(SolveOptions options) {
        ScenarioModels<Y> models = models();
        if (deviations != null) {
            DeviatingProblem<Y> deviating = deviations.of(
                    models,
                    scenarios,
                    ambiguity,
                    (model, scenario) -> problem.writeRecourse(model, problem.decisions(), scenario));
            if (!deviations.areNone()) {
                DeviationSearch.Ending ending = DeviationSearch.solve(deviating, options);
                return new Solution<>(
                        deviating.models(ending.points()),
                        deviating.weights(ending.points()),
                        ending.result(),
                        ending.points());
            }
        }
        var weights = new Weights(ambiguity, scenarios.probabilities(), partSteps);
        return new Solution<>(models, weights, Search.solve(models, weights, options));
    }

    /** Evaluates a design with the default options. */
    public List<Outcome<Y>> evaluate(Map<Variable, Double> design) {
        return evaluate(design, SolveOptions.defaults());
    }

    /**
     * Finds each scenario's cheapest recourse to a fixed first stage. Each outcome has its own status, so a scenario
     * that the design cannot serve is reported, not thrown. The gap applies to each scenario's cost.
     *
     * @param design a value for each of the first stage's variables, within its bounds and rows
     */
    public List<Outcome<Y>> evaluate(Map<Variable, Double> design, SolveOptions options) {
        ScenarioModels<Y> models = models();
        double[] values = FixedDesign.designOf(problem.stage(), design);
        return FixedDesign.run(models, values, options).stream()
                .map(result -> new Outcome<>(models, values, result, false))
                .toList();
    }

    private ScenarioModels<Y> models() {
        return new ScenarioModels<>(
                problem.stage(),
                scenarios.size(),
                scenarios::name,
                s -> model -> problem.writeRecourse(model, problem.decisions(), scenarios.get(s)));
    }

    /**
     * A problem that awaits its scenarios.
     *
     * @param <X> the user's own type for the first stage's variables
     * @param <S> the user's own description of one scenario
     * @param <Y> the user's own type for one scenario's variables
     */
    public static final class Objective<X, S, Y> {
        private final TwoStageProblem<X, S, Y> problem;

        private Objective(TwoStageProblem<X, S, Y> problem) {
            this.problem = problem;
        }

        /** Sets the scenarios. */
        public Dro<X, S, Y> over(Scenarios<S> scenarios) {
            return new Dro<>(problem, scenarios, Ambiguity.nominal(), OptionalInt.empty(), null);
        }

        /** Sets equally likely scenarios. */
        public Dro<X, S, Y> over(List<? extends S> scenarios) {
            return over(Scenarios.equallyLikely(scenarios));
        }
    }
}
