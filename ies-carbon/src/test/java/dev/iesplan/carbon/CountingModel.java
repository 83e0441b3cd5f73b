package dev.iesplan.carbon;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;

/** Passes everything on to a real model, counts it, and can relax the integers. */
final class CountingModel implements Model {
    private final Model model;
    private final boolean relaxed;
    final List<Variable> integers = new ArrayList<>();
    int rows;
    int ranges;

    CountingModel(Model model, boolean relaxed) {
        this.model = model;
        this.relaxed = relaxed;
    }

    @Override
    public Variable variable(String name, double lower, double upper) {
        return model.variable(name, lower, upper);
    }

    @Override
    public Variable integer(String name, double lower, double upper) {
        Variable variable = relaxed ? model.variable(name, lower, upper) : model.integer(name, lower, upper);
        integers.add(variable);
        return variable;
    }

    @Override
    public Row require(String name, Constraint constraint) {
        rows++;
        return model.require(name, constraint);
    }

    @Override
    public void requireAtMostOne(Variable first, Variable second) {
        model.requireAtMostOne(first, second);
    }

    @Override
    public void cost(Expression cost) {
        model.cost(cost);
    }

    @Override
    public Range range(Expression expression) {
        ranges++;
        return model.range(expression);
    }
}
