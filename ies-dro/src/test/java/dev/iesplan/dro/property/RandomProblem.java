package dev.iesplan.dro.property;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;

/**
 * A small two-stage problem as plain data.
 *
 * @param costScale multiplies every cost that the engine sees
 */
record RandomProblem(Stage first, List<Stage> scenarios, List<Double> probabilities, double costScale) {
    record Column(double lower, double upper, boolean integer, double cost) {}

    /** In a scenario, the coefficients of the first stage's columns come first. */
    record Row(List<Double> coefficients, double lower, double upper) {}

    /**
     * @param paired whether at most one of the first two columns is above 0
     * @param openingCost is paid if the first column, which then has an upper bound, is above 0
     */
    record Stage(List<Column> columns, List<Row> rows, double fixedCost, boolean paired, double openingCost) {}

    Dro<List<Variable>, Stage, Stage> dro() {
        var problem = TwoStageProblem.firstStage(model -> write(model, "x", List.of(), first))
                .<Stage>recourse((model, decisions, scenario) -> write(model, "y", decisions, scenario));
        double[] nominal = probabilities.stream().mapToDouble(p -> p).toArray();
        return Dro.minimize(problem).over(Scenarios.weighted(scenarios, nominal));
    }

    private List<Variable> write(Model model, String letter, List<Variable> earlier, Stage stage) {
        var all = new ArrayList<>(earlier);
        for (Column column : stage.columns()) {
            String name = letter + (all.size() - earlier.size());
            Variable variable = column.integer()
                    ? model.integer(name, column.lower(), column.upper())
                    : model.variable(name, column.lower(), column.upper());
            model.cost(variable.times(column.cost() * costScale));
            all.add(variable);
        }
        model.cost(Expression.constant(stage.fixedCost() * costScale));
        for (Row row : stage.rows()) {
            Expression sum = Expression.sum(
                    all.size(), j -> all.get(j).times(row.coefficients().get(j)));
            model.require("row", sum.between(row.lower(), row.upper()));
        }
        if (stage.paired()) {
            model.requireAtMostOne(all.get(earlier.size()), all.get(earlier.size() + 1));
        }
        if (stage.openingCost() > 0) {
            Variable opened = all.get(earlier.size());
            Variable open = model.binary("open");
            model.require(
                    "only if open",
                    opened.atMost(open.times(Math.max(0, model.range(opened).upper()))));
            model.cost(open.times(stage.openingCost() * costScale));
        }
        return all;
    }
}
