package dev.iesplan.dro.export;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** One scenario's view of a larger model. Its names get a prefix, and its cost is kept back to be weighted. */
final class Part implements Model {
    private final Model whole;
    private final String prefix;
    private final Function<Expression, Range> ranges;
    private final List<Variable> variables = new ArrayList<>();
    private Expression total = Expression.ZERO;

    Part(Model whole, String prefix, Function<Expression, Range> ranges) {
        this.whole = whole;
        this.prefix = prefix;
        this.ranges = ranges;
    }

    List<Variable> variables() {
        return variables;
    }

    Expression total() {
        return total;
    }

    @Override
    public Variable variable(String name, double lower, double upper) {
        return own(whole.variable(prefix + name, lower, upper));
    }

    @Override
    public Variable integer(String name, double lower, double upper) {
        return own(whole.integer(prefix + name, lower, upper));
    }

    @Override
    public Variable inStep(int step, Variable variable) {
        return whole.inStep(step, variable);
    }

    @Override
    public Row require(String name, Constraint constraint) {
        return whole.require(prefix + name, constraint);
    }

    @Override
    public void requireAtMostOne(Variable first, Variable second) {
        whole.requireAtMostOne(first, second);
    }

    @Override
    public void cost(Expression cost) {
        total = total.plus(cost);
    }

    @Override
    public Range range(Expression expression) {
        return ranges.apply(expression);
    }

    private Variable own(Variable variable) {
        variables.add(variable);
        return variable;
    }
}
