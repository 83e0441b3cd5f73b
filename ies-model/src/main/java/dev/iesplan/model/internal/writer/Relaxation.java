package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lets one scenario break as much as its question allows, and remembers where. In a plan it changes nothing. */
public final class Relaxation {
    /** Where a rule and a unit contradict each other, it is the rule that is to be named. */
    private static final double RULE_WEIGHT = 1e-3;

    private final Model model;
    private final Scenario scenario;
    private final Question question;
    private final Set<String> rules;
    private final Map<Carrier, Flow> imbalances = new LinkedHashMap<>();
    private final List<Expression> imbalanceSizes = new ArrayList<>();
    private final List<Miss> misses = new ArrayList<>();
    private final List<Suspect> limits = new ArrayList<>();

    /**
     * By how much a row is missed.
     *
     * @param limit what it is part of
     * @param row its name
     * @param amount in the row's own measure
     */
    public record Miss(LimitId limit, String row, Expression amount) {}

    /**
     * A row that may be what stands in the way.
     *
     * @param id of the limit that it is part of
     * @param row for its dual
     * @param constraint for the sizes in it
     */
    public record Suspect(LimitId id, Row row, Constraint constraint) {}

    Relaxation(Model model, Scenario scenario, Formulation formulation) {
        this.model = model;
        this.scenario = scenario;
        this.question = formulation.question();
        this.rules = formulation.system().rules();
    }

    /** Returns what each carrier lacks in each step, in kW: negative for a surplus. */
    public Map<Carrier, Flow> imbalances() {
        return Collections.unmodifiableMap(imbalances);
    }

    /** Returns by how much each row is missed. */
    public List<Miss> misses() {
        return Collections.unmodifiableList(misses);
    }

    /** Returns the rows of units and rules. */
    public List<Suspect> limits() {
        return Collections.unmodifiableList(limits);
    }

    Flow balance(Carrier carrier, Flow net) {
        if (!question.slack().relaxesBalances()) {
            return net;
        }
        Flow lacking = Flow.of(scenario, t -> model.nonNegative(Terms.inStep("short." + carrier, t)));
        Flow surplus = Flow.of(scenario, t -> model.nonNegative(Terms.inStep("surplus." + carrier, t)));
        imbalances.put(carrier, lacking.minus(surplus));
        imbalanceSizes.add(lacking.plus(surplus).total());
        return net.plus(lacking).minus(surplus);
    }

    Row require(LimitId limit, String name, Constraint constraint) {
        if (question.slack() == Slack.ROWS || (question.slack() == Slack.RULES && rules.contains(limit.unit()))) {
            Variable under = model.nonNegative("under." + name);
            Variable over = model.nonNegative("over." + name);
            misses.add(new Miss(limit, name, under.plus(over)));
            return model.require(
                    name,
                    constraint.expression().plus(under).minus(over).between(constraint.lower(), constraint.upper()));
        }
        Row row = model.require(name, constraint);
        if (question.probesLimits()) {
            limits.add(new Suspect(limit, row, constraint));
        }
        return row;
    }

    /** Returns the slack of the highest level alone: that the lower ones are not enough is already known. */
    Expression slack(List<UnitAccount.Need> hardNeeds) {
        return switch (question.slack()) {
            case NONE -> Expression.ZERO;
            case NEEDS ->
                Expression.sum(
                        hardNeeds.stream().map(need -> need.unserved().total()).toList());
            case BALANCES -> Expression.sum(imbalanceSizes);
            case RULES -> Expression.sum(misses.stream().map(Miss::amount).toList());
            case ROWS ->
                Expression.sum(misses.stream()
                        .map(miss ->
                                miss.amount().times(miss.limit().source() == LimitId.Source.UNIT ? 1 : RULE_WEIGHT))
                        .toList());
        };
    }
}
