package dev.iesplan.dro;

import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.search.Realization;
import dev.iesplan.dro.internal.search.ScenarioResult;
import dev.iesplan.dro.internal.search.SearchResult;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.sensitivity.Sensitivity;
import dev.iesplan.dro.internal.sensitivity.StageLimits;
import dev.iesplan.dro.internal.worstcase.PointAmbiguity;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.LimitParts;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a solve found. Costs are in the problem's unit. It holds no native memory.
 *
 * <p>The status, bounds and iterations can always be read. The rest throws a {@link NoSolutionException} unless the
 * solution {@linkplain #isFeasible() is feasible}, which it may also be after a limit or an interrupt.
 *
 * @param <Y> the user's own type for one scenario's variables
 */
public final class Solution<Y> implements Values {
    private final ScenarioModels<Y> models;
    private final Weights weights;
    private final SearchResult result;
    private final List<Outcome<Y>> outcomes;

    /** What each of the models stands for, where scenarios deviate. */
    private final List<Realization> points;

    Solution(ScenarioModels<Y> models, Weights weights, SearchResult result) {
        this(models, weights, result, List.of());
    }

    Solution(ScenarioModels<Y> models, Weights weights, SearchResult result, List<Realization> points) {
        this.points = points;
        this.weights = weights;
        this.models = models;
        this.result = result;
        this.outcomes = result.incumbent().stream()
                .flatMap(best -> best.recourses().stream()
                        .map(recourse -> new Outcome<>(
                                models,
                                best.design(),
                                ScenarioResult.of(recourse, result.status()),
                                weights.partSteps().isPresent())))
                .toList();
    }

    /** Returns how the solve ended. */
    public Status status() {
        return result.status();
    }

    /** Returns whether there is a first stage, with a recourse in every scenario, whose values can be read. */
    public boolean isFeasible() {
        return result.incumbent().isPresent();
    }

    /** Returns why the status is not optimal, if it is not. */
    public Optional<Failure> failure() {
        return result.failure();
    }

    /** Returns a proven bound below which no first stage costs: −∞ if there is none, +∞ if none is feasible. */
    public double lowerBound() {
        return result.lowerBound();
    }

    /** Returns the {@link #cost()}, or +∞ if there are no values. */
    public double upperBound() {
        return isFeasible() ? cost() : Double.POSITIVE_INFINITY;
    }

    /**
     * Returns the distance between the bounds as a fraction of the upper bound's size, or +∞ without both. It is 0 where
     * the cost is so near 0 that the distance is only the solvers' precision.
     */
    public double gap() {
        return result.gap();
    }

    /** Returns the bounds after each iteration. */
    public List<Iteration> iterations() {
        return result.iterations();
    }

    /** Returns the method that was used, which is never the automatic one. */
    public Method method() {
        return result.method();
    }

    /**
     * Returns the first stage's cost plus the outcomes' mean cost under the worst distribution. Where deviations are priced, it is the
     * proven bound on that, which may lie above the worst that were found by up to the gap.
     */
    public double cost() {
        return best().cost();
    }

    /** Returns the first stage's cost. */
    public double firstStageCost() {
        return models.first().program().objective(best().design());
    }

    /** Returns the value of an expression in the first stage's variables. */
    @Override
    public double value(Expression expression) {
        return models.first().scope().value(expression, best().design(), new double[0]);
    }

    /** Returns the value of each of the first stage's variables, in their order, as {@link Dro#evaluate} takes it. */
    public Map<Variable, Double> design() {
        double[] values = best().design();
        var design = new LinkedHashMap<Variable, Double>();
        for (Variable variable : models.first().variables()) {
            design.put(variable, values[design.size()]);
        }
        return Collections.unmodifiableMap(design);
    }

    /**
     * Returns each scenario's probability in the worst distribution for this design, in a new array. Where {@linkplain
     * Dro#weighingParts parts are weighed}, it is each part's.
     */
    public double[] worstCase() {
        double[] worst = best().worst();
        if (!(weights.ambiguity() instanceof PointAmbiguity deviating)) {
            return worst.clone();
        }
        var sums = new double[deviating.nominal().length];
        IntStream.range(0, worst.length).forEach(p -> sums[points.get(p).scenario()] += worst[p]);
        return sums;
    }

    /** Returns each scenario's recourse to this design, also for scenarios whose probability is 0. Where deviations are priced, it is that to the dearest. */
    public List<Outcome<Y>> outcomes() {
        if (!isFeasible()) {
            throw noValues();
        }
        if (!(weights.ambiguity() instanceof PointAmbiguity deviating)) {
            return outcomes;
        }
        return Arrays.stream(deviating.representatives(
                        outcomes.stream().mapToDouble(Outcome::cost).toArray()))
                .mapToObj(outcomes::get)
                .toList();
    }

    /** Returns each {@linkplain Dro#deviating deviation} that the search found, in that order. */
    public List<WorstCase<Y>> worstCases() {
        double[] worst = best().worst();
        return IntStream.range(0, points.size())
                .filter(p -> points.get(p).parameters().length > 0)
                .mapToObj(p -> new WorstCase<>(points.get(p), worst[p], outcomes.get(p)))
                .toList();
    }

    /**
     * Returns what some limits cost. A limit is all inequalities and upper bounds of one name, in both stages and all
     * scenarios, apart from an index in brackets at the name's end.
     *
     * <p>Unlike a {@linkplain Outcome#marginalCost marginal cost}, a shadow price lets the first stage follow. All integers
     * stay as they are. Where the cost has a kink, it is one of the rates between the two sides'. Finding them takes one
     * more solve, of a linear problem.
     *
     * @param options for that solve
     * @return those of the names that are limits, in the order given
     * @throws NoSolutionException if an interrupt or a {@link TimeLimit} cuts it short
     */
    public Map<String, ShadowPrice> shadowPrices(List<String> names, SolveOptions options) {
        Map<String, ShadowPrice> prices =
                price(StageLimits.byName(models.first(), names), stage -> StageLimits.byName(stage, names), options);
        var ordered = new LinkedHashMap<String, ShadowPrice>();
        names.stream().filter(prices::containsKey).forEach(name -> ordered.put(name, prices.get(name)));
        return Collections.unmodifiableMap(ordered);
    }

    /**
     * Does as {@link #shadowPrices(List, SolveOptions)}, for limits that are told apart by keys of your own and not by names.
     *
     * @param firstStage the parts of each limit in the first stage
     * @param recourse gives the parts of each limit in a scenario, from what its recourse returned
     * @return those keys that have an inequality or a finite upper bound
     */
    public <K> Map<K, ShadowPrice> shadowPrices(
            Map<K, LimitParts> firstStage, Function<Y, Map<K, LimitParts>> recourse, SolveOptions options) {
        return price(
                StageLimits.of(models.first(), firstStage),
                stage -> StageLimits.of(stage, recourse.apply(stage.handles())),
                options);
    }

    /**
     * Writes the last master problem into a model, to export it. Its optimum is a lower bound.
     *
     * @throws NoSolutionException if the solve had no master
     */
    public void writeMaster(Model model) {
        result.master()
                .orElseThrow(() -> new NoSolutionException(
                        "There is no master: the problem has no scenarios, or the solve stopped while writing them."))
                .writeTo(model, models);
    }

    @Override
    public String toString() {
        return "Solution[" + status() + ", " + lowerBound() + " to " + upperBound() + "]";
    }

    private <K> Map<K, ShadowPrice> price(
            StageLimits<K> first, Function<Stage<Y>, StageLimits<K>> recourse, SolveOptions options) {
        var sensitivity = new Sensitivity<>(models, weights, best(), lowerBound(), first, recourse);
        Map<K, Boolean> tight = sensitivity.tightness();
        Optional<double[]> savings =
                tight.isEmpty() ? Optional.empty() : sensitivity.savings(List.copyOf(tight.keySet()), options);
        if (savings.isEmpty() && !tight.isEmpty()) {
            TimeLimit.check("The search for shadow prices");
        }
        var prices = new LinkedHashMap<K, ShadowPrice>();
        tight.forEach((limit, isTight) -> prices.put(
                limit,
                new ShadowPrice(
                        isTight,
                        savings.isPresent()
                                ? OptionalDouble.of(savings.get()[prices.size()])
                                : OptionalDouble.empty())));
        return Collections.unmodifiableMap(prices);
    }

    private Incumbent best() {
        return result.incumbent().orElseThrow(this::noValues);
    }

    private NoSolutionException noValues() {
        return new NoSolutionException("There are no values: the status is " + status() + ". "
                + failure().map(Failure::message).orElse(""));
    }
}
