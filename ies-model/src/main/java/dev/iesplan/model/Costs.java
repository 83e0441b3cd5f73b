package dev.iesplan.model;

import dev.iesplan.model.internal.ledger.Postings;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Unit;
import java.util.Map;

/**
 * A cost and its parts, in money. Immutable. It is for one scenario's length, unless it comes from a {@link Ledger} for
 * another time. The parts sum to the total, by kind, by unit and by place alike, and earnings are negative. The carbon price
 * is reported under the unit "carbon".
 */
public final class Costs {
    private final Postings money;

    /** All postings are of money. */
    Costs(Postings money) {
        this.money = money;
    }

    /** Returns the sum of all parts, in money. */
    public double total() {
        return money.total(key -> true);
    }

    /** Returns the parts by kind, in money. */
    public Map<CostKind, Double> byKind() {
        return money.by(Costs::kindOf);
    }

    /** Returns the parts by the name of the unit or rule that pays them, in money. */
    public Map<String, Double> byUnit() {
        return money.by(Postings.Key::unit);
    }

    /**
     * Returns the parts by the place at which their unit stands, in money. A rule counts at a place if all units that it
     * refers to stand there. Other rules, lines and the carbon price are under the empty name.
     */
    public Map<String, Double> byPlace() {
        return money.by(Postings.Key::place);
    }

    /** Returns the part of one kind, in money, or 0 if there is none. */
    public double of(CostKind kind) {
        return money.total(key -> kindOf(key).equals(kind));
    }

    /** Returns what one unit pays, in money, or 0 if it pays nothing. */
    public double of(Unit unit) {
        return of(unit.name());
    }

    /** Returns what the unit or rule of that name pays, in money, or 0 if it pays nothing. */
    public double of(String unit) {
        return money.total(key -> key.unit().equals(unit));
    }

    /** Returns what the unit or rule of that name pays of one kind, in money, or 0 if it pays none. */
    public double of(String unit, CostKind kind) {
        return money.total(key -> key.unit().equals(unit) && kindOf(key).equals(kind));
    }

    @Override
    public String toString() {
        return byKind().toString();
    }

    private static CostKind kindOf(Postings.Key key) {
        return ((Postings.Money) key.heading()).kind();
    }
}
