package dev.iesplan.model.unit;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.error.Validation;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How large something may be, and what that costs. Immutable: each method with an argument returns a changed copy. It
 * is checked when the unit that it is given to is built.
 *
 * <p>{@code Capacity.upTo(5250).costing(6500).lasting(20)} is up to 5250 kW at 6500 per kW, paid off over 20 years.
 * Sizes are in the measure of the unit that has it: kW for a converter, kWh for a store.
 *
 * <table>
 *   <caption>Attributes</caption>
 *   <tr><th>Attribute<th>Unit<th>Default<th>Meaning
 *   <tr><td>atLeast<td>kW<td>0<td>the least that is new
 *   <tr><td>onTopOf<td>kW<td>0<td>what exists, and is not paid for again
 *   <tr><td>inModulesOf<td>kW<td>none<td>what is new is a whole number of these
 *   <tr><td>minimumIfBuilt<td>kW<td>0<td>what is new is 0, or at least this
 *   <tr><td>costing<td>money per kW<td>needed if chosen<td>the price of what is new
 *   <tr><td>oneOffCost<td>money<td>0<td>paid if anything is new
 *   <tr><td>costCurve<td>money by kW<td>none<td>a further price of what is new
 *   <tr><td>lasting, or forHorizon<td>years<td>needed with a price<td>how the investment is spread
 *   <tr><td>maintenance<td>money per kW and year<td>0<td>paid for all that there is
 * </table>
 *
 * <pre>
 * investment = costing × new + oneOffCost × built + costCurve(new)
 * a scenario bears (annuity × investment + maintenance × (existing + new)) × its hours / 8760
 * </pre>
 */
public final class Capacity {
    private static final double WHOLE = 1e-9;

    private double least;
    private double most;
    private double existing;
    private double minimumIfBuilt;
    private double oneOffCost;
    private double maintenance;
    private boolean forHorizon;
    private @Nullable Double module;
    private @Nullable Double cost;
    private @Nullable Double life;
    private @Nullable PiecewiseLinear costCurve;

    private Capacity() {}

    /** Lets the plan build from 0 up to a limit. A limit of 0 leaves the equipment out. */
    public static Capacity upTo(double most) {
        return new Capacity().with(copy -> copy.most = most);
    }

    /** Lets the plan build any amount. */
    public static Capacity unlimited() {
        return upTo(Double.POSITIVE_INFINITY);
    }

    /** Builds exactly this much, and pays for it if it is given a price. */
    public static Capacity fixed(double size) {
        return upTo(size).atLeast(size);
    }

    /** Has this much already, and builds nothing. */
    public static Capacity existing(double size) {
        return upTo(0).onTopOf(size);
    }

    /** Returns what exists already. */
    public double existing() {
        return existing;
    }

    /** Builds at least this much. */
    public Capacity atLeast(double size) {
        return with(copy -> copy.least = size);
    }

    /** Adds what is built to this much that exists, which is not paid for again. */
    public Capacity onTopOf(double size) {
        return with(copy -> copy.existing = size);
    }

    /** Builds only whole modules of this size. */
    public Capacity inModulesOf(double size) {
        return with(copy -> copy.module = size);
    }

    /** Builds nothing, or at least this much. */
    public Capacity minimumIfBuilt(double size) {
        return with(copy -> copy.minimumIfBuilt = size);
    }

    /** Returns the least that is built if anything is. */
    public double minimumIfBuilt() {
        return minimumIfBuilt;
    }

    /** Sets the price of what is built, in money per kW. */
    public Capacity costing(double price) {
        return with(copy -> copy.cost = price);
    }

    /** Sets what is paid once if anything is built, in money. */
    public Capacity oneOffCost(double amount) {
        return with(copy -> copy.oneOffCost = amount);
    }

    /** Returns what is paid once if anything is built, in money. */
    public double oneOffCost() {
        return oneOffCost;
    }

    /** Sets the money that it costs to build each size, from 0 at 0. Its slope may fall, for economies of scale. */
    public Capacity costCurve(PiecewiseLinear curve) {
        return with(copy -> copy.costCurve = curve);
    }

    /** Returns the cost curve, if it has one. */
    public Optional<PiecewiseLinear> costCurve() {
        return Optional.ofNullable(costCurve);
    }

    /** Sets the fixed maintenance of all that there is, in money per kW and year. */
    public Capacity maintenance(double pricePerYear) {
        return with(copy -> copy.maintenance = pricePerYear);
    }

    /** Returns the fixed maintenance, in money per kW and year. */
    public double maintenance() {
        return maintenance;
    }

    /** Spreads the investment over so many years, at the system's discount rate. */
    public Capacity lasting(double years) {
        return with(copy -> {
            copy.life = years;
            copy.forHorizon = false;
        });
    }

    /** Charges the investment whole to a scenario, however long, with no annuity. */
    public Capacity forHorizon() {
        return with(copy -> {
            copy.life = null;
            copy.forHorizon = true;
        });
    }

    /** Returns the least that is built, rounded up to whole modules. */
    public double leastNew() {
        return module == null || least == 0 ? least : Math.ceil(least / module - WHOLE) * module;
    }

    /** Returns the most that is built, rounded down to whole modules. It may be +∞. */
    public double mostNew() {
        return module == null ? most : Math.floor(most / module + WHOLE) * module;
    }

    /** Returns the size of a module, if it is built in modules. */
    public OptionalDouble module() {
        return module == null ? OptionalDouble.empty() : OptionalDouble.of(module);
    }

    /** Returns the price of what is built, in money per kW: 0 if it has none. */
    public double cost() {
        return cost == null ? 0 : cost;
    }

    /** Returns the years over which the investment is spread, if it is. */
    public OptionalDouble life() {
        return life == null ? OptionalDouble.empty() : OptionalDouble.of(life);
    }

    /**
     * Notes what is wrong with it.
     *
     * @param attribute what it is given for, such as "capacity"
     */
    public void check(Validation check, String attribute) {
        checkSizes(check, attribute + ".");
        checkPrices(check, attribute);
    }

    @Override
    public String toString() {
        return Validation.text(existing + leastNew()) + " to " + Validation.text(existing + mostNew());
    }

    private void checkSizes(Validation check, String prefix) {
        check.require(most >= 0, prefix + "upTo", most, "0 or more").nonNegative(prefix + "onTopOf", existing);
        checkBelowLimit(check, prefix + "atLeast", least);
        if (most != 0) {
            checkBelowLimit(check, prefix + "minimumIfBuilt", minimumIfBuilt);
        }
        if (module != null && !(module > 0 && Double.isFinite(module))) {
            check.positive(prefix + "inModulesOf", module);
        } else if (module != null && most > 0 && least <= most) {
            check.require(
                    mostNew() > 0 && leastNew() <= mostNew(),
                    prefix + "inModulesOf",
                    module,
                    "a size of which a whole number lies between " + Validation.text(least) + " and "
                            + Validation.text(most));
        }
    }

    private void checkBelowLimit(Validation check, String attribute, double size) {
        if (Double.compare(size, most) == 0 && !(most >= 0)) {
            return; // A fixed size, already reported as the limit.
        }
        check.nonNegative(attribute, size);
        if (most >= 0 && size > most) {
            check.require(false, attribute, size, "at most the limit of " + Validation.text(most));
        }
    }

    private void checkPrices(Validation check, String attribute) {
        check.nonNegative(attribute + ".costing", cost())
                .nonNegative(attribute + ".oneOffCost", oneOffCost)
                .nonNegative(attribute + ".maintenance", maintenance);
        if (life != null) {
            check.positive(attribute + ".lasting", life);
        }
        boolean invests = cost() > 0 || oneOffCost > 0 || costCurve != null;
        if (most > least && cost == null && !invests && maintenance == 0) {
            check.problem(attribute + " is for the plan to choose, but has no price. Add costing(...), with 0 if it"
                    + " is free.");
        }
        if (invests && life == null && !forHorizon) {
            check.problem(attribute + " has a price but no life. Add lasting(years), or forHorizon() if the price is"
                    + " for one scenario's length.");
        }
        if (Double.isInfinite(most)
                && (oneOffCost > 0 || minimumIfBuilt > 0 || (costCurve != null && !costCurve.isConvex()))) {
            check.problem(attribute + " is unlimited, but a one-off cost, a minimum if built or a falling price needs"
                    + " an upper limit. Use Capacity.upTo.");
        }
        if (costCurve != null
                && (costCurve.domain().lower() > 0 || costCurve.domain().upper() < most || costCurve.value(0) != 0)) {
            check.problem(attribute + ".costCurve must start at (0, 0) and reach the limit of " + Validation.text(most)
                    + ". A price for building anything at all is oneOffCost.");
        }
    }

    private Capacity with(Consumer<Capacity> change) {
        var copy = new Capacity();
        copy.least = least;
        copy.most = most;
        copy.existing = existing;
        copy.minimumIfBuilt = minimumIfBuilt;
        copy.oneOffCost = oneOffCost;
        copy.maintenance = maintenance;
        copy.forHorizon = forHorizon;
        copy.module = module;
        copy.cost = cost;
        copy.life = life;
        copy.costCurve = costCurve;
        change.accept(copy);
        return copy;
    }
}
