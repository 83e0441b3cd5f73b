package dev.iesplan.model.internal;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CapacityTerms;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A system's sizes, their rules and their cost. It does not change once it is written. */
public final class SizingStage {
    private static final double HOURS_PER_YEAR = 8760;

    private final Model model;
    private final Formulation formulation;
    private final Findings findings;
    private final WritingOrder order;
    private final Map<String, SizeDecision> sizes = new LinkedHashMap<>();
    private boolean askedIfBuilt;
    private final Map<String, Operator> operators = new HashMap<>();
    private final List<Charge> charges = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private boolean closed;

    private record Rule(String name, Constraint constraint) {}

    private SizingStage(Model model, Formulation formulation, Findings findings) {
        this.model = model;
        this.formulation = formulation;
        this.findings = findings;
        this.order = new WritingOrder(formulation.system().units(), this::write);
    }

    static SizingStage write(Model model, Formulation formulation, Findings findings) {
        var stage = new SizingStage(model, formulation, findings);
        stage.order.writeAll();
        stage.close();
        return stage;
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

    /** Returns the items of the cost. */
    public List<Charge> charges() {
        return List.copyOf(charges);
    }

    /** Returns the names of the rules on sizes. */
    public List<String> ruleNames() {
        return rules.stream().map(Rule::name).distinct().toList();
    }

    /** Returns the names of the rules on sizes that a solution meets with nothing to spare. */
    public List<String> bindingRules(Values values) {
        return rules.stream()
                .filter(rule -> room(rule.constraint(), values) <= tolerance(rule.constraint(), values))
                .map(Rule::name)
                .distinct()
                .toList();
    }

    Formulation formulation() {
        return formulation;
    }

    /** Returns a unit's operator, which does nothing if the unit's sizes were faulty. */
    Operator operator(String unit) {
        return operators.getOrDefault(unit, operation -> {});
    }

    private void write(Unit unit) {
        findings.guard(
                unit.name(),
                null,
                () -> operators.put(
                        unit.name(), Objects.requireNonNull(unit.size(new UnitSizing(unit.name())), "its operator")));
    }

    private void close() {
        formulation.system().budget().ifPresent(budget -> {
            Expression investment =
                    Expression.sum(sizes.values().stream().map(Size::investment).toList());
            require(Blueprint.BUDGET, investment.atMost(budget));
        });
        if (formulation.minimizesCost()) {
            charges.forEach(charge -> model.cost(
                    Terms.scaled(charge.amount(), formulation.weighing().scale())));
        }
        Map<String, Double> design = formulation.design();
        if (design != null && findings.problems().isEmpty()) {
            design.forEach((name, value) -> {
                if (value != 0 && !sizes.containsKey(name)) {
                    findings.problem("The design has a capacity \"" + name + "\", but the system has only "
                            + sizes.keySet() + ". Evaluate it on the system that it was planned for.");
                }
            });
        }
        closed = true;
    }

    private void require(String name, Constraint constraint) {
        rules.add(new Rule(name, constraint));
        Values constants = Expression::constantTerm;
        if (Terms.hasVariable(constraint.expression())) {
            model.require(name, constraint);
        } else if (!(room(constraint, constants) >= -tolerance(constraint, constants))) {
            findings.problem("The capacities that are given miss the rule \"" + name + "\" by "
                    + Terms.rounded(-room(constraint, constants)) + ". Change them, or the rule.");
        }
    }

    private static double room(Constraint constraint, Values values) {
        double value = values.value(constraint.expression());
        return Math.min(value - constraint.lower(), constraint.upper() - value);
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
        Map<String, Double> design = formulation.design();
        Double designed = design == null ? null : design.get(label.name());
        if (designed != null) {
            return SizeDecision.designed(label, capacity, designed);
        }
        if (capacity.leastNew() == capacity.mostNew() && !formulation.probesLimits()) {
            return SizeDecision.constant(label, capacity, capacity.leastNew());
        }
        if (design != null) {
            throw new InvalidInputException("the design has no capacity \"" + label.name() + "\", only "
                    + design.keySet() + ". Add it, with 0 if none is built.");
        }
        return SizeDecision.chosen(label, capacity, model);
    }

    private double shareOfInvestment(CapacityTerms capacity) {
        if (capacity.life().isEmpty()) {
            return 1;
        }
        double rate = formulation
                .system()
                .discountRate()
                .orElseThrow(() -> new InvalidInputException(
                        "its capacity lasts for years, but the system has no discountRate. Set one, such as 0.08."));
        return Annuity.factor(rate, capacity.life().getAsDouble())
                * formulation.weighing().hours()
                / HOURS_PER_YEAR;
    }

    private final class UnitSizing implements Sizing {
        private final String unit;

        UnitSizing(String unit) {
            this.unit = unit;
        }

        @Override
        public Size capacity(Capacity capacity, String measure) {
            return declare(new SizeDecision.Label(unit, unit, measure), "capacity", capacity.terms());
        }

        @Override
        public Size capacity(String part, Capacity capacity, String measure) {
            return declare(new SizeDecision.Label(unit + "." + part, unit, measure), part, capacity.terms());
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
            requireOpen();
            askedIfBuilt = true;
            return ((SizeDecision) size).isBuilt(model);
        }

        @Override
        public void require(String name, Constraint constraint) {
            requireOpen();
            refuseFeignedBuilding(constraint);
            SizingStage.this.require(name.equals(unit) ? unit : unit + "." + name, constraint);
        }

        @Override
        public void yearlyCost(CostKind kind, Expression cost) {
            requireOpen();
            refuseFeignedBuilding(cost.atMost(0));
            charges.add(new Charge(unit, kind, cost.times(formulation.weighing().hours() / HOURS_PER_YEAR)));
        }

        private Size declare(SizeDecision.Label label, String attribute, CapacityTerms capacity) {
            requireOpen();
            var check = Validation.of("Unit \"" + unit + "\"");
            capacity.check(check, attribute);
            if (sizes.containsKey(label.name())) {
                check.problem("the system already has a capacity \"" + label.name() + "\". Give this one a part name.");
            }
            check.throwIfInvalid();
            SizeDecision size = decide(label, capacity);
            sizes.put(label.name(), size);
            if (capacity.cost() > 0
                    || capacity.oneOffCost() > 0
                    || capacity.costCurve().isPresent()) {
                charges.add(
                        new Charge(unit, CostKind.INVESTMENT, size.investment().times(shareOfInvestment(capacity))));
            }
            if (capacity.maintenance() > 0) {
                yearlyCost(CostKind.MAINTENANCE, size.total().times(capacity.maintenance()));
            }
            return size;
        }

        private Size find(Unit other, String name) {
            requireOpen();
            order.write(other.name());
            findings.dependency(unit, other.name());
            SizeDecision size = sizes.get(name);
            if (size == null) {
                throw new InvalidInputException(
                        "it refers to the capacity \"" + name + "\", which \"" + other.name() + "\" does not have.");
            }
            return size;
        }

        private void requireOpen() {
            if (closed) {
                throw new InvalidInputException("it uses its Sizing while operating, when the sizes are settled. Call"
                        + " it before returning the operator, and keep what it returns.");
            }
        }
    }
}
