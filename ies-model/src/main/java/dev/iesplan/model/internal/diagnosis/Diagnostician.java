package dev.iesplan.model.internal.diagnosis;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.deviation.Deviating;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.LimitId;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.Problems;
import dev.iesplan.model.internal.writer.Question;
import dev.iesplan.model.internal.writer.Relaxation;
import dev.iesplan.model.internal.writer.SizingStage;
import dev.iesplan.model.internal.writer.Slack;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds out why there is no plan. It solves the system again, free of cost, for the least that must be broken: first
 * the serving of demand, then, if that is not enough, any balance, and then any row. It also tries
 * whether the rules alone stand in the way.
 */
public final class Diagnostician {
    private static final String DIAGNOSIS = "The diagnosis";
    private static final double GAP = 1e-5;
    private static final double GAP_OF_DEVIATIONS = 0.9;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Formulation planning;
    private final Deviating deviating;
    private final List<Scenario> scenarios;
    private final SolveOptions options;
    private final List<String> warnings;

    public Diagnostician(Formulation planning, Deviating deviating, SolveOptions options, List<String> warnings) {
        this.planning = planning;
        this.deviating = deviating;
        // A scenario of weight 0 must be served too, so all count alike here.
        this.scenarios = planning.scenarios();
        this.options = options.gap(GAP).timeLimit(PATIENCE);
        this.warnings = List.copyOf(warnings);
    }

    public Cause explain(Solution<OperatingStage> solution) {
        String reason =
                solution.failure().map(Failure::message).orElse("The solve ended as " + solution.status() + ".");
        if (solution.status() == Status.UNBOUNDED) {
            return new Cause(reason + " Look also for a price at which buying and then selling or venting pays.");
        }
        if (solution.status() != Status.INFEASIBLE) {
            return new Cause(reason);
        }
        try {
            Optional<Cause> cause = contradictoryRules()
                    .or(() -> withMissedRules(leastBroken(UnaryOperator.identity(), options)))
                    .or(this::leastBrokenByDeviations);
            TimeLimit.check(DIAGNOSIS);
            return cause.orElseGet(() -> new Cause(reason));
        } catch (NoSolutionException stop) {
            // Capacities that were not searched to the end would put the blame on the wrong limits.
            return new Cause(reason + " " + DIAGNOSIS + " was stopped before it found the cause.");
        }
    }

    private Optional<Cause> contradictoryRules() {
        LinearProblem<SizingStage> sizes = LinearProblem.minimize(Problems.firstStage(least(Slack.NEEDS)));
        List<String> rules = sizes.decisions().rules().keySet().stream()
                .map(LimitId::name)
                .distinct()
                .toList();
        return rules.isEmpty() || sizes.solve(options).status() != Status.INFEASIBLE
                ? Optional.empty()
                : Optional.of(new Cause(
                        "No capacities within their own limits meet the rules " + rules + ", whatever the scenario.",
                        List.of(),
                        rules));
    }

    /** Where all is served without some rules, they are a cause, whatever else is short with them. */
    private Optional<Cause> withMissedRules(Optional<Cause> found) {
        if (found.isEmpty() || planning.system().rules().isEmpty()) {
            return found;
        }
        Solution<OperatingStage> solution =
                Problems.over(least(Slack.RULES), scenarios).solve(options);
        Optional<Cause> missed =
                solution.isFeasible() ? missedRows(failed(solution), "meet the rules") : Optional.empty();
        Cause other = found.get();
        return missed.map(rule -> other.shortages().isEmpty()
                        ? rule
                        : new Cause(
                                rule.message() + " " + other.message(),
                                other.shortages(),
                                Stream.concat(rule.bindingLimits().stream(), other.bindingLimits().stream())
                                        .distinct()
                                        .toList()))
                .or(() -> found);
    }

    private Formulation least(Slack slack) {
        return planning.seeking(new Question.LeastSlack(slack));
    }

    private static List<Outcome<OperatingStage>> failed(Solution<OperatingStage> solution) {
        return solution.outcomes().stream()
                .filter(outcome -> outcome.cost() > 0)
                .toList();
    }

    private Optional<Cause> leastBrokenByDeviations() {
        return deviating.all().isEmpty()
                ? Optional.empty()
                : leastBroken(
                        problem -> problem.deviating(deviating.priced(planning.cases())),
                        options.gap(GAP_OF_DEVIATIONS));
    }

    private Optional<Cause> leastBroken(
            UnaryOperator<Dro<SizingStage, Scenario, OperatingStage>> varied, SolveOptions solving) {
        for (Slack slack : List.of(Slack.NEEDS, Slack.BALANCES, Slack.ROWS)) {
            Dro<SizingStage, Scenario, OperatingStage> problem = varied.apply(Problems.over(least(slack), scenarios));
            Solution<OperatingStage> solution = problem.solve(solving);
            TimeLimit.check(DIAGNOSIS);
            if (solution.isFeasible()) {
                return slack == Slack.ROWS
                        ? missedRows(failed(solution), "be operated, however much is supplied or left unserved")
                        : imbalances(
                                slack,
                                failed(solution),
                                new BindingLimits(problem.problem().decisions(), solution));
            }
            if (solution.status() != Status.INFEASIBLE) {
                break;
            }
        }
        return Optional.empty();
    }

    private Optional<Cause> imbalances(Slack slack, List<Outcome<OperatingStage>> failed, BindingLimits limits) {
        record Found(Shortage shortage, Outcome<OperatingStage> outcome, double size) {}
        var found = new ArrayList<Found>();
        for (Outcome<OperatingStage> outcome : failed) {
            OperatingStage stage = outcome.decisions();
            lacking(slack, stage).forEach((carrier, flow) -> {
                double[] amounts = Terms.read(flow, outcome);
                for (int t = 0; t < amounts.length; t++) {
                    if (amounts[t] != 0) {
                        var shortage = new Shortage(carrier, stage.scenario(), t, amounts[t]);
                        found.add(new Found(shortage, outcome, Math.abs(amounts[t])));
                    }
                }
            });
        }
        if (found.isEmpty()) {
            return Optional.empty();
        }
        found.sort(Comparator.comparingDouble(Found::size).reversed());
        Found largest = found.get(0);
        List<Shortage> imbalances = found.stream()
                .filter(each -> each.size() > Tolerances.IMBALANCE * largest.size())
                .map(Found::shortage)
                .toList();
        Map<String, String> binding = limits.in(largest.outcome());
        return Optional.of(new Cause(describe(imbalances, binding), imbalances, List.copyOf(binding.keySet())));
    }

    private static Map<Carrier, Flow> lacking(Slack slack, OperatingStage stage) {
        if (slack == Slack.BALANCES) {
            return stage.relaxation().imbalances();
        }
        Map<Carrier, Flow> unserved = new LinkedHashMap<>();
        stage.hardNeeds().forEach(need -> unserved.merge(need.carrier(), need.unserved(), Flow::plus));
        return unserved;
    }

    private String describe(List<Shortage> imbalances, Map<String, String> binding) {
        Scenario hardest = imbalances.get(0).scenario();
        var text = new StringBuilder(
                        "No capacities serve every " + (hardest.equals(hardest.observed()) ? "scenario" : "deviation")
                                + ". With those that come closest, ")
                .append(imbalances.get(0))
                .append('.');
        if (imbalances.size() > 1) {
            long failed = imbalances.stream().map(Shortage::scenario).distinct().count();
            text.append(" That is the largest of " + imbalances.size() + " imbalances, in " + failed + " of "
                    + scenarios.size() + " scenarios.");
        }
        // The limits are those of the whole scenario, so the text must name all that they hold back.
        Shortage largest = imbalances.get(0);
        List<String> others = imbalances.stream()
                .filter(each -> each.scenario().equals(largest.scenario())
                        && !each.carrier().equals(largest.carrier()))
                .map(each -> each.carrier().toString())
                .distinct()
                .toList();
        if (!others.isEmpty()) {
            text.append(" That scenario also fails to balance " + String.join(" and ", others) + ".");
        }
        if (!binding.isEmpty()) {
            text.append((others.isEmpty() ? " Limits that bind: " : " Limits that bind on any of these: ")
                    + String.join(", ", binding.values()) + ".");
        }
        if (imbalances.get(0).amount() < 0) {
            text.append(" Add a Vent, a store or an export, or let what makes it run lower.");
        }
        return text.append(warnings.stream().map(warning -> " " + warning).collect(Collectors.joining()))
                .toString();
    }

    private static Optional<Cause> missedRows(List<Outcome<OperatingStage>> failed, String task) {
        return failed.stream().max(Comparator.comparingDouble(Outcome::cost)).flatMap(outcome -> {
            List<Relaxation.Miss> misses = outcome.decisions().relaxation().misses();
            return misses.stream()
                    .max(Comparator.comparingDouble(miss -> outcome.value(miss.amount())))
                    .map(miss -> new Cause(
                            "Scenario \"" + outcome.name() + "\" cannot " + task + ". At best, the row \"" + miss.row()
                                    + "\" is missed by " + Terms.rounded(outcome.value(miss.amount())) + ".",
                            List.of(),
                            List.of(miss.limit().name())));
        });
    }
}
