package dev.iesplan.dro.export;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.ambiguity.LinearAmbiguity;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.StageWriter;
import dev.iesplan.dro.internal.problem.blocks.Cutting;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Writes a two-stage problem into a single model. */
final class Formulations {
    private Formulations() {}

    static <X, S> void scenario(Model model, Dro<X, S, ?> dro, int index) {
        X decisions = dro.problem().writeFirstStage(model);
        dro.problem().writeRecourse(model, decisions, dro.scenarios().get(index));
    }

    static <X, S> void whole(Model model, Dro<X, S, ?> dro, LinearAmbiguity set) {
        if (dro.deviations().isPresent()) {
            throw new InvalidInputException(
                    "A problem with deviations is no single model, since a search finds them. Export it without them.");
        }
        X decisions = dro.problem().writeFirstStage(model);
        var totals = new ArrayList<Expression>();
        var parts = new ArrayList<List<Expression>>();
        double[] probabilities = dro.scenarios().probabilities();
        for (int s = 0; s < probabilities.length; s++) {
            Stage<List<Range>> alone = alone(dro, s);
            Iterator<Range> ranges = alone.handles().iterator();
            var part = new Part(
                    model,
                    dro.scenarios().name(s) + ".",
                    expression -> ranges.hasNext() ? ranges.next() : model.range(expression));
            dro.problem().writeRecourse(part, decisions, dro.scenarios().get(s));
            totals.add(part.total());
            if (dro.partSteps().isPresent()) {
                int designSize = alone.variables().size() - part.variables().size();
                parts.add(byPart(
                        part,
                        Cutting.every(dro.partSteps().getAsInt(), alone.program(), designSize, alone.steps()),
                        designSize));
            }
        }
        var costs = new ArrayList<Variable>();
        var weights = new Weights(set, probabilities, dro.partSteps());
        int[] counts = parts.stream().mapToInt(own -> own.size() - 1).toArray();
        for (int s = 0; s < probabilities.length; s++) {
            String prefix = dro.scenarios().name(s) + ".";
            if (parts.isEmpty()) {
                costs.add(named(model, prefix, totals.get(s)));
            } else {
                double meanParts = weights.meanParts(counts);
                for (int k = 0; k < counts[s]; k++) {
                    costs.add(named(
                            model,
                            prefix + "part" + (k + 1) + ".",
                            parts.get(s).get(k).times(meanParts)));
                }
                model.cost(parts.get(s).get(counts[s]).times(probabilities[s]));
            }
        }
        model.cost(set.worstMean(model, parts.isEmpty() ? probabilities : weights.ofParts(counts), costs));
    }

    private static Variable named(Model model, String prefix, Expression total) {
        Variable cost = model.variable(prefix + "cost", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        model.require(prefix + "total", cost.equalTo(total));
        return cost;
    }

    /** A scenario's cost in each block, and then what belongs to none. */
    private static List<Expression> byPart(Part scenario, Cutting cutting, int designSize) {
        var blockOf = new HashMap<Variable, Integer>();
        scenario.variables().forEach(variable -> blockOf.put(variable, cutting.blockOf(designSize + blockOf.size())));
        List<List<Expression>> terms = Stream.<List<Expression>>generate(ArrayList::new)
                .limit(cutting.blockCount() + 1L)
                .toList();
        terms.get(cutting.blockCount()).add(Expression.constant(scenario.total().constantTerm()));
        scenario.total()
                .forEachTerm((variable, coefficient) -> terms.get(
                                Math.floorMod(blockOf.getOrDefault(variable, Steps.NONE), terms.size()))
                        .add(variable.times(coefficient)));
        return terms.stream().map(Expression::sum).toList();
    }

    /** Finds a scenario's ranges on its own, since asking the whole model would take quadratic time. */
    private static <X, S> Stage<List<Range>> alone(Dro<X, S, ?> dro, int index) {
        var answers = new ArrayList<Range>();
        return StageWriter.firstStage(model -> {
            var part = new Part(model, "", expression -> {
                Range range = model.range(expression);
                answers.add(range);
                return range;
            });
            X decisions = dro.problem().writeFirstStage(model);
            dro.problem().writeRecourse(part, decisions, dro.scenarios().get(index));
            return answers;
        });
    }
}
