package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Direction;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Unit;
import dev.iesplan.model.unit.UnitFlows;
import dev.iesplan.model.unit.UnitState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One unit's view of a scenario: puts its name on what it writes, and keeps its account. */
final class UnitOperation implements Operation {
    private final OperatingStage stage;
    private final WritingOrder order;
    private final UnitAccount account;
    private final String unit;
    private final String prefix;
    private final LimitId.Source rowSource;
    private final StateWriter states;
    private final Totals totals;

    /** An absent unit is still written, so that others can refer to it. Its rows are left out, and its flows are 0. */
    private final boolean isAbsent;

    UnitOperation(OperatingStage stage, WritingOrder order, String unit) {
        this.stage = stage;
        this.order = order;
        this.account = stage.account(unit);
        this.unit = unit;
        this.prefix = unit + ".";
        this.rowSource =
                stage.formulation().system().rules().contains(unit) ? LimitId.Source.RULE : LimitId.Source.UNIT;
        this.states = new StateWriter(stage, unit);
        this.totals = new Totals(stage, order, unit);
        this.isAbsent = stage.asCase().absent().contains(unit);
    }

    void record(PeriodSettlement settlement, Flow flow) {
        stage.record(settlement, flow);
    }

    void finish() {
        states.finish();
    }

    @Override
    public Variable variable(String name, double lower, double upper) {
        return stage.model().variable(prefix + name, lower, upper);
    }

    @Override
    public Variable integer(String name, double lower, double upper) {
        stage.traits().add(new Trait.Switches(unit));
        return stage.model().integer(prefix + name, lower, upper);
    }

    @Override
    public Variable inStep(int step, Variable variable) {
        if (step < 0 || step >= scenario().steps()) {
            throw new InvalidInputException("the step of \"" + variable.name() + "\" is " + step
                    + ", but must be from 0 to " + (scenario().steps() - 1) + ".");
        }
        return stage.model().inStep(step, variable);
    }

    @Override
    public Row require(String name, Constraint constraint) {
        return require(LimitId.of(rowSource, unit, name), LimitId.qualified(unit, name), constraint);
    }

    @Override
    public void requireAtMostOne(Variable first, Variable second) {
        stage.model().requireAtMostOne(first, second);
    }

    @Override
    public void requireAtMostOne(Flow first, Flow second) {
        for (int t = 0; t < first.steps(); t++) {
            if (first.at(t) instanceof Variable one && second.at(t) instanceof Variable other) {
                requireAtMostOne(one, other);
            } else if (!Terms.isZero(first.at(t)) && !Terms.isZero(second.at(t))) {
                throw new InvalidInputException("it requires at most one of two flows that are not plain variables."
                        + " Pass them as Operation.flow returned them.");
            }
        }
    }

    @Override
    public void cost(Expression cost) {
        cost(CostKind.OTHER, cost);
    }

    @Override
    public void cost(CostKind kind, Expression cost) {
        stage.sizes().refuseFeignedBuilding(cost.atMost(0));
        stage.charge(new Charge(unit, kind, cost));
    }

    @Override
    public void pay(CostKind kind, Flow flow, double price) {
        pay(kind, flow.times(price));
    }

    @Override
    public void pay(CostKind kind, Flow flow, Series price) {
        pay(kind, flow.times(values(price)));
    }

    @Override
    public Range range(Expression expression) {
        return isAbsent ? new Range(0, 0) : stage.model().range(expression);
    }

    @Override
    public Scenario scenario() {
        return stage.scenario();
    }

    @Override
    public double[] values(Series series) {
        account.noteRead(series);
        return stage.findings().values(unit, series, scenario());
    }

    @Override
    public Flow flow(String name) {
        return states.started(name, variables(name, t -> Double.POSITIVE_INFINITY), Optional.empty());
    }

    @Override
    public Flow flow(String name, Size limit) {
        if (limit.isZero()) {
            return Flow.zero(scenario());
        }
        Flow flow = flow(name);
        requireEachStep(name + "Capacity", t -> flow.at(t).atMost(limit.total()));
        return states.started(name, flow, Optional.of(limit.total()));
    }

    @Override
    public Flow flow(String name, double[] limits) {
        requireNonNegative("the limit of " + name, limits);
        Flow flow;
        if (stage.question().probesLimits()) {
            flow = flow(name);
            requireEachStep(name + "Limit", t -> flow.at(t).atMost(limits[t]));
        } else {
            flow = variables(name, t -> limits[t]);
            List<Variable> bounded = stage.partsOf(LimitId.of(LimitId.Source.FLOW, unit, name + "Limit"))
                    .bounded();
            IntStream.range(0, flow.steps()).forEach(t -> bounded.add((Variable) flow.at(t)));
        }
        return states.started(
                name, flow, Optional.of(limits[0]).filter(Double::isFinite).map(Expression::constant));
    }

    @Override
    public Flow before(UnitState state) {
        requireSteps("the state \"" + state.name() + "\"", state.values().steps());
        return states.before(state, this);
    }

    @Override
    public void requireEachStep(String name, IntFunction<Constraint> constraint) {
        var limit = new LimitId(rowSource, unit, LimitId.qualified(unit, name));
        for (int t = 0; t < scenario().steps(); t++) {
            require(limit, Terms.inStep(limit.name(), t), constraint.apply(t));
        }
    }

    @Override
    public void output(Carrier carrier, Flow flow) {
        account.add(new UnitAccount.Side(here(carrier), Direction.OUTPUT), beforeBalance(flow));
    }

    @Override
    public void input(Carrier carrier, Flow flow) {
        stage.traits().add(new Trait.Contributes(unit, Trait.Total.USE, here(carrier)));
        account.add(new UnitAccount.Side(here(carrier), Direction.INPUT), beforeBalance(flow));
    }

    @Override
    public void burn(Carrier carrier, Flow flow) {
        input(carrier, flow);
        fuelEmission(carrier).ifPresent(factor -> emit(flow.times(factor)));
    }

    @Override
    public OptionalDouble fuelEmission(Carrier carrier) {
        return stage.formulation().system().fuels().entrySet().stream()
                .filter(fuel -> fuel.getKey().includes(carrier))
                .mapToDouble(Map.Entry::getValue)
                .findFirst();
    }

    @Override
    public Flow unserved(Carrier carrier, double[] need) {
        requireNonNegative("its need", need);
        double share = stage.asCase()
                .hardShares()
                .map(shares -> shares.applyAsDouble(unit))
                .orElse(1.0);
        double[] hard = Arrays.stream(need).map(rate -> share * rate).toArray();
        Flow lacking = stage.question().slack().relaxesNeeds() && share > 0
                ? variables("unserved", t -> hard[t])
                : Flow.zero(scenario());
        Flow waived = share < 1 ? variables("waived", t -> need[t] - hard[t]) : Flow.zero(scenario());
        Flow more = Terms.isZero(stage.headroom())
                ? Flow.zero(scenario())
                : Flow.of(scenario(), t -> stage.headroom()).times(hard);
        add(new UnitAccount.Need(here(carrier), Flow.of(scenario(), need), amount(hard), lacking, false));
        return lacking.plus(waived).minus(more);
    }

    @Override
    public Flow unserved(Carrier carrier, double[] need, Series price) {
        if (stage.asCase().hardShares().isPresent()) {
            return unserved(carrier, need);
        }
        requireNonNegative("its need", need);
        Flow lost = variables("unserved", t -> need[t]);
        pay(CostKind.LOST_LOAD, lost, price);
        add(new UnitAccount.Need(here(carrier), Flow.of(scenario(), need), amount(need), lost, true));
        return lost;
    }

    @Override
    public void emit(Flow emissions) {
        stage.traits().add(new Trait.Contributes(unit, Trait.Total.EMISSIONS, Carrier.CO2));
        account.emit(beforeBalance(emissions));
    }

    @Override
    public void grantQuota(Flow quota) {
        account.grantQuota(beforeBalance(quota));
    }

    @Override
    public Flow flueGasOf(Unit source) {
        return accountOf(source).flueGasFor(unit);
    }

    @Override
    public void level(Carrier carrier, Flow level) {
        account.setLevel(new UnitAccount.Gauge(carrier.name(), carrier.amountMeasure(), level));
    }

    @Override
    public void report(String name, String measure, Flow reading) {
        account.addReading(new UnitAccount.Gauge(name, measure, reading));
    }

    @Override
    public UnitFlows flowsOf(Unit other) {
        return accountOf(other);
    }

    @Override
    public Flow totalEmissions() {
        return totals.emissions();
    }

    @Override
    public Flow totalNeed(Carrier carrier) {
        return totals.ofNeeds(carrier, UnitAccount.Need::wanted);
    }

    @Override
    public Flow totalUse(Carrier carrier) {
        return totals.use(carrier);
    }

    @Override
    public Flow totalLostLoad(Carrier carrier) {
        return totals.ofNeeds(carrier, need -> need.isPriced() ? need.unserved() : Flow.zero(scenario()));
    }

    @Override
    public Optional<Outage> outage() {
        states.leaveAlone();
        return stage.asCase().outage();
    }

    @Override
    public void onceBalanced(Runnable action) {
        stage.defer(unit, action);
    }

    @Override
    public void warn(String warning) {
        stage.findings().warn(unit, warning);
    }

    private Row require(LimitId limit, String name, Constraint constraint) {
        stage.sizes().refuseFeignedBuilding(constraint);
        return isAbsent ? () -> name : stage.require(limit, name, constraint);
    }

    /** A cost is dated by its variables. Where a part of it has none with a step, it is charged day by day. */
    private void pay(CostKind kind, Flow rate) {
        requireSteps("a flow", rate.steps());
        Expression total = rate.total();
        if (scenario().hours() <= 24
                || IntStream.range(0, rate.steps()).noneMatch(t -> stage.sizes().hasPartIn(rate.at(t)))) {
            cost(kind, total);
            return;
        }
        stage.sizes().refuseFeignedBuilding(total.atMost(0));
        scenario()
                .days()
                .forEach(day -> stage.charge(
                        new Charge(unit, kind, rate.total(day), List.of(new Slice(scenario(), day, 1)), false)));
    }

    private UnitAccount accountOf(Unit other) {
        order.write(other.name());
        stage.findings().dependency(unit, other.name());
        stage.traits().add(new Trait.Reads(unit, other.name()));
        return stage.account(other.name());
    }

    private Flow variables(String name, IntToDoubleFunction upper) {
        String full = prefix + name;
        return Flow.of(
                scenario(), t -> inStep(t, stage.model().variable(Terms.inStep(full, t), 0, upper.applyAsDouble(t))));
    }

    private double amount(double[] rates) {
        return Arrays.stream(rates).sum() * scenario().stepHours();
    }

    private Flow beforeBalance(Flow flow) {
        if (stage.isBalanced()) {
            throw new InvalidInputException("it adds a flow or an emission after the balances are written, where it"
                    + " would count for nothing. Only rows and costs belong in onceBalanced.");
        }
        requireSteps("a flow", flow.steps());
        return isAbsent ? Flow.zero(scenario()) : flow;
    }

    private void requireNonNegative(String what, double[] values) {
        requireSteps(what, values.length);
        for (int t = 0; t < values.length; t++) {
            if (!(values[t] >= 0)) {
                throw new InvalidInputException(what + " is " + Validation.text(values[t]) + " in step " + (t + 1)
                        + " of scenario \"" + scenario() + "\", but must be 0 or more.");
            }
        }
    }

    private void requireSteps(String what, int length) {
        if (length != scenario().steps()) {
            throw new InvalidInputException(what + " has " + length + " values, but scenario \"" + scenario()
                    + "\" has " + scenario().steps() + " steps.");
        }
    }

    private Carrier here(Carrier carrier) {
        return stage.formulation().system().places().resolve(unit, carrier);
    }

    private void add(UnitAccount.Need need) {
        stage.traits().add(new Trait.Contributes(unit, Trait.Total.NEED, need.carrier()));
        account.add(need);
    }
}
