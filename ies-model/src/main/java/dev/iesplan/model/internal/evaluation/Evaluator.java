package dev.iesplan.model.internal.evaluation;

import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.Formulation;
import dev.iesplan.model.internal.Ledger;
import dev.iesplan.model.internal.OperatingStage;
import dev.iesplan.model.internal.Slack;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Operates a design in each scenario: at the least cost, or, where it cannot serve one, with the least shortfall. */
public final class Evaluator<T> {
    private static final double SHORTFALL_GAP = 1e-6;

    /** How far above the least shortfall the cheapest operation is sought, as a share of the demand, tried in turn. */
    private static final double[] LEEWAYS = {1e-11, 1e-8, 1e-5};

    private final Formulation formulation;
    private final SolveOptions options;
    private final Function<Outcome<OperatingStage>, T> reader;
    private final Map<Scenario, T> dispatches = new HashMap<>();

    /** Both in kWh. */
    private record Shortfall(double least, double demand) {}

    private Evaluator(Formulation formulation, SolveOptions options, Function<Outcome<OperatingStage>, T> reader) {
        this.formulation = formulation;
        this.options = options;
        this.reader = reader;
    }

    /** Returns what the reader makes of each period's operation, or nothing where no shortfall makes one possible. */
    public static <T> List<Optional<T>> operate(
            Formulation formulation, SolveOptions options, Function<Outcome<OperatingStage>, T> reader) {
        ScenarioSet scenarios = formulation.weighing().periods();
        var evaluator = new Evaluator<>(formulation, options, reader);
        evaluator.keep(scenarios.list(), formulation.over(scenarios.list()).evaluate(Map.of(), options));
        evaluator.operateWithShortfall(evaluator.pending(scenarios.list()));
        return scenarios.list().stream()
                .map(scenario -> Optional.ofNullable(evaluator.dispatches.get(scenario)))
                .toList();
    }

    private void operateWithShortfall(List<Scenario> failed) {
        List<Outcome<OperatingStage>> outcomes =
                solve(formulation.minimizing(Slack.NEEDS), failed, options.gap(SHORTFALL_GAP));
        Map<Scenario, Shortfall> shortfalls = new HashMap<>();
        for (int s = 0; s < failed.size(); s++) {
            Outcome<OperatingStage> outcome = outcomes.get(s);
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

    private static List<Outcome<OperatingStage>> solve(
            Formulation question, List<Scenario> some, SolveOptions options) {
        return some.isEmpty() ? List.of() : question.over(some).evaluate(Map.of(), options);
    }

    private void keep(List<Scenario> some, List<Outcome<OperatingStage>> outcomes) {
        for (int s = 0; s < some.size(); s++) {
            if (hasValues(outcomes.get(s))) {
                dispatches.put(some.get(s), reader.apply(outcomes.get(s)));
            }
        }
    }

    private List<Scenario> pending(List<Scenario> some) {
        return some.stream()
                .filter(scenario -> !dispatches.containsKey(scenario))
                .toList();
    }

    // An evaluation has no status of its own, so what a limit cut short must not pass for the cheapest operation.
    private static boolean hasValues(Outcome<OperatingStage> outcome) {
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
