package dev.iesplan.model.internal;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One question that is put to the engine about a system.
 *
 * @param system what is asked about
 * @param weighing what it is asked over
 * @param design the capacities by name, or null if they are to be chosen
 * @param slack what may be broken
 * @param allowance if null, the slack is minimized; otherwise the cost is, within so much slack in each scenario
 */
public record Formulation(
        Blueprint system,
        Weighing weighing,
        @Nullable Map<String, Double> design,
        Slack slack,
        @Nullable ToDoubleFunction<Scenario> allowance) {

    /** Asks for the cheapest capacities. */
    public static Formulation planning(Blueprint system, ScenarioSet scenarios) {
        return new Formulation(system, new Weighing(scenarios), null, Slack.NONE, null);
    }

    /** Asks the same at given capacities. */
    public Formulation at(Map<String, Double> capacities) {
        return new Formulation(system, weighing, capacities, slack, allowance);
    }

    /** Asks for the least slack, whatever it costs. */
    public Formulation minimizing(Slack level) {
        return new Formulation(system, weighing, design, level, null);
    }

    /** Asks for the least cost with at most so many kWh unserved. */
    public Formulation allowing(ToDoubleFunction<Scenario> unserved) {
        return new Formulation(system, weighing, design, Slack.NEEDS, unserved);
    }

    /** Returns the problem over all periods, under the nominal weights. */
    public Dro<SizingStage, Scenario, OperatingStage> problem() {
        var problem = over(Scenarios.weighted(weighing.periods().list(), weighing.periodWeights()));
        return weighing.daySteps().isPresent()
                ? problem.weighingParts(weighing.daySteps().getAsInt())
                : problem;
    }

    /** Returns the problem over some periods, which count alike. */
    public Dro<SizingStage, Scenario, OperatingStage> over(List<Scenario> periods) {
        return over(Scenarios.equallyLikely(periods));
    }

    private Dro<SizingStage, Scenario, OperatingStage> over(Scenarios<Scenario> weighted) {
        TwoStageProblem<SizingStage, Scenario, OperatingStage> problem = TwoStageProblem.firstStage(
                        this::writeFirstStage)
                .recourseReturning((Model model, SizingStage sizes, Scenario scenario) ->
                        OperatingStage.write(model, sizes, scenario, Findings.throwing()));

        return Dro.minimize(problem).over(weighted.named(Scenario::name));
    }

    /** Writes the sizes alone. */
    public SizingStage writeFirstStage(Model model) {
        return SizingStage.write(model, this, Findings.throwing());
    }

    boolean minimizesCost() {
        return slack == Slack.NONE || allowance != null;
    }

    /** Whether every limit is written so that its dual can be read, even one that leaves no choice. */
    boolean probesLimits() {
        return design == null && slack != Slack.NONE;
    }
}
