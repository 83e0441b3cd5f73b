package dev.iesplan.model;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.calendar.Weighing;
import dev.iesplan.model.internal.deviation.Deviating;
import dev.iesplan.model.internal.diagnosis.Diagnostician;
import dev.iesplan.model.internal.evaluation.Operated;
import dev.iesplan.model.internal.evaluation.SpareAllowances;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.log.Log;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.PeriodSettlement;
import dev.iesplan.model.internal.writer.SizingStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the engine's solution into a plan, with the diagnosis or the check that it calls for. */
final class PlanReader {
    /** A scenario that keeps less than this share of its weight in the worst case hardly bears on the optimum. */
    private static final double NEGLECTED = 0.01;

    private final EnergySystem system;
    private final ScenarioSet scenarios;
    private final Formulation formulation;
    private final Deviating deviating;
    private final SolveOptions options;
    private final List<String> warnings;

    PlanReader(
            EnergySystem system,
            Formulation formulation,
            Deviating deviating,
            SolveOptions options,
            List<String> warnings) {
        this.system = system;
        this.scenarios = formulation.weighing().scenarios();
        this.deviating = deviating;
        this.formulation = formulation;
        this.options = options;
        this.warnings = new ArrayList<>(warnings);
    }

    Plan read(
            Dro<SizingStage, Scenario, OperatingStage> problem,
            Solution<OperatingStage> solution,
            Ambiguity ambiguity,
            Optional<Radii> radii) {
        Plan.Decision decision = solution.isFeasible() ? decision(problem, solution, ambiguity) : null;
        Diagnosis diagnosis = solution.status() == Status.OPTIMAL
                ? null
                : new Diagnosis(
                        new Diagnostician(formulation, deviating, followUpOptions(), warnings).explain(solution));
        warnings.forEach(warning -> Log.info(Plan.class, warning));
        // Meters are billed for what occurred, which may be a little less than the engine set aside for them.
        double cost = decision != null
                        && problem.problem().decisions().settlements().stream().anyMatch(PeriodSettlement::isShared)
                ? Math.min(solution.upperBound(), decision.worstCase().cost())
                : solution.upperBound();
        double lower = Math.min(solution.lowerBound(), cost);
        double gap = cost == solution.upperBound() || cost == 0
                ? solution.gap()
                : Math.min(solution.gap(), (cost - lower) / Math.abs(cost));
        var search = new Plan.Search(
                solution.status(), lower, cost, gap, solution.iterations(), solution.method(), ambiguity, radii);
        return new Plan(system, scenarios, search, decision, diagnosis, warnings);
    }

    private Plan.Decision decision(
            Dro<SizingStage, Scenario, OperatingStage> problem,
            Solution<OperatingStage> solution,
            Ambiguity ambiguity) {
        SizingStage sizes = problem.problem().decisions();
        Weighing weighing = formulation.weighing();
        List<Outcome<OperatingStage>> solved =
                solution.outcomes().subList(0, formulation.periods().size());
        double[] worst = weighing.probabilities(Arrays.copyOf(solution.worstCase(), scenarios.size()));
        double[] observed = scenarios.probabilities();
        boolean neglects = IntStream.range(0, worst.length).anyMatch(s -> worst[s] < NEGLECTED * observed[s]);
        List<Outcome<OperatingStage>> outcomes = solved;
        if (neglects && solution.status() == Status.OPTIMAL) {
            outcomes = SpareAllowances.handOut(problem, solution, followUpOptions(), warnings::add);
        }
        Evaluation nominal = EvaluationReader.read(
                system,
                new Operated(
                        sizes, solution, outcomes.stream().map(Optional::of).toList()),
                warnings);
        Evaluation worstCase = outcomes.equals(solved) ? nominal.under(worst) : nominal.underWorstCase(ambiguity);
        // The evaluation adds what only the operation shows.
        warnings.clear();
        warnings.addAll(nominal.warnings());
        Evaluation check =
                scenarios.kind() == ScenarioSet.Kind.TYPICAL ? check(nominal.design(), solution.status()) : null;
        return new Plan.Decision(
                nominal,
                worstCase,
                check,
                new FollowUps(sizes, solution, outcomes, worstCase, followUpOptions()),
                guard(sizes, solution));
    }

    private Plan.Guard guard(SizingStage sizes, Solution<OperatingStage> solution) {
        var bookkeeper = new Bookkeeper(formulation);
        var prices = new MarginalPrices(new Operated(sizes, solution, List.of()));
        var found = new ArrayList<Dispatch>();
        solution.worstCases().stream()
                .filter(worst -> Arrays.stream(worst.parameters()).anyMatch(change -> change != 0))
                .forEach(worst -> found.add(
                        0, DispatchReader.read(worst.outcome(), worst.outcome().decisions(), bookkeeper, prices)));
        boolean isPriced = deviating.isPriced() && !deviating.all().isEmpty();
        if (isPriced) {
            found.sort(Comparator.comparingDouble(dispatch -> -dispatch.cost()));
        }
        return new Plan.Guard(deviating.all(), List.copyOf(found), isPriced);
    }

    private @Nullable Evaluation check(Design design, Status status) {
        String unchecked = "This plan was made for typical scenarios, and was not checked against the observed ones. ";
        if (status == Status.TIME_LIMIT || status == Status.INTERRUPTED) {
            warnings.add(unchecked + "The solve was stopped first.");
            return null;
        }
        try {
            Evaluation check = system.evaluate(design, scenarios.observed(), followUpOptions());
            List<Scenario> failed = check.failed();
            if (!failed.isEmpty()) {
                warnings.add("This plan cannot serve " + failed.size() + " of the "
                        + scenarios.observed().size() + " observed scenarios, such as \"" + failed.get(0)
                        + "\": typical ones smooth the peaks away. Plan over grouped scenarios to serve them all.");
            }
            return check;
        } catch (NoSolutionException | InvalidInputException e) {
            warnings.add(unchecked + e.getMessage());
            return null;
        }
    }

    /** The user's choice of where to compute, without the limits and the listener that were meant for the plan. */
    private SolveOptions followUpOptions() {
        SolveOptions followUp = SolveOptions.defaults().threads(options.threads());
        followUp = options.executor().map(followUp::executor).orElse(followUp);
        return options.solver().map(followUp::solver).orElse(followUp);
    }
}
