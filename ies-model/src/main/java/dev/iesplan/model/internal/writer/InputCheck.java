package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.internal.DryModel;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import dev.iesplan.model.unit.Outage;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes every scenario without a solver, to report all input errors together and to learn the units' traits. */
public final class InputCheck {
    private final Findings findings = Findings.collecting();
    private final Set<UnitAccount.Side> declared = new LinkedHashSet<>();
    private final Set<Connection> connections = new LinkedHashSet<>();
    private final Set<Connection> needs = new LinkedHashSet<>();

    private record Connection(String unit, Carrier carrier, Direction direction) {}

    private final Set<Trait> traits = new LinkedHashSet<>();

    /**
     * A formulation that can be written.
     *
     * @param warnings what is allowed but looks like a mistake
     */
    public record Checked(Formulation formulation, List<String> warnings) {}

    private InputCheck() {}

    /**
     * Checks a system against scenarios.
     *
     * @throws InvalidInputException with every error
     */
    public static Checked run(Formulation formulation, ScenarioSet scenarios) {
        var check = new InputCheck();
        check.traits.addAll(formulation.traits());
        var warnings = new ArrayList<String>();
        var model = new DryModel(written -> {});
        SizingStage sizes = SystemWriter.sizes(model, formulation, Map.of(), check.findings);
        check.traits.addAll(sizes.traits());
        for (Scenario scenario : scenarios.periods().orElse(scenarios).list()) {
            skippedDays(scenario).ifPresent(warnings::add);
            OperatingStage stage = SystemWriter.operation(model, sizes, scenario, check.findings);
            // A total was summed before all who add to it were known, so what was found since may be wrong.
            if (check.traits.addAll(stage.traits())
                    && check.traits.stream().anyMatch(Trait.AsksForTotal.class::isInstance)) {
                return run(formulation.knowing(check.traits), scenarios);
            }
            stage.accounts().forEach(check::note);
        }
        check.checkAddedCases(model, sizes);
        check.checkCarriers();
        if (!check.findings.problems().isEmpty()) {
            throw new InvalidInputException(check.findings.problems());
        }
        formulation.calendar().unevenYears().ifPresent(warnings::add);
        warnings.addAll(check.findings.warnings());
        return new Checked(formulation.knowing(check.traits), List.copyOf(warnings));
    }

    /** One scenario of each kind shows all that can be wrong with it. */
    private void checkAddedCases(Model model, SizingStage sizes) {
        var seen = new HashSet<Optional<Outage>>();
        sizes.formulation().cases().added().forEach((scenario, added) -> {
            if (seen.add(added.outage())) {
                traits.addAll(
                        SystemWriter.operation(model, sizes, scenario, findings).traits());
            }
            for (Trait trait : added.startLevel().isPresent() ? traits : Set.<Trait>of()) {
                if (trait instanceof Trait.KeepsOpenLevel open
                        && !added.absent().contains(open.unit())) {
                    findings.warn(
                            open.unit(),
                            "its level has no known limit, so it cannot start an outage at the storeLevel, and"
                                    + " ends each as it began. Declare it with UnitState.level.");
                }
            }
        });
    }

    private static Optional<String> skippedDays(Scenario scenario) {
        int last = scenario.steps() - 1;
        return scenario.date()
                .map(first -> first.atTime(scenario.startTime())
                        .plus(scenario.step().multipliedBy(last))
                        .toLocalDate())
                .map(unbroken ->
                        ChronoUnit.DAYS.between(unbroken, scenario.dateOf(last).orElseThrow()))
                .filter(skipped -> skipped > 0)
                .map(
                        skipped -> "Scenario \"" + scenario + "\" skips " + skipped
                                + (skipped == 1 ? " omitted day" : " omitted days")
                                + ". Stores keep their level across each gap, and caps and tiers count only the days that remain.");
    }

    private void note(UnitAccount account) {
        account.flows().forEach((port, flow) -> {
            declared.add(port);
            if (!flow.isZero()) {
                connections.add(new Connection(account.unit(), port.carrier(), port.direction()));
            }
        });
        for (UnitAccount.Need need : account.needs()) {
            if (!need.isPriced() && need.amount() > 0) {
                needs.add(new Connection(account.unit(), need.carrier(), Direction.INPUT));
            }
        }
    }

    private void checkCarriers() {
        Map<String, Carrier> byName = new HashMap<>();
        for (UnitAccount.Side port : declared) {
            Carrier namesake = byName.putIfAbsent(port.carrier().name(), port.carrier());
            if (namesake != null && !namesake.at("").equals(port.carrier().at(""))) {
                findings.problem(
                        "Two carriers are named \"" + namesake.name() + "\", one in " + namesake.amountMeasure()
                                + " and one in " + port.carrier().amountMeasure() + ". Use one, or rename the other.");
            }
        }
        // A unit that stopped at an error has declared no flows, and may well be the missing supply.
        if (!findings.isIncomplete()) {
            connections.forEach(this::checkOtherEnd);
        }
    }

    private void checkOtherEnd(Connection end) {
        boolean takes = end.direction() == Direction.INPUT;
        if (declared.contains(new UnitAccount.Side(end.carrier(), takes ? Direction.OUTPUT : Direction.INPUT))) {
            return;
        }
        if (needs.contains(end)) {
            findings.problem("Unit \"" + end.unit() + "\": it needs " + end.carrier() + ", but nothing supplies "
                    + end.carrier() + ". Add a market or equipment that does, or give lost load a price.");
        } else if (takes) {
            findings.warn(end.unit(), "it takes " + end.carrier() + ", but nothing supplies that.");
        } else {
            findings.warn(
                    end.unit(),
                    "it makes " + end.carrier() + ", but nothing takes that. Add a Vent if it may be thrown away.");
        }
    }
}
