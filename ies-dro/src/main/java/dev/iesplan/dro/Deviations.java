package dev.iesplan.dro;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Callbacks;
import dev.iesplan.dro.internal.search.DeviatingProblem;
import dev.iesplan.dro.internal.worstcase.PointAmbiguity;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import dev.iesplan.dro.internal.worstcase.deviation.SetTerms;
import dev.iesplan.dro.linear.Model;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * How scenarios may differ from what was observed. Immutable. Each must be served at every point of its set, and costs what its
 * dearest point does.
 *
 * <pre>minimize over x:  cost(x) + max over p of  Σ p(s) × max over u in U(s) of cheapest recourse(x, s moved by u)</pre>
 *
 * <p>The parameters may move limits, bounds, and the factors of first-stage or whole variables. That must be affine over the set's
 * box. The engine learns it by writing the recourse at a few inner points and corners, and refuses anything else that it sees there.
 * Between those points it must trust the recourse to be affine.
 *
 * @param <S> the user's own description of one scenario
 */
public final class Deviations<S> {
    private final Function<? super S, UncertaintySet> sets;
    private final BiFunction<? super S, double[], ? extends S> move;
    private final boolean isPriced;
    private final OptionalDouble radius;

    private Deviations(
            Function<? super S, UncertaintySet> sets,
            BiFunction<? super S, double[], ? extends S> move,
            boolean isPriced,
            OptionalDouble radius) {
        this.sets = sets;
        this.move = move;
        this.isPriced = isPriced;
        this.radius = radius;
    }

    /**
     * Returns deviations within one set for all scenarios.
     *
     * @param move makes a new scenario from one and the parameters' values
     */
    public static <S> Deviations<S> within(UncertaintySet set, BiFunction<S, double[], S> move) {
        return withinEach(any -> set, move);
    }

    /** Does as {@link #within}, with a set for each scenario. */
    public static <S> Deviations<S> withinEach(Function<S, UncertaintySet> sets, BiFunction<S, double[], S> move) {
        return new Deviations<>(sets, move, true, OptionalDouble.empty());
    }

    /**
     * Returns a type-1 Wasserstein ball around the scenarios' probabilities, in the 1-norm of the parameters. It takes the place of an
     * ambiguity set.
     *
     * @param radius the most that Σ probability moved × distance may reach, in the parameters' unit
     * @param supports each scenario's box, which holds 0 where the scenario is. Without integers in the recourse, its sides may be open
     */
    public static <S> Deviations<S> wasserstein(
            double radius, Function<S, UncertaintySet> supports, BiFunction<S, double[], S> move) {
        Validation.of("Wasserstein ball").nonNegative("the radius", radius).throwIfInvalid();
        return new Deviations<>(supports, move, true, OptionalDouble.of(radius));
    }

    /** Returns the same deviations, which must only be served. Each scenario costs what it does as observed. */
    public Deviations<S> onlyServed() {
        if (radius.isPresent()) {
            throw new InvalidInputException(
                    "Deviations: a Wasserstein ball only moves costs. To have its support served, use withinEach.");
        }
        return new Deviations<>(sets, move, false, radius);
    }

    /** Whether nothing can move, as in a ball without a radius. */
    boolean areNone() {
        return radius.isPresent() && radius.getAsDouble() == 0;
    }

    <Y> DeviatingProblem<Y> of(
            ScenarioModels<Y> observed, Scenarios<S> scenarios, Ambiguity ambiguity, BiFunction<Model, S, Y> recourse) {
        double[] nominal = scenarios.probabilities();
        if (radius.isPresent()) {
            for (int sign : new int[] {1, -1}) {
                double[] worst = WorstCaseOracle.of(ambiguity, nominal)
                        .distribution(IntStream.range(0, nominal.length)
                                .mapToDouble(s -> sign * s)
                                .toArray());
                if (IntStream.range(0, nominal.length)
                        .anyMatch(s -> Math.abs(worst[s] - nominal[s]) > Tolerances.WORST_CASE_SUM)) {
                    throw new InvalidInputException(
                            "Deviations: a Wasserstein ball takes the place of an ambiguity set, but the problem has one. Drop either.");
                }
            }
        }
        return new DeviatingProblem<>(
                observed,
                s -> setOf(scenarios, s),
                (s, parameters) -> model -> recourse.apply(model, move.apply(scenarios.get(s), parameters.clone())),
                nominal,
                radius.isPresent()
                        ? new PointAmbiguity.Weighting.ByTransport(radius.getAsDouble())
                        : new PointAmbiguity.Weighting.ByScenario(ambiguity, isPriced));
    }

    private SetTerms setOf(Scenarios<S> scenarios, int index) {
        return Callbacks.call(
                "The uncertainty set",
                scenarios.name(index),
                () -> sets.apply(scenarios.get(index)).terms());
    }
}
