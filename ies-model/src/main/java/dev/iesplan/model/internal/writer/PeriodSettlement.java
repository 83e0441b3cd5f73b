package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.calendar.BillingPeriod;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Flow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Caps or bills what goes through one meter, in each of its billing periods. Every cap, tier, peak charge and carbon price
 * is one of these.
 *
 * <p>A period that is a scenario's own is written there. A shared one has variables in the first stage: its peak, or an
 * <em>allowance</em> for the amount of each slice, which that scenario keeps to.
 *
 * <pre>
 * amount = Σ weight × allowance / covered          charge = covered × tariff(amount)
 * </pre>
 */
public final class PeriodSettlement {
    private final LimitId id;
    private final BillingRule rule;
    private final Function<Scenario, List<BillingPeriod>> periodsOf;
    private final List<BillingPeriod> shared;
    private final Map<Scenario, List<Slice>> sharedSlices = new HashMap<>();

    /** Filled before the first stage is closed, and only read after. */
    private final Map<Slice, Allowance> allowances = new HashMap<>();

    /** A meter in one slice. */
    record Metered(LimitId meter, Slice slice) {}

    /** @param isExact whether the scenario must use all of it, since using less could cost more or break a limit */
    private record Allowance(BillingPeriod period, Variable variable, boolean isExact) {}

    /** Where a settlement writes a scenario's rows and charges. */
    interface Books {
        Model model();

        /** Adds a row that is reported as a limit. */
        void limit(LimitId id, String name, Constraint constraint);

        /** Adds a row that a diagnosis may relax. */
        void tie(LimitId id, String name, Constraint constraint);

        /**
         * Adds a charge on a flow, once all that limits the flow is written.
         *
         * @param isFlat whether each kWh has one price, so that the charge falls on the steps that cause it
         */
        void settle(String unit, Flow flow, boolean isFlat, Supplier<Charge> charge);
    }

    /**
     * A shared period in which some amount is free, as it is under a cap or in a tier without a price.
     *
     * @param most that amount, for the weighted sum of its slices
     * @param allowances the first stage's variable for each slice that may use less than that
     */
    public record SharedCap(double most, List<Slice> slices, Map<Slice, Variable> allowances) {}

    PeriodSettlement(
            LimitId id,
            BillingRule rule,
            Function<Scenario, List<BillingPeriod>> periodsOf,
            List<BillingPeriod> shared) {
        this.id = id;
        this.rule = rule;
        this.periodsOf = periodsOf;
        this.shared = shared;
        shared.forEach(period -> period.slices()
                .forEach(slice -> sharedSlices
                        .computeIfAbsent(slice.scenario(), any -> new ArrayList<>())
                        .add(slice)));
    }

    public LimitId id() {
        return id;
    }

    /** Returns whether any of its periods is settled in the first stage. */
    public boolean isShared() {
        return !shared.isEmpty();
    }

    /** Returns its shared periods, if some amount is free in them. */
    public List<SharedCap> sharedCaps() {
        var caps = new ArrayList<SharedCap>();
        for (BillingPeriod period : Double.isFinite(rule.freeUpTo()) ? shared : List.<BillingPeriod>of()) {
            var variables = new LinkedHashMap<Slice, Variable>();
            period.slices()
                    .forEach(slice -> Optional.ofNullable(allowances.get(slice))
                            .filter(allowance -> !allowance.isExact())
                            .ifPresent(allowance -> variables.put(slice, allowance.variable())));
            caps.add(new SharedCap(rule.freeUpTo() * period.covered(), period.slices(), variables));
        }
        return caps;
    }

    /** Returns what the shared periods cost at the rates that occurred. The first stage's variables may lie a little above those. */
    public List<Charge> billed(Function<Slice, DoubleStream> rates) {
        var charges = new ArrayList<Charge>();
        for (BillingPeriod period : shared) {
            if (rule instanceof BillingRule.Peak peak) {
                double highest = period.slices().stream().flatMapToDouble(rates).reduce(0, Math::max);
                charges.add(charge(peak.kind(), period, Expression.constant(peak.price() * highest)));
            } else if (rule instanceof BillingRule.Tariff tariff) {
                double amount = period.slices().stream()
                                .mapToDouble(slice -> slice.weight()
                                        * slice.scenario().stepHours()
                                        * rates.apply(slice).sum())
                                .sum()
                        / period.covered();
                // Rounding may leave the amount just outside the function.
                Range domain = tariff.cost().domain();
                double cost = tariff.cost().value(Math.max(domain.lower(), Math.min(domain.upper(), amount)));
                charges.add(charge(tariff.kind(), period, Expression.constant(cost)));
            }
        }
        return charges;
    }

    boolean needsTightRanges() {
        return isShared()
                && rule instanceof BillingRule.Tariff tariff
                && !tariff.cost().isConvex();
    }

    List<Slice> sharedSlicesOf(Scenario scenario) {
        return sharedSlices.getOrDefault(scenario, List.of());
    }

    /** Writes the shared periods into the first stage, given what can flow in each slice, and returns their charges. */
    List<Charge> writeShared(Model model, Map<Metered, Range> ranges, boolean isPaid, Consumer<Constraint> limit) {
        var charges = new ArrayList<Charge>();
        BillingRule used = isPaid ? rule : rule.withoutPrice().orElse(null);
        for (BillingPeriod period : shared) {
            var recorded = new LinkedHashMap<Slice, Range>();
            period.slices()
                    .forEach(slice -> Optional.ofNullable(ranges.get(new Metered(id, slice)))
                            .ifPresent(range -> recorded.put(slice, range)));
            String name = id.name() + period.label();
            if (recorded.isEmpty()) {
                continue;
            }
            if (used instanceof BillingRule.Cap cap) {
                Expression amount = allow(model, period, recorded, cap.allowed(), true);
                limit.accept(amount.between(cap.allowed().lower(), cap.allowed().upper()));
            } else if (used instanceof BillingRule.Tariff tariff && !(tariff.isFlat() && tariff.freeUpTo() > 0)) {
                boolean rises = tariff.cost().pieces().stream().allMatch(piece -> piece.slope() >= 0);
                Expression amount = allow(model, period, recorded, tariff.cost().domain(), rises);
                Expression billed =
                        Double.isFinite(tariff.freeUpTo()) ? atLeastFree(model, name, tariff, amount) : amount;
                charges.add(charge(tariff.kind(), period, tariff.cost().encode(model, name, billed)));
            } else if (used instanceof BillingRule.Peak peak
                    && recorded.values().stream().anyMatch(range -> range.upper() != 0 || range.lower() != 0)) {
                Variable highest = model.nonNegative(name);
                recorded.keySet().forEach(slice -> allowances.put(slice, new Allowance(period, highest, false)));
                charges.add(charge(peak.kind(), period, highest.times(peak.price())));
            }
        }
        return charges;
    }

    /** Writes the periods that are a scenario's own. */
    void writeOwn(Books books, Scenario scenario, Flow flow, boolean isPaid) {
        BillingRule used = isPaid ? rule : rule.withoutPrice().orElse(null);
        for (BillingPeriod period : used == null ? List.<BillingPeriod>of() : periodsOf.apply(scenario)) {
            if (period.isShared()) {
                continue;
            }
            Scenario.Span span = period.slices().get(0).span();
            String name = id.name() + period.label();
            Expression amount = Terms.scaled(flow.total(span), 1 / period.covered());
            if (used instanceof BillingRule.Cap cap) {
                Constraint within =
                        amount.between(cap.allowed().lower(), cap.allowed().upper());
                // The end of a tariff is no limit that a plan reports, though it is all that is left where nothing is
                // paid.
                if (rule instanceof BillingRule.Cap) {
                    books.limit(id, name, within);
                } else {
                    books.tie(id, name, within);
                }
            } else if (used instanceof BillingRule.Tariff tariff) {
                books.settle(
                        id.unit(),
                        flow,
                        tariff.isFlat(),
                        () -> charge(
                                tariff.kind(),
                                period,
                                tariff.cost()
                                        .encode(
                                                books.model(),
                                                name,
                                                amount,
                                                () -> Terms.widened(
                                                        books.model().range(amount)))));
            } else if (used instanceof BillingRule.Peak peak
                    && IntStream.range(span.from(), span.to()).anyMatch(t -> !Terms.isZero(flow.at(t)))) {
                Variable highest = books.model().nonNegative(name);
                requireBelow(books.model(), flow, span, highest);
                books.settle(id.unit(), flow, false, () -> charge(peak.kind(), period, highest.times(peak.price())));
            }
        }
    }

    /** Holds a scenario to what the first stage allows it in the shared periods. */
    void writeAllowances(Books books, Scenario scenario, Flow flow) {
        for (Slice slice : sharedSlicesOf(scenario)) {
            Allowance allowed = allowances.get(slice);
            if (allowed != null && rule instanceof BillingRule.Peak) {
                requireBelow(books.model(), flow, slice.span(), allowed.variable());
            } else if (allowed != null) {
                books.tie(
                        id,
                        id.name() + ".allowance" + allowed.period().label(),
                        flow.total(slice.span())
                                .minus(allowed.variable())
                                .between(allowed.isExact() ? 0 : Double.NEGATIVE_INFINITY, 0));
            }
        }
    }

    /** Adds the allowances of a period, and returns its amount. */
    private Expression allow(
            Model model, BillingPeriod period, Map<Slice, Range> ranges, Range domain, boolean lessIsBetter) {
        double least = ranges.entrySet().stream()
                .mapToDouble(slice -> slice.getKey().weight() * slice.getValue().lower())
                .sum();
        boolean isExact = !lessIsBetter || least / period.covered() < domain.lower();
        var amounts = new ArrayList<Expression>();
        ranges.forEach((slice, range) -> {
            Expression amount = Expression.constant(range.lower());
            if (range.lower() < range.upper()) {
                Variable variable = model.variable(
                        id.name() + ".allowance[" + slice.scenario() + "]", range.lower(), range.upper());
                allowances.put(slice, new Allowance(period, variable, isExact));
                amount = variable;
            }
            amounts.add(amount.times(slice.weight()));
        });
        return Expression.sum(amounts).dividedBy(period.covered());
    }

    /** All of a free tier is billed, so that what is left of it can be handed out like what is left of a cap. */
    private static Expression atLeastFree(Model model, String name, BillingRule.Tariff tariff, Expression amount) {
        Range domain = tariff.cost().domain();
        Variable billed = model.variable(name + ".billed", tariff.freeUpTo(), domain.upper());
        model.require(name + ".billed", amount.atMost(billed));
        model.require(name + ".least", amount.atLeast(domain.lower()));
        return billed;
    }

    private void requireBelow(Model model, Flow flow, Scenario.Span span, Expression peak) {
        IntStream.range(span.from(), span.to())
                .filter(t -> !Terms.isZero(flow.at(t)))
                .forEach(t ->
                        model.require(Terms.inStep(id.name(), t), flow.at(t).atMost(peak)));
    }

    private Charge charge(CostKind kind, BillingPeriod period, Expression forWholePeriod) {
        return new Charge(id.unit(), kind, Terms.scaled(forWholePeriod, period.covered()), period.slices(), false);
    }
}
