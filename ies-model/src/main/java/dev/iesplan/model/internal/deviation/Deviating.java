package dev.iesplan.model.internal.deviation;

import dev.iesplan.dro.Deviations;
import dev.iesplan.dro.Dro;
import dev.iesplan.dro.UncertaintySet;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.writer.Case;
import dev.iesplan.model.internal.writer.Cases;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.PeriodSettlement;
import dev.iesplan.model.internal.writer.SizingStage;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The deviations that a plan guards against. The engine's parameters are the changes of each series' steps, one series after another.
 *
 * @param isPriced false if they must only be served
 */
public record Deviating(List<Deviation> all, boolean isPriced) {
    public static final Deviating NONE = new Deviating(List.of(), false);

    /** Checks them against the scenarios. */
    public static Deviating of(List<Deviation> all, boolean isPriced, ScenarioSet scenarios) {
        var check = Validation.of("Deviations");
        if (!all.isEmpty() && scenarios.periods().isPresent()) {
            check.problem(
                    "they belong to whole scenarios, but the days of linked periods are weighed. Plan over independent days, or weigh the periods.");
        }
        scenarios.list().stream()
                .filter(scenario -> !all.isEmpty() && !scenario.observed().equals(scenario))
                .findFirst()
                .ifPresent(
                        scenario -> check.problem(
                                "scenario \"" + scenario
                                        + "\" is a deviation already. Plan over its observed() one, or build a new scenario from its series."));
        var seen = new HashSet<String>();
        for (Deviation deviation : all) {
            if (!seen.add(deviation.series())) {
                check.problem("series \"" + deviation.series() + "\" has two. Give it one, which may go both ways.");
            }
            scenarios.list().stream()
                    .filter(scenario -> !scenario.seriesNames().contains(deviation.series()))
                    .findFirst()
                    .ifPresent(scenario -> check.problem("scenario \"" + scenario + "\" has no series \""
                            + deviation.series() + "\". It has " + scenario.seriesNames() + "."));
        }
        check.throwIfInvalid();
        return new Deviating(List.copyOf(all), isPriced);
    }

    /** Returns a scenario's case. Without deviations, one that the user has moved is an ordinary one. */
    public Case caseOf(Scenario scenario) {
        if (all.isEmpty() || scenario.observed().equals(scenario)) {
            return Case.ordinary(scenario);
        }
        // Where nothing is paid, shedding at a price would serve any deviation.
        return new Case(
                scenario.observed(),
                isPriced ? Case.Counting.ALL : Case.Counting.OWN_LIMITS,
                isPriced ? Optional.empty() : Optional.of(unit -> 1),
                OptionalDouble.empty(),
                Set.of(),
                Optional.empty(),
                "That is under a deviation: narrow it, or keep it within limits.");
    }

    /** Returns a problem with them. Only the scenarios of the history deviate. */
    public Dro<SizingStage, Scenario, OperatingStage> addTo(
            Dro<SizingStage, Scenario, OperatingStage> problem, Cases cases) {
        if (all.isEmpty()) {
            return problem;
        }
        if (isPriced) {
            problem.problem().decisions().settlements().stream()
                    .filter(PeriodSettlement::isShared)
                    .findFirst()
                    .ifPresent(meter -> {
                        throw new InvalidInputException(
                                "Deviations: they are priced, but \""
                                        + meter.id().name()
                                        + "\" counts several scenarios together, so no single"
                                        + " one has a cost of its own. Let them only be served, or plan over scenarios as long as its timeframe.");
                    });
        }
        return problem.deviating(isPriced ? priced(cases) : priced(cases).onlyServed());
    }

    /** Returns them as the engine takes them, with whatever cost each has. */
    public Deviations<Scenario> priced(Cases cases) {
        return Deviations.withinEach(
                scenario -> cases.added().containsKey(scenario)
                        ? UncertaintySet.box(new double[0], new double[0])
                        : setOf(scenario),
                this::move);
    }

    /** Returns what moves a scenario: each series by a fraction of its own of the way from its least change to its most. */
    Function<double[], Scenario> mover(Scenario scenario) {
        List<Range> changes = changes(scenario);
        return fractions -> {
            var chosen = new double[changes.size()];
            Arrays.setAll(chosen, k -> {
                double fraction = fractions[k / scenario.steps()];
                return (1 - fraction) * changes.get(k).lower()
                        + fraction * changes.get(k).upper();
            });
            return move(scenario, chosen);
        };
    }

    private List<Range> changes(Scenario scenario) {
        return all.stream()
                .flatMap(deviation ->
                        Arrays.stream(scenario.series(deviation.series())).mapToObj(deviation::changeOf))
                .toList();
    }

    private UncertaintySet setOf(Scenario scenario) {
        List<Range> changes = changes(scenario);
        UncertaintySet set = UncertaintySet.box(
                changes.stream().mapToDouble(Range::lower).toArray(),
                changes.stream().mapToDouble(Range::upper).toArray());
        for (int d = 0; d < all.size(); d++) {
            int first = d * scenario.steps();
            for (Scenario.Span span :
                    all.get(d).isDaily() ? scenario.days() : List.of(new Scenario.Span(0, scenario.steps()))) {
                set = set.budget(
                        Math.min(scenario.steps(), all.get(d).budget()),
                        IntStream.range(first + span.from(), first + span.to()).toArray());
            }
        }
        return set;
    }

    private Scenario move(Scenario scenario, double[] changes) {
        Scenario moved = scenario;
        for (int d = 0; d < all.size() && changes.length > 0; d++) {
            Deviation deviation = all.get(d);
            double[] values = scenario.series(deviation.series());
            int first = d * values.length;
            // Rounding must not take a value beyond its limit, such as an availability below 0.
            Arrays.setAll(values, t -> {
                Range allowed = deviation.changeOf(values[t]);
                return values[t] + Math.max(allowed.lower(), Math.min(allowed.upper(), changes[first + t]));
            });
            moved = moved.deviating(deviation.series(), values);
        }
        return moved;
    }
}
