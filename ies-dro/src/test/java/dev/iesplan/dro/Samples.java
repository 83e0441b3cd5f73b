package dev.iesplan.dro;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small problems whose answers are known by hand, and one that no solver finishes. */
final class Samples {
    /** Demands 10, 20, ..., 100. */
    static final List<Double> DEMANDS =
            IntStream.rangeClosed(1, 10).mapToObj(k -> 10.0 * k).toList();

    /**
     * One more unit of stock pays while more than a quarter of the demands exceed it, so the best is 80, at 80 + 4 × (10
     * + 20) / 10.
     */
    static final double STOCK_COST = 92;

    private Samples() {}

    /** Stock costs 1, and what is missing costs 4. */
    static TwoStageProblem<Variable, Double, Double> stock() {
        return stockWith((model, stock, demand) -> {});
    }

    static TwoStageProblem<Variable, Double, Double> stockWith(TwoStageProblem.Recourse<Variable, Double> more) {
        return TwoStageProblem.firstStage(Samples::stockAtOne).recourse((model, stock, demand) -> {
            Variable missing = model.nonNegative("missing");
            model.require("demand", stock.plus(missing).atLeast(demand));
            model.cost(missing.times(4));
            more.write(model, stock, demand);
        });
    }

    static Variable stockAtOne(Model model) {
        Variable stock = model.nonNegative("stock");
        model.cost(stock);
        return stock;
    }

    /** A market split problem (Cornuéjols and Dawande): any choice is feasible, and proving the best takes days. */
    static Expression marketSplit(Model model) {
        var random = new Random(1);
        List<Variable> chosen = IntStream.range(0, 60)
                .mapToObj(j -> model.binary("chosen " + j))
                .toList();
        Expression miss = Expression.ZERO;
        for (int i = 0; i < 7; i++) {
            int[] sizes = random.ints(chosen.size(), 0, 100).toArray();
            Variable over = model.nonNegative("over");
            Variable under = model.nonNegative("under");
            Expression share = Expression.sum(sizes.length, j -> chosen.get(j).times(sizes[j]));
            model.require(
                    "half",
                    share.minus(over)
                            .plus(under)
                            .equalTo(Math.floor(IntStream.of(sizes).sum() / 2.0)));
            miss = miss.plus(over).plus(under);
        }
        model.cost(miss.plus(1));
        return miss;
    }
}
