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
import dev.iesplan.model.internal.Ledger;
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

    /** How far above the least shortfall the cheapest operation is sought, as a share of the demand, tried in turn. */
    private static final double[] LEEWAYS = {1e-11, 1e-8, 1e-5};

    private final Formulation formulation;
    private final SolveOptions options;
    private final Map<Scenario, Dispatch> dispatches = new HashMap<>();

    /** Both in kWh. */
    private record Shortfall(double least, double demand) {}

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
        Map<Scenario, Shortfall> shortfalls = new HashMap<>();
        for (int s = 0; s < failed.size(); s++) {
            Outcome<SecondStage> outcome = outcomes.get(s);
            if (hasValues(outcome)) {
                double demand = outcome.decisions().hardNeeds().stream()
                        .mapToDouble(Ledger.Need::amount)
                        .sum();
                shortfalls.put(failed.get(s), new Shortfall(outcome.cost(), demand));
            } else if (outcome.status() != Status.INFEASIBLE) {
                throw imprecise(failed.get(s));
            }
        }
        List<Scenario> operable =
                failed.stream().filter(shortfalls::containsKey).toList();
        for (double leeway : LEEWAYS) {
            List<Scenario> pending = pending(operable);
            Formulation cheapest = formulation.allowing(scenario -> {
                Shortfall shortfall = Objects.requireNonNull(shortfalls.get(scenario));
                return shortfall.least() + leeway * shortfall.demand();
            });
            keep(pending, solve(cheapest, pending, options));
        }
        if (!pending(operable).isEmpty()) {
            throw imprecise(pending(operable).get(0));
        }
    }

    private static List<Outcome<SecondStage>> solve(Formulation question, List<Scenario> some, SolveOptions options) {
        return some.isEmpty() ? List.of() : question.over(ScenarioSet.of(some)).evaluate(Map.of(), options);
    }

    private void keep(List<Scenario> some, List<Outcome<SecondStage>> outcomes) {
        for (int s = 0; s < some.size(); s++) {
            if (hasValues(outcomes.get(s))) {
                dispatches.put(some.get(s), DispatchReader.read(outcomes.get(s)));
            }
        }
    }

    private List<Scenario> pending(List<Scenario> some) {
        return some.stream()
                .filter(scenario -> !dispatches.containsKey(scenario))
                .toList();
    }

    // An evaluation has no status of its own, so what a limit cut short must not pass for the cheapest operation.
    private static boolean hasValues(Outcome<SecondStage> outcome) {
        return switch (outcome.status()) {
            case OPTIMAL, INFEASIBLE, NUMERICAL_FAILURE -> outcome.isFeasible();
            case UNBOUNDED, TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED ->
                throw new NoSolutionException(
                        "The operation of scenario \"" + outcome.name() + "\" ended as " + outcome.status() + ".");
        };
    }

    private static NoSolutionException imprecise(Scenario scenario) {
        return new NoSolutionException("The solvers' precision does not suffice to operate scenario \"" + scenario
                + "\". Look for figures that differ by many orders of magnitude.");
    }
}
