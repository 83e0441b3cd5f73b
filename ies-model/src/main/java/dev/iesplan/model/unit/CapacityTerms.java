package dev.iesplan.model.unit;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.error.Validation;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Capacity} says, and the rules that it must meet. Immutable. Sizes are in the measure of the unit that
 * has it: kW for a converter, kWh for a store. It is meant for authors of extensions.
 */
public final class CapacityTerms {
    private static final double WHOLE = 1e-9;

    // Only Capacity sets these, and only on a copy that nobody has seen yet.
    double least;
    double most;
    double existing;
    double minIfBuilt;
    double oneOffCost;
    double maintenance;
    boolean forHorizon;

    @Nullable
    Double module;

    @Nullable
    Double cost;

    @Nullable
    Double life;

    @Nullable
    Double discountRate;

    @Nullable
    PiecewiseLinear costCurve;

    CapacityTerms() {}

    /** Returns what exists already, in kW. */
    public double existing() {
        return existing;
    }

    /** Returns the least that is built, in kW, rounded up to whole modules. */
    public double leastNew() {
        return module == null || least == 0 ? least : Math.ceil(least / module - WHOLE) * module;
    }

    /** Returns the most that is built, in kW, rounded down to whole modules. It may be +∞. */
    public double mostNew() {
        return module == null ? most : Math.floor(most / module + WHOLE) * module;
    }

    /** Returns the size of a module, in kW, if it is built in modules. */
    public OptionalDouble module() {
        return module == null ? OptionalDouble.empty() : OptionalDouble.of(module);
    }

    /** Returns the least that is built if anything is, in kW. */
    public double minIfBuilt() {
        return minIfBuilt;
    }

    /** Returns the price of what is built, in money per kW: 0 if it has none. */
    public double cost() {
        return cost == null ? 0 : cost;
    }

    /** Returns what is paid once if anything is built, in money. */
    public double oneOffCost() {
        return oneOffCost;
    }

    /** Returns the cost curve, if it has one. */
    public Optional<PiecewiseLinear> costCurve() {
        return Optional.ofNullable(costCurve);
    }

    /** Returns the years over which the investment is spread, if it is. */
    public OptionalDouble life() {
        return life == null ? OptionalDouble.empty() : OptionalDouble.of(life);
    }

    /** Returns its own discount rate per year, if it has one. */
    public OptionalDouble discountRate() {
        return discountRate == null ? OptionalDouble.empty() : OptionalDouble.of(discountRate);
    }

    /** Returns the fixed maintenance, in money per kW and year. */
    public double maintenance() {
        return maintenance;
    }

    /**
     * Notes what is wrong with them, for a builder that reports all of its problems at once.
     *
     * @param attribute what the capacity is given for, such as "capacity"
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
            checkBelowLimit(check, prefix + "minIfBuilt", minIfBuilt);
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
        if (discountRate != null) {
            check.require(
                    Math.abs(discountRate) < 1, attribute + ".discountedAt", discountRate, "in (-1, 1), such as 0.08");
            if (life == null) {
                check.problem(
                        attribute + " has a discount rate but no life to spread its price over. Add lasting(years).");
            }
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
                && (oneOffCost > 0 || minIfBuilt > 0 || (costCurve != null && !costCurve.isConvex()))) {
            check.problem(attribute + " is unlimited, but a one-off cost, a minimum if built or a falling price needs"
                    + " an upper limit. Use Capacity.upTo.");
        }
        if (costCurve != null
                && (costCurve.domain().lower() > 0 || costCurve.domain().upper() < most || costCurve.value(0) != 0)) {
            check.problem(attribute + ".costCurve must start at (0, 0) and reach the limit of " + Validation.text(most)
                    + ". A price for building anything at all is oneOffCost.");
        }
    }

    CapacityTerms copy() {
        var copy = new CapacityTerms();
        copy.least = least;
        copy.most = most;
        copy.existing = existing;
        copy.minIfBuilt = minIfBuilt;
        copy.oneOffCost = oneOffCost;
        copy.maintenance = maintenance;
        copy.forHorizon = forHorizon;
        copy.module = module;
        copy.cost = cost;
        copy.life = life;
        copy.discountRate = discountRate;
        copy.costCurve = costCurve;
        return copy;
    }
}
