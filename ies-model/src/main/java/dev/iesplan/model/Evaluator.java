package dev.iesplan.model;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.FirstStage;
import dev.iesplan.model.internal.Formulation;
import dev.iesplan.model.internal.InputCheck;
import dev.iesplan.model.internal.SecondStage;
import dev.iesplan.model.internal.Slack;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Operates a design in each scenario: at the least cost, or, where it cannot serve one, with the least shortfall. */
final class Evaluator {
    private static final double SHORTFALL_GAP = 1e-6;

    /** How far above the least shortfall the cheapest operation is sought, as a share of it. The least is tried first. */
    private static final double[] LEEWAYS = {1e-9, 1e-6, 1e-3};

    private final Formulation formulation;
    private final SolveOptions options;
    private final Map<Scenario, Dispatch> dispatches = new HashMap<>();

    private Evaluator(Formulation formulation, SolveOptions options) {
        this.formulation = formulation;
        this.options = options;
    }

    static Evaluation evaluate(EnergySystem system, Design design, ScenarioSet scenarios, SolveOptions options) {
        // With the design as constants there is no first stage left, and what is not built is not written.
        Formulation formulation =
                Formulation.planning(system.blueprint(), scenarios).at(design.capacities());
        InputCheck.run(formulation, scenarios);
        Dro<FirstStage, Scenario, SecondStage> problem = formulation.over(scenarios);

        var evaluator = new Evaluator(formulation, options);
        evaluator.keep(scenarios.list(), problem.evaluate(Map.of(), options));
        evaluator.operateWithShortfall(evaluator.pending(scenarios.list()));
        return new Evaluation(
                Installation.read(system, problem.problem().decisions(), Expression::constantTerm),
                scenarios,
                scenarios.list().stream()
                        .map(scenario -> Optional.ofNullable(evaluator.dispatches.get(scenario)))
                        .toList(),
                scenarios.probabilities());
    }

    private void operateWithShortfall(List<Scenario> failed) {
        List<Outcome<SecondStage>> outcomes =
                solve(formulation.minimizing(Slack.NEEDS), failed, options.gap(SHORTFALL_GAP));
        Map<Scenario, Double> least = new HashMap<>();
        for (int s = 0; s < failed.size(); s++) {
            if (isFeasible(outcomes.get(s))) {
                least.put(failed.get(s), outcomes.get(s).cost());
            }
        }
        List<Scenario> operable = failed.stream().filter(least::containsKey).toList();
        for (double leeway : LEEWAYS) {
            List<Scenario> pending = pending(operable);
            Formulation cheapest =
                    formulation.allowing(scenario -> Objects.requireNonNull(least.get(scenario)) * (1 + leeway));
            keep(pending, solve(cheapest, pending, options));
        }
        if (!pending(operable).isEmpty()) {
            throw new NoSolutionException("Scenario \"" + pending(operable).get(0)
                    + "\" cannot be served, and the solvers' precision does not suffice to say by how much.");
        }
    }

    private static List<Outcome<SecondStage>> solve(Formulation question, List<Scenario> some, SolveOptions options) {
        return some.isEmpty() ? List.of() : question.over(ScenarioSet.of(some)).evaluate(Map.of(), options);
    }

    private void keep(List<Scenario> some, List<Outcome<SecondStage>> outcomes) {
        for (int s = 0; s < some.size(); s++) {
            if (isFeasible(outcomes.get(s))) {
                dispatches.put(some.get(s), DispatchReader.read(outcomes.get(s)));
            }
        }
    }

    private List<Scenario> pending(List<Scenario> some) {
        return some.stream()
                .filter(scenario -> !dispatches.containsKey(scenario))
                .toList();
    }

    // An evaluation has no status of its own, so a figure that is not proven must not pass for one that is.
    private static boolean isFeasible(Outcome<SecondStage> outcome) {
        if (outcome.status() != Status.OPTIMAL && outcome.status() != Status.INFEASIBLE) {
            throw new NoSolutionException(
                    "The operation of scenario \"" + outcome.name() + "\" ended as " + outcome.status() + ".");
        }
        return outcome.status() == Status.OPTIMAL;
    }
}
