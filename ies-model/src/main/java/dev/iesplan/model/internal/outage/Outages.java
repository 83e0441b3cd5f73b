package dev.iesplan.model.internal.outage;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.writer.Case;
import dev.iesplan.model.internal.writer.Formulation;
import dev.iesplan.model.internal.writer.Trait;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a case of each start of each outage: a stretch of the history that must be served, and costs nothing. */
public final class Outages {
    private Outages() {}

    /** Returns the starts in order, on each observed day. */
    public static Map<Scenario, Case> cases(List<Outage> outages, ScenarioSet scenarios) {
        ScenarioSet history = scenarios.observed().periods().orElse(scenarios.observed());
        var check = Validation.of("Plan");
        outages.stream()
                .map(Outage::name)
                .filter(Predicate.not(new HashSet<String>()::add))
                .forEach(name -> check.problem("two outages are named \"" + name + "\". Rename one."));
        check.throwIfInvalid();
        var cases = new LinkedHashMap<Scenario, Case>();
        outages.forEach(outage -> stretches(outage, history).forEach(start -> cases.put(start, caseOf(outage, start))));
        return Collections.unmodifiableMap(cases);
    }

    /** Refuses outages that name a unit which the system lacks, or that serve one which needs nothing. */
    public static void checkUnits(List<Outage> outages, Formulation checked) {
        Set<String> units = checked.system().units().stream().map(Unit::name).collect(Collectors.toSet());
        var problems = new ArrayList<String>();
        for (Outage outage : outages) {
            String subject = "Outage \"" + outage + "\": ";
            for (String unit : Stream.concat(outage.without().stream(), outage.served().keySet().stream())
                    .toList()) {
                if (!units.contains(unit)) {
                    problems.add(subject + "it refers to \"" + unit + "\", which is not in the system. Add that unit.");
                } else if (outage.served().containsKey(unit)
                        && checked.traits().stream().noneMatch(trait -> isNeedOf(unit, trait))) {
                    problems.add(subject + "it serves \"" + unit
                            + "\", which is no demand. Name a unit that declares a need.");
                }
            }
        }
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
    }

    private static boolean isNeedOf(String unit, Trait trait) {
        return trait instanceof Trait.Contributes adds
                && adds.total() == Trait.Total.NEED
                && adds.unit().equals(unit);
    }

    private static Case caseOf(Outage outage, Scenario start) {
        return new Case(
                start,
                Case.Counting.NOTHING,
                Optional.of(unit -> outage.served().getOrDefault(unit, 0.0)),
                OptionalDouble.of(outage.storeLevel()),
                Set.copyOf(outage.without()),
                Optional.of(outage),
                "");
    }

    private static List<Scenario> stretches(Outage outage, ScenarioSet history) {
        Scenario first = history.get(0);
        long step = first.step().toSeconds();
        var check = Validation.of("Outage \"" + outage + "\"");
        if (history.list().stream()
                .anyMatch(other -> !other.step().equals(first.step())
                        || !other.seriesNames().equals(first.seriesNames()))) {
            check.problem("it runs from one scenario into the next, so all need the same step and series.");
        }
        check.require(
                outage.length().toSeconds() % step == 0,
                "lasting in hours",
                outage.length().toSeconds() / 3600.0,
                "whole steps of " + first.step());
        outage.starts().stream()
                .filter(time ->
                        Math.floorMod(time.toSecondOfDay() - first.startTime().toSecondOfDay(), step) != 0)
                .forEach(time -> check.problem(
                        "it starts at " + time + ", but must start with a step of " + first.step() + "."));
        check.throwIfInvalid();

        int steps = (int) (outage.length().toSeconds() / step);
        var stretches = new ArrayList<Scenario>();
        for (int s = 0; s < history.size(); s++) {
            Scenario scenario = history.get(s);
            for (int t : startsIn(scenario, outage)) {
                String when =
                        scenario.dateOf(t).map(LocalDate::toString).orElse(scenario.name()) + " " + scenario.timeOf(t);
                stretches.add(history.stretch(outage + " from " + when, s, t, steps));
            }
        }
        check.require(!stretches.isEmpty(), "the number of steps at which it may start", 0, "at least 1")
                .throwIfInvalid();
        return stretches;
    }

    private static int[] startsIn(Scenario scenario, Outage outage) {
        return outage.starts().isEmpty()
                ? scenario.days().stream().mapToInt(Scenario.Span::from).toArray()
                : IntStream.range(0, scenario.steps())
                        .filter(t -> outage.starts().contains(scenario.timeOf(t)))
                        .toArray();
    }
}
