package dev.iesplan.dro.export;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.ambiguity.LinearAmbiguity;
import dev.iesplan.dro.internal.model.StageWriter;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Writes a two-stage problem into a single model. */
final class Formulations {
    private Formulations() {}

    static <X, S> void scenario(Model model, Dro<X, S, ?> dro, int index) {
        X decisions = dro.problem().writeFirstStage(model);
        dro.problem().writeRecourse(model, decisions, dro.scenarios().get(index));
    }

    static <X, S> void whole(Model model, Dro<X, S, ?> dro, LinearAmbiguity set) {
        X decisions = dro.problem().writeFirstStage(model);
        var costs = new ArrayList<Variable>();
        for (int s = 0; s < dro.scenarios().size(); s++) {
            String prefix = dro.scenarios().name(s) + ".";
            Iterator<Range> ranges = ranges(dro, s).iterator();
            var part =
                    new Part(model, prefix, expression -> ranges.hasNext() ? ranges.next() : model.range(expression));
            dro.problem().writeRecourse(part, decisions, dro.scenarios().get(s));
            Variable cost = model.variable(prefix + "cost", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            model.require(prefix + "total", cost.equalTo(part.total()));
            costs.add(cost);
        }
        model.cost(set.worstMean(model, dro.scenarios().probabilities(), costs));
    }

    /** Finds a scenario's ranges on its own, since asking the whole model would take quadratic time. */
    private static <X, S> List<Range> ranges(Dro<X, S, ?> dro, int index) {
        var answers = new ArrayList<Range>();
        StageWriter.firstStage(model -> {
            var part = new Part(model, "", expression -> {
                Range range = model.range(expression);
                answers.add(range);
                return range;
            });
            X decisions = dro.problem().writeFirstStage(model);
            dro.problem().writeRecourse(part, decisions, dro.scenarios().get(index));
            return answers;
        });
        return answers;
    }
}
