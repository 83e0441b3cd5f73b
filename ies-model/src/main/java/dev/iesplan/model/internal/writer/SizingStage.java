package dev.iesplan.model.internal.writer;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.Settlement;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.internal.Tolerances;
import dev.iesplan.model.internal.calendar.BillingCalendar;
import dev.iesplan.model.internal.calendar.BillingPeriod;
import dev.iesplan.model.unit.CapacityTerms;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A system's sizes, its settlements, their rules and their cost. It does not change once it is written. */
public final class SizingStage {
    private final Model model;
    private final Formulation formulation;
    private final Findings findings;
    private final Map<String, SizeDecision> sizes = new LinkedHashMap<>();
    private final Set<Variable> variables = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<String, Operator> operators = new HashMap<>();
    private final List<Charge> charges = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Map<LimitId, PeriodSettlement> settlements = new LinkedHashMap<>();
    private final Map<LimitId, Double> settledHours = new HashMap<>();
    private final Set<Trait> traits = new LinkedHashSet<>();
    private final Optional<PeriodSettlement> emissionCap;
    private final PeriodSettlement carbonPrice;
    private boolean askedIfBuilt;
    private boolean hasDecisions;
    private boolean closed;

    /** @param row none if the constraint has no variable */
    private record Rule(LimitId id, Constraint constraint, List<Row> row) {}

    SizingStage(Model model, Formulation formulation, Findings findings) {
        this.model = model;
        this.formulation = formulation;
        this.findings = findings;
        this.emissionCap = formulation.system().emissionCap().stream()
                .mapToObj(most -> settle(
                        Blueprint.EMISSION_CAP,
                        Blueprint.EMISSION_CAP,
                        Timeframe.SCENARIO,
                        BillingRule.Cap.atMost(most)))
                .findAny();
        CarbonPrice price = formulation.system().carbon();
        var tariff = new BillingRule.Tariff(CostKind.CARBON, price.function());
        this.carbonPrice = price.settlement() == Settlement.PER_STEP
                ? new PeriodSettlement(
                        LimitId.of(LimitId.Source.METER, Blueprint.CARBON, Blueprint.CARBON),
                        tariff,
                        BillingCalendar::steps,
                        List.of())
                : settle(Blueprint.CARBON, Blueprint.CARBON, Timeframe.SCENARIO, tariff);
    }

    public Formulation formulation() {
        return formulation;
    }

    /** Returns the capacities, in the order of their units. */
    public List<SizeDecision> sizes() {
        List<String> units =
                formulation.system().units().stream().map(Unit::name).toList();
        return sizes.values().stream()
                .sorted(Comparator.comparingInt(
                        size -> units.indexOf(size.label().unit())))
                .toList();
    }

    /** Returns the items of the cost, other than those of the settlements. */
    public List<Charge> charges() {
        return Collections.unmodifiableList(charges);
    }

    public Collection<PeriodSettlement> settlements() {
        return Collections.unmodifiableCollection(settlements.values());
    }

    /** Returns whether the scenarios depend on each other even where the capacities are given. */
    public boolean joinsScenarios() {
        return hasDecisions || settlements().stream().anyMatch(PeriodSettlement::isShared);
    }

    /** Returns the hours that a limit is for: the mean billing period of a meter, and else the mean scenario. */
    public double hoursOf(LimitId limit) {
        return settledHours.getOrDefault(limit, formulation.weighing().hours());
    }

    /** Returns the rows of each rule on sizes, and of each cap on shared periods. */
    public Map<LimitId, List<Row>> rules() {
        var rows = new LinkedHashMap<LimitId, List<Row>>();
        rules.forEach(rule ->
                rows.computeIfAbsent(rule.id(), any -> new ArrayList<>()).addAll(rule.row()));
        return rows;
    }

    /** Returns the names of those that a solution meets with nothing to spare. */
    public List<String> bindingRules(Values values) {
        return bindingRules(values, Set.of());
    }

    /** Does as {@link #bindingRules(Values)}, without some that are known to have a spare. */
    public List<String> bindingRules(Values values, Set<LimitId> slack) {
        return rules.stream()
                .filter(rule -> !slack.contains(rule.id()))
                .filter(rule -> room(rule.constraint(), values) <= tolerance(rule.constraint(), values))
                .map(rule -> rule.id().name())
                .distinct()
                .toList();
    }

    Model model() {
        return model;
    }

    Set<Trait> traits() {
        return traits;
    }

    Findings findings() {
        return findings;
    }

    Optional<PeriodSettlement> emissionCap() {
        return emissionCap;
    }

    PeriodSettlement carbonPrice() {
        return carbonPrice;
    }

    boolean isClosed() {
        return closed;
    }

    /** Whether an expression has a constant or a variable of this stage, which belong to no step. */
    boolean hasPartIn(Expression expression) {
        boolean[] found = {expression.constantTerm() != 0};
        expression.forEachTerm((variable, coefficient) -> found[0] |= variables.contains(variable));
        return found[0];
    }

    void charge(Charge charge) {
        charges.add(charge);
    }

    Variable decision(Variable variable) {
        hasDecisions = true;
        variables.add(variable);
        return variable;
    }

    PeriodSettlement settle(String unit, String label, Timeframe per, BillingRule rule) {
        var id = new LimitId(LimitId.Source.METER, unit, LimitId.qualified(unit, label));
        BillingCalendar calendar = formulation.calendar();
        Set<BillingPeriod> periods = calendar.periods(per).keySet();
        var settlement = new PeriodSettlement(
                id,
                rule,
                scenario -> calendar.periodsOf(scenario, per),
                periods.stream().filter(BillingPeriod::isShared).toList());
        if (settlements.putIfAbsent(id, settlement) != null) {
            throw new InvalidInputException("it has two meters named \"" + id.name() + "\". Rename one.");
        }
        if (per != Timeframe.SCENARIO) {
            periods.stream()
                    .mapToDouble(BillingPeriod::fullHours)
                    .average()
                    .ifPresent(hours -> settledHours.put(id, hours));
        }
        return settlement;
    }

    SizeDecision add(SizeDecision.Label label, CapacityTerms capacity, Validation check) {
        if (sizes.containsKey(label.name())) {
            check.problem("the system already has a capacity \"" + label.name() + "\". Give this one a part name.");
        }
        check.throwIfInvalid();
        SizeDecision size = decide(label, capacity);
        sizes.put(label.name(), size);
        Optional.ofNullable(size.variable()).ifPresent(variables::add);
        return size;
    }

    Optional<SizeDecision> find(String name) {
        return Optional.ofNullable(sizes.get(name));
    }

    Expression isBuilt(SizeDecision size) {
        askedIfBuilt = true;
        Expression built = size.isBuilt(model);
        built.forEachTerm((variable, coefficient) -> variables.add(variable));
        return built;
    }

    void operateBy(String unit, Operator operator) {
        operators.put(unit, operator);
    }

    /** Returns a unit's operator, which does nothing if the unit's sizes were faulty. */
    Operator operator(String unit) {
        return operators.getOrDefault(unit, operation -> {});
    }

    /** Writes what joins the units: the shared billing periods, the budget and the cost. */
    void close(Map<PeriodSettlement.Metered, Range> ranges) {
        closed = true;
        Question question = formulation.question();
        var all = new ArrayList<>(charges);
        settlements.forEach((id, settlement) -> findings.guard(
                id.unit(),
                null,
                "",
                () -> all.addAll(settlement.writeShared(
                        model, ranges, question.countsCost(), cap -> require(id, id.name(), cap)))));
        formulation
                .system()
                .budget()
                .ifPresent(budget -> require(
                        LimitId.of(LimitId.Source.SIZING_RULE, Blueprint.BUDGET, Blueprint.BUDGET),
                        Blueprint.BUDGET,
                        Expression.sum(sizes.values().stream()
                                        .map(Size::investment)
                                        .toList())
                                .atMost(budget)));
        if (question.sizes() instanceof Question.Held held) {
            model.require(
                    "held",
                    find(held.capacity())
                            .orElseThrow()
                            .total()
                            .minus(held.size())
                            .times(held.sign())
                            .atLeast(0));
        }
        if (question.countsCost()) {
            all.forEach(charge -> model.cost(
                    Terms.scaled(charge.amount(), formulation.weighing().scale())));
        }
        if (question.sizes() instanceof Question.Given given
                && findings.problems().isEmpty()) {
            given.design().forEach((name, value) -> {
                if (value != 0 && !sizes.containsKey(name)) {
                    findings.problem("The design has a capacity \"" + name + "\", but the system has only "
                            + sizes.keySet() + ". Evaluate it on the system that it was planned for.");
                }
            });
        }
    }

    void require(LimitId id, String name, Constraint constraint) {
        // A cap that a fixed flow breaks is no error of the input, so it is left for the solve to find.
        boolean isRow = id.source() == LimitId.Source.METER || Terms.hasVariable(constraint.expression());
        rules.add(new Rule(id, constraint, isRow ? List.of(model.require(name, constraint)) : List.of()));
        Values constants = Expression::constantTerm;
        if (!isRow && !(room(constraint, constants) >= -tolerance(constraint, constants))) {
            findings.problem("The capacities that are given miss the rule \"" + name + "\" by "
                    + Terms.rounded(-room(constraint, constants)) + ". Change them, or the rule.");
        }
    }

    /** No row can tell nothing from next to nothing, so one that is eased by "is built" needs a least size. */
    void refuseFeignedBuilding(Constraint constraint) {
        if (!askedIfBuilt) {
            return;
        }
        constraint.expression().forEachTerm((variable, coefficient) -> {
            if (!variable.isInteger()
                    || coefficient == 0
                    || Double.isInfinite(coefficient > 0 ? constraint.lower() : constraint.upper())) {
                return;
            }
            for (SizeDecision size : sizes.values()) {
                if (size.mayFeign(variable)) {
                    throw new InvalidInputException(
                            "it gains from \"" + size.label().name()
                                    + "\" being built, which would hold at a size of 0. Give that capacity minIfBuilt or inModulesOf.");
                }
            }
        });
    }

    private static double room(Constraint constraint, Values values) {
        double value = values.value(constraint.expression());
        return Math.min(value - constraint.lower(), constraint.upper() - value);
    }

    // A rule between two sizes has a bound of 0, so the largest size gives it a scale.
    private double tolerance(Constraint constraint, Values values) {
        double bound = Double.isFinite(constraint.upper()) ? constraint.upper() : constraint.lower();
        double largest = sizes.values().stream()
                .mapToDouble(size -> size.totalIn(values))
                .max()
                .orElse(0);
        return Tolerances.DESIGN * (bound != 0 && Double.isFinite(bound) ? Math.abs(bound) : largest);
    }

    private SizeDecision decide(SizeDecision.Label label, CapacityTerms capacity) {
        if (formulation.system().buildsNothing() && !label.isContract()) {
            return SizeDecision.constant(label, capacity, 0);
        }
        Map<String, Double> design =
                formulation.question().sizes() instanceof Question.Given given ? given.design() : null;
        Double designed = design == null ? null : design.get(label.name());
        if (designed != null) {
            return SizeDecision.designed(label, capacity, designed);
        }
        if (capacity.leastNew() == capacity.mostNew() && !formulation.question().probesLimits()) {
            return SizeDecision.constant(label, capacity, capacity.leastNew());
        }
        if (design != null) {
            throw new InvalidInputException("the design has no capacity \"" + label.name() + "\", only "
                    + design.keySet() + ". Add it, with 0 if none is built.");
        }
        return SizeDecision.chosen(label, capacity, model);
    }
}
