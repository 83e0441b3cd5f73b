package dev.iesplan.model;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.calendar.BillingCalendar;
import dev.iesplan.model.internal.ledger.Bookkeeper;
import dev.iesplan.model.internal.ledger.Postings;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Direction;
import java.time.Month;
import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Every amount of money, energy and CO2 of an evaluation, by unit, place, kind and month. Immutable. Each method that returns
 * a ledger narrows or scales this one, and all figures are for its {@link #hours()}.
 *
 * <p>A cost falls in the month of the flows that cause it. One that has none, such as an annuity or a yearly peak charge, is
 * spread evenly over the time that it is paid for.
 */
public final class Ledger {
    private static final Set<CostKind> TRADE = Set.of(CostKind.PURCHASE, CostKind.SALE);
    private static final Set<CostKind> CHARGES = Set.of(CostKind.DEMAND_CHARGE, CostKind.STANDING_CHARGE);
    private static final Set<CostKind> OWNING = Set.of(CostKind.INVESTMENT, CostKind.MAINTENANCE);

    private final Postings postings;

    /** The same amounts in their months. Dating them writes each long scenario again, so that waits until it is needed. */
    private final Supplier<Postings> dated;

    private final Bookkeeper bookkeeper;
    private final Set<String> markets;

    /**
     * Where a unit meets a carrier.
     *
     * @param unit its name
     * @param carrier with its place, if the system has places
     * @param direction whether the unit takes it or feeds it
     */
    public record Port(String unit, Carrier carrier, Direction direction) {}

    private Ledger(Postings postings, Supplier<Postings> dated, Bookkeeper bookkeeper, Set<String> markets) {
        this.postings = postings;
        this.dated = dated;
        this.bookkeeper = bookkeeper;
        this.markets = markets;
    }

    Ledger(Postings postings, Supplier<Postings> dated, Bookkeeper bookkeeper) {
        this(
                postings,
                dated,
                bookkeeper,
                postings.only(key -> isOf(TRADE, key)).by(Postings.Key::unit).keySet());
    }

    /** Returns the time that it is for, in hours. */
    public double hours() {
        return postings.total(key -> key.heading() == Postings.Plain.HOURS);
    }

    /** Returns all costs. */
    public Costs costs() {
        return costs(key -> true);
    }

    /** Returns the costs without the annuities of what is built. A grant or a rent that is booked as investment stays. */
    public Costs runningCosts() {
        return costs(key -> !((Postings.Money) key.heading()).isAnnuity());
    }

    /**
     * Returns what is paid to markets, less what they pay. That is every demand charge and standing charge, and all else that a
     * market or a rule on markets costs. What a connection costs to build and to keep is not in it.
     */
    public Costs marketBills() {
        Predicate<String> isBilled = unit -> markets.contains(unit) || bookkeeper.isRuleOn(unit, markets);
        return costs(key -> isOf(CHARGES, key) || (isBilled.test(key.unit()) && !isOf(OWNING, key)));
    }

    /** Returns what flows through each port, in kWh. */
    public Map<Port, Double> flows() {
        return postings.only(key -> key.heading() instanceof Postings.Energy).by(key -> {
            var energy = (Postings.Energy) key.heading();
            return new Port(key.unit(), energy.carrier(), energy.direction());
        });
    }

    /** Returns the emissions after capture, in kg of CO2. */
    public double emissions() {
        return postings.total(key -> key.heading() == Postings.Plain.EMISSIONS);
    }

    /** Returns the part of the unit or rule of that name. */
    public Ledger of(String unit) {
        return part("unit or rule", unit, bookkeeper.payers(), Postings.Key::unit);
    }

    /** Returns the part at one place, as in {@link Costs#byPlace()}. A flow counts at its carrier's place. */
    public Ledger at(String place) {
        return part("place", place, bookkeeper.places(), Postings.Key::place);
    }

    /** Returns the same, scaled to a year of 8,760 hours. */
    public Ledger perYear() {
        return scaledTo(BillingCalendar.YEAR_HOURS);
    }

    /** Returns the same, scaled to 24 hours. */
    public Ledger perDay() {
        return scaledTo(24);
    }

    /** Returns the part in each month. The parts add up to this ledger. Without dates there are none. */
    public SortedMap<YearMonth, Ledger> byMonth() {
        Postings all = dated.get();
        var months = new TreeMap<YearMonth, Ledger>();
        all.hoursByMonth()
                .keySet()
                .forEach(month -> months.put(month, with(all.only(key -> month.equals(key.month())))));
        return Collections.unmodifiableSortedMap(months);
    }

    /** Returns each month that it reaches, scaled to the month's full length. Without dates there are none. */
    public SortedMap<YearMonth, Ledger> wholeMonths() {
        return wholeMonths(Function.<YearMonth>identity());
    }

    /** Does as {@link #wholeMonths()}, but takes the mean where a month comes in several years. */
    public SortedMap<Month, Ledger> meanYear() {
        return wholeMonths(YearMonth::getMonth);
    }

    @Override
    public String toString() {
        return "Ledger of " + Terms.rounded(hours()) + " hours: " + costs();
    }

    private <K extends Comparable<K>> SortedMap<K, Ledger> wholeMonths(Function<YearMonth, K> groupOf) {
        Postings all = dated.get();
        var covered = new TreeMap<K, Double>();
        all.hoursByMonth()
                .forEach((month, hours) ->
                        covered.merge(groupOf.apply(month), hours / (24 * month.lengthOfMonth()), Double::sum));
        covered.values().removeIf(share -> share == 0);
        var months = new TreeMap<K, Ledger>();
        covered.forEach((group, share) -> {
            Postings part = all.only(key -> key.month() != null && group.equals(groupOf.apply(key.month())));
            months.put(group, with(part.times(1 / share)));
        });
        return Collections.unmodifiableSortedMap(months);
    }

    private Ledger part(String what, String name, List<String> known, Function<Postings.Key, String> nameOf) {
        if (!known.contains(name)) {
            throw new InvalidInputException(
                    "Ledger: there is no " + what + " \"" + name + "\". There are " + known + ".");
        }
        return changed(all -> all.only(key -> nameOf.apply(key).equals(name) || key.heading() == Postings.Plain.HOURS));
    }

    private Ledger scaledTo(double hours) {
        double factor = hours / hours();
        return changed(all -> all.times(factor));
    }

    private Ledger changed(UnaryOperator<Postings> change) {
        return new Ledger(change.apply(postings), () -> change.apply(dated.get()), bookkeeper, markets);
    }

    private Ledger with(Postings inMonths) {
        return new Ledger(inMonths, () -> inMonths, bookkeeper, markets);
    }

    private Costs costs(Predicate<Postings.Key> test) {
        return new Costs(postings.only(key -> key.heading() instanceof Postings.Money && test.test(key)));
    }

    private static boolean isOf(Set<CostKind> kinds, Postings.Key key) {
        return key.heading() instanceof Postings.Money money && kinds.contains(money.kind());
    }
}
