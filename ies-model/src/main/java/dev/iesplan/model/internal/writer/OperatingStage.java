package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.LimitParts;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import dev.iesplan.model.unit.Flow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A system's operation in one scenario: what its units have written, the balances, and the cost.
 *
 * <pre>
 * Σ outputs(carrier, t) − Σ inputs(carrier, t) = 0
 * </pre>
 */
public final class OperatingStage {
    /** Headroom is sought up to so many times the needs. */
    private static final double MOST_HEADROOM = 10;

    private final Model model;
    private final SizingStage sizes;
    private final Scenario scenario;
    private final Case asCase;
    private final Findings findings;
    private final Relaxation relaxation;
    private final Expression headroom;
    private final Map<String, UnitAccount> accounts = new LinkedHashMap<>();
    private final Map<Carrier, List<Row>> balances = new LinkedHashMap<>();
    private final Map<PeriodSettlement, Flow> metered = new LinkedHashMap<>();
    private final Map<LimitId, LimitParts> limits = new LinkedHashMap<>();
    private final List<Charge> charges = new ArrayList<>();
    private final List<Expression> costs = new ArrayList<>();
    private final List<Runnable> deferred = new ArrayList<>();
    private final Set<Trait> traits = new LinkedHashSet<>();
    private boolean balanced;

    OperatingStage(Model model, SizingStage sizes, Scenario scenario, Findings findings) {
        this.model = model;
        this.sizes = sizes;
        this.scenario = scenario;
        this.asCase = formulation().cases().of(scenario);
        this.findings = findings;
        this.relaxation = new Relaxation(model, scenario, formulation());
        this.headroom = question().goal() instanceof Question.MostHeadroom
                ? model.variable("headroom", -1, MOST_HEADROOM)
                : Expression.ZERO;
        formulation()
                .system()
                .units()
                .forEach(unit -> accounts.put(unit.name(), new UnitAccount(unit.name(), scenario)));
    }

    public Scenario scenario() {
        return scenario;
    }

    public SizingStage sizes() {
        return sizes;
    }

    /** Returns what each unit has written, in the system's order. */
    public Collection<UnitAccount> accounts() {
        return Collections.unmodifiableCollection(accounts.values());
    }

    /** Returns each carrier's balance in each step. A carrier on which nothing can flow has no rows. */
    public Map<Carrier, List<Row>> balances() {
        return Collections.unmodifiableMap(balances);
    }

    /** Returns the items of the cost. */
    public List<Charge> charges() {
        return Collections.unmodifiableList(charges);
    }

    /** Returns the cost as the engine has it. */
    public Expression cost() {
        return Expression.sum(costs);
    }

    /** Returns what the engine's costs are, for each unit of this scenario's money. */
    public double costScale() {
        return formulation().weighing().scale(scenario);
    }

    /** Returns what was allowed to be broken. */
    public Relaxation relaxation() {
        return relaxation;
    }

    /** Returns the needs that have no price. */
    public List<UnitAccount.Need> hardNeeds() {
        return accounts.values().stream()
                .flatMap(account -> account.needs().stream())
                .filter(need -> !need.isPriced())
                .toList();
    }

    /** Returns what went through each meter. */
    public Map<PeriodSettlement, Flow> metered() {
        return Collections.unmodifiableMap(metered);
    }

    /** Returns the rows and bounds of each limit that a plan reports. */
    public Map<LimitId, LimitParts> limits() {
        return Collections.unmodifiableMap(limits);
    }

    Model model() {
        return model;
    }

    Case asCase() {
        return asCase;
    }

    Formulation formulation() {
        return sizes.formulation();
    }

    Question question() {
        return formulation().question();
    }

    Findings findings() {
        return findings;
    }

    /** The share by which the hard needs grow. */
    Expression headroom() {
        return headroom;
    }

    Set<Trait> traits() {
        return traits;
    }

    boolean isBalanced() {
        return balanced;
    }

    UnitAccount account(String unit) {
        return Objects.requireNonNull(accounts.get(unit));
    }

    LimitParts partsOf(LimitId limit) {
        return limits.computeIfAbsent(limit, any -> new LimitParts(new ArrayList<>(), new ArrayList<>()));
    }

    Row require(LimitId limit, String name, Constraint constraint) {
        Row row = relaxation.require(limit, name, constraint);
        if (limit.source() != LimitId.Source.UNIT) {
            partsOf(limit).rows().add(row);
        }
        return row;
    }

    void charge(Charge charge) {
        charges.add(charge);
    }

    void guard(String unit, Runnable code) {
        findings.guard(unit, scenario, asCase.remark(), code);
    }

    void defer(String unit, Runnable action) {
        deferred.add(() -> guard(unit, action));
    }

    void record(PeriodSettlement settlement, Flow flow) {
        if (flow.steps() != scenario.steps() || metered.put(settlement, flow) != null) {
            throw new InvalidInputException("it must put one flow of each scenario through the meter \""
                    + settlement.id().name() + "\". Add flows up first.");
        }
        if (asCase.counting() != Case.Counting.NOTHING) {
            settlement.writeOwn(new Books(), asCase.billedAs(), flow, isPaid());
        }
        if (asCase.counting() == Case.Counting.ALL) {
            settlement.writeAllowances(new Books(), asCase.billedAs(), flow);
        }
    }

    /** Writes what joins the units: the balances, the system's own settlements and the cost. */
    void close() {
        balance();
        sizes.emissionCap().ifPresent(cap -> record(cap, sum(UnitAccount::emissions)));
        record(sizes.carbonPrice(), sum(UnitAccount::emissions).minus(sum(UnitAccount::quota)));
        // With the balances relaxed, flows have no range left for these actions to ask for.
        for (int i = 0; i < deferred.size() && !question().slack().relaxesBalances(); i++) {
            deferred.get(i).run();
        }
        if (!isPaid()) {
            model.cost(relaxation.slack(hardNeeds()).minus(headroom));
            return;
        }
        if (question().goal() instanceof Question.LeastCostWithin within) {
            model.require(
                    "unserved",
                    relaxation.slack(hardNeeds()).atMost(within.unserved().applyAsDouble(scenario)));
        }
        pay();
    }

    private boolean isPaid() {
        return asCase.counting() == Case.Counting.ALL && question().countsCost();
    }

    private Flow sum(Function<UnitAccount, Flow> flow) {
        return accounts.values().stream().map(flow).reduce(Flow.zero(scenario), Flow::plus);
    }

    private void balance() {
        Map<Carrier, Flow> net = new LinkedHashMap<>();
        for (UnitAccount account : accounts.values()) {
            account.flows()
                    .forEach((port, flow) -> net.merge(
                            port.carrier(), port.direction() == Direction.OUTPUT ? flow : flow.times(-1), Flow::plus));
        }
        net.forEach((carrier, flow) -> {
            var rows = new ArrayList<Row>();
            if (!flow.isZero()) {
                Flow relaxed = relaxation.balance(carrier, flow);
                String name = "balance." + carrier;
                for (int t = 0; t < relaxed.steps(); t++) {
                    rows.add(model.require(Terms.inStep(name, t), relaxed.at(t).equalTo(0)));
                }
            }
            balances.put(carrier, rows);
        });
        balanced = true;
    }

    /** The engine weighs a linked day by the cost of that day's variables. So what is paid for one day goes through one. */
    private void pay() {
        OptionalInt daySteps = formulation().weighing().daySteps();
        var byDay = new TreeMap<Integer, List<Expression>>();
        for (Charge charge : charges) {
            OptionalInt day = daySteps.isPresent() ? charge.part(daySteps.getAsInt()) : daySteps;
            if (day.isPresent()) {
                byDay.computeIfAbsent(day.getAsInt() * daySteps.getAsInt(), any -> new ArrayList<>())
                        .add(charge.amount());
            } else {
                costs.add(Terms.scaled(charge.amount(), costScale()));
            }
        }
        byDay.forEach((step, amounts) ->
                costs.add(model.inStep(step, payment(Terms.inStep("day", step), Expression.sum(amounts)))
                        .times(costScale())));
        costs.forEach(model::cost);
    }

    /**
     * What is settled over several days belongs to none of them. But the engine dates a cost by its variables, which are the
     * flow's own where only one tier can be reached, and it dates any other variable by its rows if those lie within a day.
     * Such a charge goes through a payment whose one row reaches over more than a day.
     */
    private Charge inNoStep(Charge charge, Flow flow) {
        Slice slice = charge.time().get(0);
        if (slice.hours() <= 24 || !Terms.hasVariable(charge.amount())) {
            return charge;
        }
        int daySteps = scenario.days().get(0).to();
        boolean isNarrow = IntStream.range(slice.span().from(), slice.span().to())
                        .filter(t -> Terms.hasVariable(flow.at(t)))
                        .count()
                <= daySteps;
        if (!isNarrow && !Terms.sharesVariable(charge.amount(), flow.total(slice.span()))) {
            return charge;
        }
        Expression anchors = Expression.sum(
                isNarrow ? 2 : 0, day -> model.inStep(day * daySteps, model.variable(charge.unit() + ".anchor", 0, 0)));
        return new Charge(
                charge.unit(),
                charge.kind(),
                payment(charge.unit(), charge.amount().plus(anchors)),
                charge.time(),
                false);
    }

    private Variable payment(String name, Expression amount) {
        Variable paid = model.variable(name + ".paid", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        model.require(name + ".payment", paid.equalTo(amount));
        return paid;
    }

    private final class Books implements PeriodSettlement.Books {
        @Override
        public Model model() {
            return model;
        }

        @Override
        public void limit(LimitId id, String name, Constraint constraint) {
            require(id, name, constraint);
        }

        @Override
        public void tie(LimitId id, String name, Constraint constraint) {
            relaxation.require(id, name, constraint);
        }

        @Override
        public void settle(String unit, Flow flow, boolean isFlat, Supplier<Charge> written) {
            defer(unit, () -> {
                Charge charge = written.get();
                charge(isFlat && formulation().weighing().daySteps().isEmpty() ? charge : inNoStep(charge, flow));
            });
        }
    }
}
