package dev.iesplan.model.generated;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Limit;
import dev.iesplan.model.Plan;
import dev.iesplan.model.unit.CostKind;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;

/** Holds the library's plan for a site against the naive model: its status, cost, operation, bills and prices. */
final class Comparison {
    enum Verdict {
        FEASIBLE,
        INFEASIBLE,
        REFUSED
    }

    /** Both sides are solved to a gap of 1e-6 or less. */
    private static final double COST_TOLERANCE = 5e-6;

    private final Site site;
    private final Plan plan;
    private final Evaluation nominal;
    private final Reported reported;

    private Comparison(Site site, Plan plan) {
        this.site = site;
        this.plan = plan;
        this.nominal = plan.nominal();
        this.reported = new Reported(site, nominal);
    }

    /** Throws an {@code AssertionError} at the first disagreement. */
    static Verdict check(Site site) {
        var library = new LibraryModel(site);
        Optional<String> refusal = refusal(site);
        if (refusal.isPresent()) {
            assertThatThrownBy(library::solve)
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(refusal.get());
            return Verdict.REFUSED;
        }
        double least = NaiveModel.least(site, Map.of(), Nudge.NONE, NaiveModel::plannedCost);
        Plan plan = library.solve();
        assertThat(plan.status()).as("status").isEqualTo(Double.isFinite(least) ? Status.OPTIMAL : Status.INFEASIBLE);
        if (!plan.isFeasible()) {
            return Verdict.INFEASIBLE;
        }
        assertSameCost("cost", plan.cost(), least);
        var comparison = new Comparison(site, plan);
        comparison.checkOperation();
        comparison.checkBills();
        comparison.checkDesign();
        comparison.checkMarginalPrice();
        comparison.checkShadowPrice();
        return Verdict.FEASIBLE;
    }

    static void assertSameCost(String what, double actual, double expected) {
        assertThat(expected).as(what + ", as expected").isFinite();
        assertThat(actual).as(what).isCloseTo(expected, within(COST_TOLERANCE * (100 + Math.abs(expected))));
    }

    /** Returns words of the error with which the library must refuse a site, if it must. */
    private static Optional<String> refusal(Site site) {
        if (Coverage.REFUSED.stream().anyMatch(site.features()::containsAll)) {
            return Optional.of("the days of linked periods are weighed");
        }
        boolean shares = NaiveBilling.timeframes(site).stream()
                .flatMap(per -> Bill.all(site.timeline(), per).stream())
                .anyMatch(bill -> !bill.isOwn());
        return Optional.of("counts several scenarios together")
                .filter(any -> shares && site.has(Feature.PRICED_DEVIATION));
    }

    /** An optimum is seldom unique, so the reported one is not compared with another. It is checked, and billed anew. */
    private void checkOperation() {
        assertThat(reported.replay().program().broken())
                .as("rows that the operation breaks")
                .isEmpty();
        assertSameCost(
                "nominal cost", nominal.cost(), reported.replay().nominalCost().constantTerm());
        if (!site.has(Feature.PRICED_DEVIATION)) {
            assertSameCost("cost of the operation", plan.cost(), least(key -> true, Nudge.NONE, NaiveModel::worstCost));
        }
    }

    private void checkBills() {
        var hours = new TreeMap<YearMonth, Double>();
        site.timeline()
                .steps()
                .forEach(step -> hours.merge(YearMonth.from(step.date()), (double) step.hours(), Double::sum));
        record Item(YearMonth month, String unit, CostKind kind) {}
        var items = new LinkedHashMap<Item, Double>();
        for (Payment payment : reported.replay().payments()) {
            for (Step step : payment.steps()) {
                YearMonth month = YearMonth.from(step.date());
                double toWholeMonth = 24 * month.lengthOfMonth() / hours.getOrDefault(month, 0.0);
                double amount =
                        payment.amount().constantTerm() / payment.steps().size() * toWholeMonth;
                items.merge(new Item(month, payment.unit(), payment.kind()), amount, Double::sum);
            }
        }
        SortedMap<YearMonth, Costs> bills = nominal.monthlyBills();
        assertThat(bills.keySet()).as("billed months").isEqualTo(hours.keySet());
        items.forEach((item, amount) -> {
            Costs bill = Objects.requireNonNull(bills.get(item.month()));
            assertThat(bill.of(item.unit(), item.kind()))
                    .as("bill for " + item)
                    .isCloseTo(amount, within(COST_TOLERANCE * (1000 + Math.abs(bill.total()))));
        });
    }

    /** The reported operation shows nothing of outages and deviations, so the sizes are tried on those. */
    private void checkDesign() {
        Predicate<Program.Key> sizes = key -> key.kind() == Program.Kind.SIZE;
        if (site.has(Feature.OUTAGE) || site.has(Feature.Slot.DEVIATION)) {
            assertSameCost("cost of the design", plan.cost(), least(sizes, Nudge.NONE, NaiveModel::plannedCost));
        }
        if (site.dice().chance("evaluate", 0.4)) {
            assertSameCost(
                    "cost of an evaluation",
                    plan.evaluate(plan.scenarios(), LibraryModel.OPTIONS).cost(),
                    site.has(Feature.Slot.WEIGHTS) || site.has(Feature.PRICED_DEVIATION)
                            ? least(sizes, Nudge.NONE, NaiveModel::nominalCost)
                            : plan.cost());
        }
    }

    private void checkMarginalPrice() {
        List<List<Step>> parts = site.parts();
        int part = site.dice().whole("priced scenario", 0, parts.size() - 1);
        Step step = site.dice().oneOf("priced step", parts.get(part));
        double price = nominal.dispatch(part)
                .marginalPrices(site.has(Feature.PLACES) ? ELECTRICITY.at("town") : ELECTRICITY)[
                parts.get(part).indexOf(step)];
        double slope = price * step.hours() / parts.size();
        Function<Predicate<Program.Key>, Range> slopes = stays -> slopes(
                0.5,
                kw -> least(
                        key -> key.kind() == Program.Kind.SIZE || stays.test(key),
                        new Nudge(Nudge.useIn(step), kw),
                        NaiveModel::nominalCost));
        Range range = slopes.apply(key -> key.kind() == Program.Kind.CHOICE
                && (key.name().equals("on") || key.name().contains(" tier ")));
        // Where running both ways at once can pay, a direction is like an integer, and may stay as it is too.
        if ((site.has(Feature.ENGINE) || site.has(Feature.DEAR_EXPORT) || site.has(Feature.MINIMUM_TAKE))
                && (slope < range.lower() || slope > range.upper())) {
            range = slopes.apply(key -> key.kind() == Program.Kind.CHOICE);
        }
        assertThat(slope).as("marginal price in " + step).isBetween(range.lower(), range.upper());
    }

    /** The integers stay as they are. Those in outages and deviations are not reported, so such sites must have none. */
    private void checkShadowPrice() {
        if (!site.isConvex()
                && (site.has(Feature.Slot.DEVIATION) || (site.has(Feature.OUTAGE) && site.has(Feature.ENGINE)))) {
            return;
        }
        List<Limit> priced = plan.limits().stream()
                .filter(limit -> limit.shadowPrice().isPresent())
                .toList();
        assertThat(priced).as("limits with a price").extracting(Limit::name).containsAll(limitNames());
        List<Limit> binding = priced.stream().filter(Limit::binds).toList();
        Limit limit = site.dice()
                .oneOf("limit", binding.isEmpty() || site.dice().chance("any limit", 0.2) ? priced : binding);
        Optional<Site.Periodic> target = limit.name().equals("emissions")
                ? site.emissionTarget()
                : site.renewableTarget().filter(any -> limit.name().equals("renewables"));
        double allHours = Step.hoursOf(site.timeline().steps());
        double hours = target.map(cap -> Bill.all(site.timeline(), cap.per()).stream()
                        .mapToDouble(Bill::fullHours)
                        .average()
                        .orElseThrow())
                .orElse(allHours / site.timeline().periods().size());
        assertThat(limit.hours()).as("hours of " + limit.name()).isCloseTo(hours, within(1e-6));
        Range range = slopes(
                target.isPresent() ? 0.2 * hours : limit.name().equals("budget") ? 500 : 0.5,
                more -> least(
                        key -> key.kind() == Program.Kind.CHOICE && !site.isConvex(),
                        new Nudge(limit.name(), more),
                        NaiveModel::plannedCost));
        assertThat(-limit.shadowPrice().orElseThrow()
                        / hours
                        * allHours
                        / site.parts().size())
                .as("shadow price of " + limit.name())
                .isBetween(range.lower(), range.upper());
    }

    private List<String> limitNames() {
        var names = new ArrayList<>(List.of("backup", "green.purchaseLimit"));
        site.emissionTarget().ifPresent(any -> names.add("emissions"));
        site.renewableTarget().ifPresent(any -> names.add("renewables"));
        if (Double.isFinite(site.gridLimit())) {
            names.add("grid.purchaseLimit");
        }
        if (site.has(Feature.BUDGET)) {
            names.add("budget");
        }
        return names;
    }

    /** The cost is convex, so its slope lies between the differences to either side, even at a kink. */
    private static Range slopes(double change, DoubleUnaryOperator cost) {
        double here = cost.applyAsDouble(0);
        assertThat(here).as("cost with the integers as they are").isFinite();
        double below = (here - cost.applyAsDouble(-change)) / change;
        double above = (cost.applyAsDouble(change) - here) / change;
        // Prices come from a solve to a gap of 1e-6, so a slope may be off by that much of the cost over the change.
        double tolerance = 1e-4 * Math.min(Math.abs(below), Math.abs(above)) + 1e-6 * (100 + Math.abs(here)) / change;
        return new Range(Math.min(below, above) - tolerance, Math.max(below, above) + tolerance);
    }

    private double least(Predicate<Program.Key> known, Nudge nudge, Function<NaiveModel, Expression> cost) {
        return NaiveModel.least(site, reported.values(known), nudge, cost);
    }
}
