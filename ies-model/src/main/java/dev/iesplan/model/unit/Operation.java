package dev.iesplan.model.unit;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/**
 * One scenario, as one unit or rule sees it while it is being written. Not to be implemented by users.
 *
 * <p>It is a {@link Model}, so any variable or row can be added. Names are put after the unit's own, and a cost without
 * a kind is reported as {@link CostKind#OTHER}. The system balances every carrier and prices the carbon.
 *
 * <p>Flows are rates, in kW or kg per hour, and {@link Flow#total()} turns them into amounts. Whatever is written that
 * way holds at any length of step.
 */
public interface Operation extends Model {
    /** Returns the scenario. */
    Scenario scenario();

    /** Returns the value of a series in each step. A missing or faulty one is reported with all other input errors. */
    double[] values(Series series);

    /** Adds a variable of 0 or more for each step. */
    Flow flow(String name);

    /** Adds a variable from 0 to a size for each step. */
    Flow flow(String name, Size limit);

    /** Adds a variable from 0 to a limit for each step. */
    default Flow flow(String name, double limit) {
        return flow(name, values(Series.constant(limit)));
    }

    /** Adds a variable from 0 to a limit of its own for each step. */
    Flow flow(String name, double[] limits);

    /** Declares a state of this unit, and returns its value before each step. */
    default Flow before(UnitState state) {
        throw Unsupported.by(this, "before");
    }

    /** Adds a row for each step, counted from 0. */
    void requireEachStep(String name, IntFunction<Constraint> constraint);

    /** Requires that in each step at most one of two flows is above 0. Both were added by a {@code flow} method. */
    void requireAtMostOne(Flow first, Flow second);

    /** Feeds a carrier, in kW, 0 or more. */
    void output(Carrier carrier, Flow flow);

    /** Takes from a carrier, in kW, 0 or more, without burning it. */
    void input(Carrier carrier, Flow flow);

    /** Takes from a carrier and uses it up: if the system declares it a fuel, this unit emits its CO2. */
    void burn(Carrier carrier, Flow flow);

    /** Returns what burning a carrier emits, in kg of CO2 per kWh, if the system declares it a fuel. */
    OptionalDouble fuelEmission(Carrier carrier);

    /**
     * Declares a need that must be met, and returns the part that is not, for the unit to take off its need.
     *
     * <p>That part is 0 in a plan. It is above 0 only to explain why there is no plan, and where an evaluated design
     * cannot serve a scenario.
     *
     * @param need in kW, for each step
     */
    Flow unserved(Carrier carrier, double[] need);

    /**
     * Declares a need that may go unserved at a price, and returns the part that does, for the unit to take off its
     * need.
     *
     * @param need in kW, for each step
     * @param price per kWh
     */
    Flow unserved(Carrier carrier, double[] need, Series price);

    /** Adds a cost, in money for this scenario. */
    void cost(CostKind kind, Expression cost);

    /** Pays a price per kWh for a flow. */
    default void pay(CostKind kind, Flow flow, double price) {
        cost(kind, flow.total().times(price));
    }

    /** Pays each step's price per kWh for a flow. */
    default void pay(CostKind kind, Flow flow, Series price) {
        cost(kind, flow.times(values(price)).total());
    }

    /** Adds emissions, in kg of CO2 per hour. */
    void emit(Flow emissions);

    /** Adds free quota, in kg of CO2 per hour, which is taken off the emissions before they are priced. */
    void grantQuota(Flow quota);

    /**
     * Returns another unit's emissions, in kg of CO2 per hour, for this unit to capture some of. It is an error if
     * that unit has none, or if a third unit asks for them too, since the same CO2 would be captured twice.
     */
    Flow flueGasOf(Unit source);

    /** Reports how much of a carrier this unit holds at the end of each step, in kWh. */
    void level(Carrier carrier, Flow level);

    /**
     * Reports any other figure for each step.
     *
     * @param measure what it is measured in, such as "kW"
     */
    void report(String name, String measure, Flow reading);

    /** Returns what another unit of the system has written for this scenario. */
    UnitFlows flowsOf(Unit unit);

    /**
     * Returns what all other units emit, after capture, in kg of CO2 per hour. Like each total below, it does not depend on
     * the units' order. It is an error if two units each add to a total that the other asks for.
     */
    default Flow totalEmissions() {
        throw Unsupported.by(this, "totalEmissions");
    }

    /** Returns what all other units have declared that they need of a carrier, in kW. It is an error if none has. */
    default Flow totalNeed(Carrier carrier) {
        throw Unsupported.by(this, "totalNeed");
    }

    /** Returns the part of that need that goes unserved at a price, in kW. */
    default Flow totalLostLoad(Carrier carrier) {
        throw Unsupported.by(this, "totalLostLoad");
    }

    /**
     * Returns what all other units use up of a carrier, in kW: the demand that is served, and what is turned into other
     * carriers. What is stored, sent to another place, sold or vented is not in it. It is an error if none uses any.
     */
    default Flow totalUse(Carrier carrier) {
        throw Unsupported.by(this, "totalUse");
    }

    /**
     * Returns the outage that this scenario is one start of, if it is. Costs then count for nothing. A unit that declares
     * its {@link UnitState} need not ask.
     */
    default Optional<Outage> outage() {
        return Optional.empty();
    }

    /** Runs an action once every unit and balance is written, when {@link #range} knows all that limits a flow. */
    void onceBalanced(Runnable action);

    /** Adds a sentence to the plan's warnings, once however many scenarios give it. */
    void warn(String warning);
}
