package dev.iesplan.model;

import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.calendar.BillingCalendar;
import java.util.OptionalDouble;

/** One of a plan's limits, and what it costs. Immutable. */
public final class Limit {
    private final String name;
    private final boolean binds;
    private final OptionalDouble shadowPrice;
    private final double hours;

    Limit(String name, boolean binds, OptionalDouble shadowPrice, double hours) {
        this.name = name;
        this.binds = binds;
        this.shadowPrice = shadowPrice;
        this.hours = hours;
    }

    /** Returns its name: a capacity's, a target's, or a row's, such as "budget", "emission cap" or "grid.purchaseLimit". */
    public String name() {
        return name;
    }

    /** Returns whether the plan meets it with nothing to spare, or would gain if it were eased. */
    public boolean binds() {
        return binds;
    }

    /**
     * Returns what easing it by one unit saves over {@link #hours()}, in money: per kg for a cap on emissions, per kW for a
     * capacity. A limit that holds in each step or scenario is eased in all. The capacities follow, and all integers stay
     * as they are.
     *
     * <p>There is none for a capacity that comes in modules, or whose unit switches, or where the solvers fail.
     */
    public OptionalDouble shadowPrice() {
        return shadowPrice;
    }

    /** Returns the {@linkplain #shadowPrice shadow price} for a year of 8,760 hours in place of {@link #hours()}, in money. */
    public OptionalDouble yearlyShadowPrice() {
        return shadowPrice.stream()
                .map(price -> price * BillingCalendar.YEAR_HOURS / hours)
                .findFirst();
    }

    /** Returns the time that the shadow price is for, in hours: a target's timeframe, and else an operated scenario. */
    public double hours() {
        return hours;
    }

    @Override
    public String toString() {
        return name
                + (binds ? " binds" : " does not bind")
                + (binds && shadowPrice.isPresent() ? ", at " + Terms.rounded(shadowPrice.getAsDouble()) : "");
    }
}
