package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.calendar.Weighing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Puts a formulation to the engine. */
public final class Problems {
    private Problems() {}

    /** Returns the problem over all scenarios, under a set of weights for the history or its groups. */
    public static Dro<SizingStage, Scenario, OperatingStage> within(Formulation formulation, Ambiguity ambiguity) {
        Weighing weighing = formulation.weighing();
        List<Scenario> all = formulation.scenarios();
        Ambiguity set = weighing.overGroups(ambiguity);
        var problem = over(formulation, Scenarios.weighted(all, Arrays.copyOf(weighing.periodWeights(), all.size())))
                .within(
                        formulation.cases().added().isEmpty()
                                ? set
                                : LeadingAmbiguity.of(set, weighing.scenarios().size()));
        return weighing.daySteps().isPresent()
                ? problem.weighingParts(weighing.daySteps().getAsInt())
                : problem;
    }

    /** Returns the problem over some scenarios, which count alike. */
    public static Dro<SizingStage, Scenario, OperatingStage> over(Formulation formulation, List<Scenario> some) {
        return over(formulation, Scenarios.equallyLikely(some));
    }

    /** Returns the problem over some of the periods, which keep the proportions of their nominal weights if they have any. */
    public static Dro<SizingStage, Scenario, OperatingStage> weighedOver(Formulation formulation, List<Scenario> some) {
        List<Scenario> all = formulation.periods();
        double[] shares = formulation.weighing().periodWeights();
        Set<Scenario> kept = Set.copyOf(some);
        double[] weights = IntStream.range(0, all.size())
                .filter(s -> kept.contains(all.get(s)))
                .mapToDouble(s -> shares[s])
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return sum == 0
                ? over(formulation, some)
                : over(
                        formulation,
                        Scenarios.weighted(
                                some,
                                Arrays.stream(weights)
                                        .map(weight -> weight / sum)
                                        .toArray()));
    }

    /** Returns what writes the first stage. */
    public static Function<Model, SizingStage> firstStage(Formulation formulation) {
        Map<PeriodSettlement.Metered, Range> ranges = RangeSurvey.of(formulation);
        return model -> SystemWriter.sizes(model, formulation, ranges, Findings.throwing());
    }

    private static Dro<SizingStage, Scenario, OperatingStage> over(
            Formulation formulation, Scenarios<Scenario> weighted) {
        TwoStageProblem<SizingStage, Scenario, OperatingStage> problem = TwoStageProblem.firstStage(
                        firstStage(formulation))
                .recourseReturning((Model model, SizingStage sizes, Scenario scenario) ->
                        SystemWriter.operation(model, sizes, scenario, Findings.throwing()));
        return Dro.minimize(problem).over(weighted.named(Scenario::name));
    }
}
