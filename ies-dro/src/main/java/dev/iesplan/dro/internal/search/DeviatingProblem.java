package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.worstcase.PointAmbiguity;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import dev.iesplan.dro.internal.worstcase.deviation.SetTerms;
import dev.iesplan.dro.linear.Model;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A problem whose scenarios may deviate.
 *
 * @param observed the scenarios as they are
 * @param sets each scenario's uncertainty set
 * @param recourses a scenario's recourse at some values of its parameters
 */
@SuppressWarnings("ArrayRecordComponent")
public record DeviatingProblem<Y>(
        ScenarioModels<Y> observed,
        IntFunction<SetTerms> sets,
        BiFunction<Integer, double[], Function<Model, Y>> recourses,
        double[] probabilities,
        PointAmbiguity.Weighting weighting) {

    boolean isPriced() {
        return weighting.isPriced();
    }

    /** The worst mean of bounds on the scenarios. For a Wasserstein ball it is the dual at a price of distance, which bounds it at any. */
    double worstMean(double[] ceilings, double distancePrice) {
        if (weighting instanceof PointAmbiguity.Weighting.ByTransport ball) {
            return distancePrice * ball.radius() + Vectors.dot(probabilities, ceilings);
        }
        Ambiguity set = ((PointAmbiguity.Weighting.ByScenario) weighting).set();
        return Vectors.dot(WorstCaseOracle.of(set, probabilities).distribution(ceilings), ceilings);
    }

    /** Each point as a scenario. */
    public ScenarioModels<Y> models(List<Realization> points) {
        return new ScenarioModels<>(
                observed.first(),
                points.size(),
                p -> observed.name(points.get(p).scenario())
                        + (p < observed.count() ? "" : ", deviation " + (p + 1 - observed.count())),
                p -> points.get(p).parameters().length == 0
                        ? observed.recourse(points.get(p).scenario())
                        : recourses.apply(
                                points.get(p).scenario(), points.get(p).parameters()));
    }

    public PointAmbiguity ambiguity(List<Realization> points) {
        return new PointAmbiguity(
                points.stream().mapToInt(Realization::scenario).toArray(),
                points.stream()
                        .mapToDouble(point ->
                                Arrays.stream(point.parameters()).map(Math::abs).sum())
                        .toArray(),
                probabilities,
                weighting);
    }

    public Weights weights(List<Realization> points) {
        return new Weights(ambiguity(points), Arrays.copyOf(probabilities, points.size()), OptionalInt.empty());
    }
}
