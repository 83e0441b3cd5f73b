package dev.iesplan.model.generated;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.CostKind;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The tariffs, targets and carbon price of a site, bill by bill. */
final class NaiveBilling {
    /** More than any rate that can occur, in kW or kg per hour. */
    private static final double MOST_RATE = 1000;

    private final Program program;
    private final Site site;
    private final Nudge nudge;
    private final Function<Step, NaiveRun> runs;
    private final Predicate<Bill> counts;
    private final List<Payment> payments = new ArrayList<>();

    /**
     * @param runs gives the run that a step's rates are read from
     * @param counts picks the bills that are written
     */
    NaiveBilling(Program program, Site site, Nudge nudge, Function<Step, NaiveRun> runs, Predicate<Bill> counts) {
        this.program = program;
        this.site = site;
        this.nudge = nudge;
        this.runs = runs;
        this.counts = counts;
        site.peaks().forEach(peak -> bills(peak.per()).forEach(bill -> billPeak(peak, bill)));
        List<Site.Tariff> tariffs = site.tariffs();
        tariffs.forEach(tariff ->
                bills(tariff.per()).forEach(bill -> billTiers("tariff " + tariffs.indexOf(tariff), tariff, bill)));
        site.emissionTarget()
                .ifPresent(target -> bills(target.per())
                        .forEach(bill -> cap("emissions", bill, amount("emissions", bill), target.amount())));
        site.renewableTarget()
                .ifPresent(target -> bills(target.per())
                        .forEach(bill -> cap(
                                "renewables",
                                bill,
                                amount("fossil", bill).minus(amount("use", bill).times(1 - target.amount())),
                                0)));
        if (site.has(Feature.Slot.CARBON)) {
            site.timeline().periods().stream()
                    .map(period -> new Bill(period, Step.hoursOf(period), true))
                    .filter(counts)
                    .forEach(this::billCarbon);
        }
    }

    /** Returns the timeframes over which a site meters anything. */
    static List<Timeframe> timeframes(Site site) {
        return Stream.of(
                        site.peaks().stream().map(Site.Peak::per),
                        site.tariffs().stream().map(Site.Tariff::per),
                        site.emissionTarget().stream().map(Site.Periodic::per),
                        site.renewableTarget().stream().map(Site.Periodic::per))
                .flatMap(Function.identity())
                .toList();
    }

    List<Payment> payments() {
        return List.copyOf(payments);
    }

    private void billPeak(Site.Peak peak, Bill bill) {
        var rates = new ArrayList<>(List.of(Expression.ZERO));
        for (Step step : bill.steps()) {
            if (!peak.onWeekdaysOnly() || step.date().getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0) {
                rates.add(runs.apply(step).rate("grid", step));
            }
        }
        pay(
                "grid",
                CostKind.DEMAND_CHARGE,
                peak.per(),
                bill,
                program.highest(rates).times(peak.price() * bill.observed()));
    }

    private void billTiers(String name, Site.Tariff tariff, Bill bill) {
        Tiers tiers = tariff.tiers().scaled(bill.observed());
        Expression amount = amount(tariff.market(), bill);
        double hours = Step.hoursOf(bill.steps());
        program.require(name, amount.dividedBy(hours).between(tiers.first() / hours, tiers.last() / hours));
        pay(tariff.market(), CostKind.PURCHASE, tariff.per(), bill, cost(name, bill, tiers, amount));
    }

    private void cap(String name, Bill bill, Expression amount, double most) {
        program.require(
                name + " from " + bill.steps().get(0).date(),
                amount.dividedBy(Step.hoursOf(bill.steps())).atMost((most + nudge.of(name)) / bill.fullHours()));
    }

    private void billCarbon(Bill period) {
        boolean isWeighed = !site.has(Feature.LINKED_DAYS);
        double price = Site.CARBON_PRICE;
        if (site.has(Feature.CARBON_PRICE)) {
            // A flat price falls on the flows that cause it, unless linked days share it evenly.
            for (List<Step> steps : Step.by(period.steps(), step -> isWeighed ? step : period)) {
                Expression traded = traded(new Bill(steps, period.fullHours(), true));
                payments.add(new Payment("carbon", CostKind.CARBON, steps, traded.times(price), isWeighed));
            }
            return;
        }
        double width = site.carbonInterval();
        double growth = site.has(Feature.CARBON_REWARD) ? 1 : 0;
        double least = -width - (site.greenLimit() + 10) * Site.GREEN_QUOTA * period.fullHours();
        var ladder = new Tiers(
                List.of(least, -width, 0.0, width, 2 * width, Site.NO_LIMIT),
                List.of(price * (1 + 2 * growth), price * (1 + growth), price, 2 * price, 3 * price));
        payments.add(new Payment(
                "carbon", CostKind.CARBON, period.steps(), cost("carbon", period, ladder, traded(period)), isWeighed));
    }

    private List<Bill> bills(Timeframe per) {
        return Bill.all(site.timeline(), per).stream().filter(counts).toList();
    }

    private Expression traded(Bill bill) {
        return amount("emissions", bill).minus(amount("quota", bill));
    }

    private Expression amount(String rate, Bill bill) {
        return Expression.sum(bill.steps().stream()
                .map(step -> runs.apply(step).rate(rate, step).times(step.hours()))
                .toList());
    }

    private Expression cost(String name, Bill bill, Tiers tiers, Expression amount) {
        Step first = bill.steps().get(0);
        return program.cost(
                runs.apply(first).prefix() + name,
                first.index(),
                tiers,
                amount,
                MOST_RATE * Step.hoursOf(bill.steps()));
    }

    /** Linked days are weighed with their daily bills alone. */
    private void pay(String unit, CostKind kind, Timeframe per, Bill bill, Expression amount) {
        boolean isWeighed = site.has(Feature.LINKED_DAYS) ? per == Timeframe.DAY : bill.isOwn();
        payments.add(new Payment(unit, kind, bill.steps(), amount, isWeighed));
    }
}
