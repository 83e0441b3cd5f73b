package dev.iesplan.model.internal.writer;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.internal.Annuity;
import dev.iesplan.model.internal.calendar.BillingCalendar;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CapacityTerms;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Meter;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.List;

/** One unit's view of the first stage: puts its name on what it writes. */
final class UnitSizing implements Sizing {

    private final SizingStage stage;
    private final WritingOrder order;
    private final String unit;

    UnitSizing(SizingStage stage, WritingOrder order, String unit) {
        this.stage = stage;
        this.order = order;
        this.unit = unit;
    }

    @Override
    public Size capacity(Capacity capacity, String measure) {
        return declare(new SizeDecision.Label(unit, unit, measure, false), "capacity", capacity.terms());
    }

    @Override
    public Size contract(Capacity capacity, String measure) {
        return declare(new SizeDecision.Label(unit, unit, measure, true), "capacity", capacity.terms());
    }

    @Override
    public Size capacity(String part, Capacity capacity, String measure) {
        return declare(new SizeDecision.Label(unit + "." + part, unit, measure, false), part, capacity.terms());
    }

    @Override
    public Size sizeOf(Unit other) {
        return find(other, other.name());
    }

    @Override
    public Size sizeOf(Unit other, String part) {
        return find(other, other.name() + "." + part);
    }

    @Override
    public Expression isBuilt(Size size) {
        return open().isBuilt((SizeDecision) size);
    }

    @Override
    public Variable decision(String name, double lower, double upper) {
        return open().decision(stage.model().variable(unit + "." + name, lower, upper));
    }

    @Override
    public Variable wholeDecision(String name, double lower, double upper) {
        return open().decision(stage.model().integer(unit + "." + name, lower, upper));
    }

    @Override
    public Meter limitTotal(String name, Timeframe per, double most) {
        check().finite("the most of " + name, most).throwIfInvalid();
        return meter(name, per, BillingRule.Cap.atMost(most));
    }

    @Override
    public Meter priceTotal(String name, Timeframe per, CostKind kind, PiecewiseLinear cost) {
        return meter(name, per, new BillingRule.Tariff(kind, cost));
    }

    @Override
    public Meter pricePeak(String name, Timeframe per, CostKind kind, double price) {
        check().nonNegative("the price of " + name, price).throwIfInvalid();
        return meter(name, per, new BillingRule.Peak(kind, price));
    }

    @Override
    public void recurringCost(Timeframe per, CostKind kind, Expression cost) {
        open().refuseFeignedBuilding(cost.atMost(0));
        stage.formulation()
                .calendar()
                .periods(per)
                .forEach((period, weight) -> stage.charge(
                        new Charge(unit, kind, cost.times(weight * period.covered()), period.slices(), false)));
    }

    @Override
    public void require(String name, Constraint constraint) {
        open().refuseFeignedBuilding(constraint);
        stage.require(LimitId.of(LimitId.Source.SIZING_RULE, unit, name), LimitId.qualified(unit, name), constraint);
    }

    @Override
    public void yearlyCost(CostKind kind, Expression cost) {
        open().refuseFeignedBuilding(cost.atMost(0));
        stage.charge(new Charge(unit, kind, cost.times(years())));
    }

    private Meter meter(String name, Timeframe per, BillingRule rule) {
        PeriodSettlement settlement = open().settle(unit, name, per, rule);
        return (operation, flow) -> ((UnitOperation) operation).record(settlement, flow);
    }

    private Size find(Unit other, String name) {
        open();
        order.write(other.name());
        stage.findings().dependency(unit, other.name());
        stage.traits().add(new Trait.Reads(unit, other.name()));
        return stage.find(name)
                .orElseThrow(() -> new InvalidInputException(
                        "it refers to the capacity \"" + name + "\", which \"" + other.name() + "\" does not have."));
    }

    /** The mean length of a scenario, in years. */
    private double years() {
        return stage.formulation().weighing().hours() / BillingCalendar.YEAR_HOURS;
    }

    private Size declare(SizeDecision.Label label, String attribute, CapacityTerms capacity) {
        var check = check();
        capacity.check(check, attribute);
        SizeDecision size = open().add(label, capacity, check);
        if (capacity.cost() > 0
                || capacity.oneOffCost() > 0
                || capacity.costCurve().isPresent()) {
            Expression share = size.investment().times(shareOfInvestment(capacity));
            stage.charge(new Charge(
                    unit, CostKind.INVESTMENT, share, List.of(), capacity.life().isPresent()));
        }
        if (capacity.maintenance() > 0) {
            yearlyCost(CostKind.MAINTENANCE, size.total().times(capacity.maintenance()));
        }
        return size;
    }

    private double shareOfInvestment(CapacityTerms capacity) {
        if (capacity.life().isEmpty()) {
            return 1;
        }
        double rate = capacity.discountRate()
                .orElseGet(
                        () -> stage.formulation()
                                .system()
                                .discountRate()
                                .orElseThrow(
                                        () -> new InvalidInputException(
                                                "its capacity lasts for years, but the system has no discountRate. Set one, such as 0.08.")));
        return Annuity.factor(rate, capacity.life().getAsDouble()) * years();
    }

    private Validation check() {
        return Validation.of("Unit \"" + unit + "\"");
    }

    private SizingStage open() {
        if (stage.isClosed()) {
            throw new InvalidInputException("it uses its Sizing while operating, when the sizes are settled. Call"
                    + " it before returning the operator, and keep what it returns.");
        }
        return stage;
    }
}
