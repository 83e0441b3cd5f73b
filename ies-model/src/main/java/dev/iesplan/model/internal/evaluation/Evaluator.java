package dev.iesplan.model.internal.evaluation;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.Problems;
import dev.iesplan.model.internal.writer.Question;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.internal.writer.Slack;
import dev.iesplan.model.internal.writer.UnitAccount;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Operates a design in each scenario: at the least cost, or, where it cannot serve one, with the least shortfall and then
 * at the least cost. Scenarios that share decisions, such as a month's peak, are solved together, and fail together.
 */
public final class Evaluator {
    private static final double SHORTFALL_GAP = 1e-6;

    /** How far above the least shortfall the cheapest operation is sought, as a share of the demand, tried in turn. */
    private static final List<Double> LEEWAYS = List.of(1e-11, 1e-8, 1e-5);

    private final Formulation formulation;
    private final SolveOptions options;
    private final Map<Scenario, Outcome<OperatingStage>> operated = new HashMap<>();

    private final boolean isJoint;
    private SizingStage sizes;
    private Values values = Expression::constantTerm;

    private Evaluator(Formulation formulation, SolveOptions options, TwoStageProblem<SizingStage, ?, ?> problem) {
        this.formulation = formulation;
        this.options = options;
        this.sizes = problem.decisions();
        // With the design as constants, only decisions and shared billing periods are left in the first stage.
        this.isJoint = !problem.variables().isEmpty()
                || !sizes.rules().values().stream().allMatch(List::isEmpty);
    }

    public static Operated operate(Formulation formulation, SolveOptions options) {
        List<Scenario> periods = formulation.periods();
        var cheapest = Problems.weighedOver(formulation, periods);
        var evaluator = new Evaluator(formulation, options, cheapest.problem());
        evaluator.operated.putAll(evaluator.solve(cheapest, options));
        evaluator.operateWithShortfall(evaluator.pending(periods));
        return new Operated(
                evaluator.sizes,
                evaluator.values,
                periods.stream()
                        .map(period -> Optional.ofNullable(evaluator.operated.get(period)))
                        .toList());
    }

    private void operateWithShortfall(List<Scenario> failed) {
        Map<Scenario, Outcome<OperatingStage>> least = leastShortfall(failed);
        if (isJoint && least.isEmpty()) {
            least = leastShortfall(failed.stream()
                    .filter(one -> !leastShortfall(List.of(one)).isEmpty())
                    .toList());
        }
        var shortfalls = new HashMap<Scenario, Double>();
        var demands = new HashMap<Scenario, Double>();
        least.forEach((scenario, outcome) -> {
            shortfalls.put(scenario, outcome.cost());
            demands.put(
                    scenario,
                    outcome.decisions().hardNeeds().stream()
                            .mapToDouble(UnitAccount.Need::amount)
                            .sum());
        });
        List<Scenario> operable =
                failed.stream().filter(shortfalls::containsKey).toList();
        for (double leeway : LEEWAYS) {
            if (!pending(operable).isEmpty()) {
                var within = new Question.LeastCostWithin(scenario ->
                        shortfalls.getOrDefault(scenario, 0.0) + leeway * demands.getOrDefault(scenario, 0.0));
                operated.putAll(solve(Problems.weighedOver(formulation.seeking(within), pending(operable)), options));
            }
        }
        if (!pending(operable).isEmpty()) {
            throw imprecise(pending(operable).get(0).name());
        }
    }

    private Map<Scenario, Outcome<OperatingStage>> leastShortfall(List<Scenario> some) {
        return some.isEmpty()
                ? Map.of()
                : solve(
                        Problems.over(formulation.seeking(new Question.LeastSlack(Slack.NEEDS)), some),
                        options.gap(SHORTFALL_GAP));
    }

    /** Returns the outcomes that have values. The first stage that is kept is that of the last solve which had any. */
    private Map<Scenario, Outcome<OperatingStage>> solve(
            Dro<SizingStage, Scenario, OperatingStage> problem, SolveOptions solving) {
        boolean seeksCost =
                !(problem.problem().decisions().formulation().question().goal() instanceof Question.LeastSlack);
        List<Outcome<OperatingStage>> outcomes = List.of();
        if (isJoint) {
            Solution<OperatingStage> solution = problem.solve(solving);
            if (hasValues(solution.status(), solution.isFeasible(), "the scenarios")) {
                outcomes = solution.outcomes();
                sizes = seeksCost ? problem.problem().decisions() : sizes;
                values = seeksCost ? solution : values;
            }
        } else {
            outcomes = problem.evaluate(Map.of(), solving);
        }
        var found = new HashMap<Scenario, Outcome<OperatingStage>>();
        for (int s = 0; s < outcomes.size(); s++) {
            Outcome<OperatingStage> outcome = outcomes.get(s);
            if (hasValues(outcome.status(), outcome.isFeasible(), "scenario \"" + outcome.name() + "\"")) {
                found.put(problem.scenarios().get(s), outcome);
            } else if (!seeksCost && outcome.status() != Status.INFEASIBLE) {
                throw imprecise(outcome.name());
            }
        }
        return found;
    }

    private List<Scenario> pending(List<Scenario> some) {
        return some.stream().filter(scenario -> !operated.containsKey(scenario)).toList();
    }

    /** An evaluation has no status of its own, so what a limit cut short must not pass for the cheapest operation. */
    private static boolean hasValues(Status status, boolean isFeasible, String what) {
        return switch (status) {
            case OPTIMAL, INFEASIBLE, NUMERICAL_FAILURE -> isFeasible;
            case UNBOUNDED, TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED ->
                throw new NoSolutionException("The operation of " + what + " ended as " + status + ".");
        };
    }

    private static NoSolutionException imprecise(String scenario) {
        return new NoSolutionException("The solvers' precision does not suffice to operate scenario \"" + scenario
                + "\". Look for figures that differ by many orders of magnitude.");
    }
}
