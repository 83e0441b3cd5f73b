package dev.iesplan.model.contract;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.contract.internal.ContractRun;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.unit.Unit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a unit of your own keeps the promises that the library relies on. It needs no test framework: call
 * {@code UnitContract.of(unit).in(system).on(scenario).verify()} from any. Immutable: each method with an argument
 * returns a changed copy.
 *
 * <p>Give it a small system in which the unit has work to do. It checks that:
 *
 * <ol>
 *   <li>the unit writes the same model each time, and keeps nothing from one problem for the next;
 *   <li>the system has an optimal plan, in which the unit runs;
 *   <li>the unit has the same flows in every scenario, and no flow or level is negative;
 *   <li>the planned design, given as fixed numbers, costs what the plan did;
 *   <li>the plan costs the same at half the step, which it does not if a power is taken for an energy;
 *   <li>each {@linkplain dev.iesplan.model.unit.UnitState state} that it declares stays within its range;
 *   <li>each declared level ends a scenario as it began unless it has a start, and runs on through a longer period;
 *   <li>each level, declared or only reported, starts an outage at its {@code storeLevel}, and no state wraps around one.
 * </ol>
 */
public final class UnitContract {
    private static final double DEFAULT_STEP_TOLERANCE = 1e-4;

    private final Unit unit;
    private final @Nullable EnergySystem system;
    private final @Nullable ScenarioSet scenarios;
    private final double stepTolerance;

    private UnitContract(
            Unit unit, @Nullable EnergySystem system, @Nullable ScenarioSet scenarios, double stepTolerance) {
        this.unit = unit;
        this.system = system;
        this.scenarios = scenarios;
        this.stepTolerance = stepTolerance;
    }

    /** Starts checking a unit. */
    public static UnitContract of(Unit unit) {
        return new UnitContract(unit, null, null, DEFAULT_STEP_TOLERANCE);
    }

    /** Sets the system that holds the unit. Required. */
    public UnitContract in(EnergySystem holder) {
        return new UnitContract(unit, holder, scenarios, stepTolerance);
    }

    /** Sets one scenario to plan over. */
    public UnitContract on(Scenario scenario) {
        return on(ScenarioSet.of(scenario));
    }

    /** Sets the scenarios to plan over. Required. */
    public UnitContract on(ScenarioSet set) {
        return new UnitContract(unit, system, set, stepTolerance);
    }

    /**
     * Sets the share by which the cost may change at half the step, 0.0001 by default. Self-discharge, ramps and
     * switching rightly change it a little.
     */
    public UnitContract stepTolerance(double share) {
        return new UnitContract(unit, system, scenarios, share);
    }

    /**
     * Runs every check. That takes a few solves of the system.
     *
     * @throws InvalidInputException with every promise that is broken
     */
    public void verify() {
        var breaches = Validation.of("Unit \"" + unit.name() + "\"").share("stepTolerance", stepTolerance);
        if (system == null || system.units().stream().noneMatch(unit::equals)) {
            breaches.problem("its contract is checked in a system that holds it. Give one with in(system).");
        }
        if (scenarios == null) {
            breaches.problem("its contract is checked on scenarios. Give some with on(scenario).");
        }
        breaches.throwIfInvalid();
        new ContractRun(unit.name(), Objects.requireNonNull(system), Objects.requireNonNull(scenarios), breaches)
                .run(stepTolerance);
        breaches.throwIfInvalid();
    }
}
