package dev.iesplan.model.generated;

import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The algebra of the naive model. A variable whose value is known is that number, and whatever is written on numbers alone is
 * worked out or checked at once. So the same model finds an optimum, and bills an operation that the library reports.
 */
final class Program {
    /** By how much a known value may miss a row, in kW or kWh. */
    static final double TOLERANCE = 2e-4;

    enum Kind {
        SIZE,
        FLOW,
        /** Whether an engine runs, which way a flow goes, or whether a tier is full. */
        CHOICE
    }

    /** @param step the index of the step, or 0 for a size */
    record Key(Kind kind, String name, int step) {}

    private final Model model;
    private final Map<Key, Double> known;
    private final Map<Key, Double> choices = new HashMap<>();
    private final List<String> broken = new ArrayList<>();
    private int count;

    Program(Model model, Map<Key, Double> known) {
        this.model = model;
        this.known = known;
    }

    /** Returns the rows that the known values break. */
    List<String> broken() {
        return List.copyOf(broken);
    }

    /** Returns the choices that follow from the known values. */
    Map<Key, Double> choices() {
        return Map.copyOf(choices);
    }

    Expression variable(Key key, double least, double most) {
        Double value = known.get(key);
        if (value == null) {
            return key.kind() == Kind.CHOICE ? model.integer(name(), least, most) : free(least, most);
        }
        require("the range of " + key, Expression.constant(value).between(least, most));
        return Expression.constant(value);
    }

    Expression free(double least, double most) {
        return model.variable(name(), least, most);
    }

    void require(String what, Constraint row) {
        double value = row.expression().constantTerm();
        if (!isNumber(row.expression())) {
            model.require(name(), row);
        } else if (!(value >= row.lower() - TOLERANCE && value <= row.upper() + TOLERANCE)) {
            broken.add(what + ": " + value + " is not in [" + row.lower() + ", " + row.upper() + "]");
        }
    }

    void neverBoth(String name, int step, Expression one, Expression other) {
        var key = new Key(Kind.CHOICE, name, step);
        Double side = known.get(key);
        if (side != null) {
            require(name, (side == 1 ? other : one).atMost(0));
        } else if (one instanceof Variable first && other instanceof Variable second) {
            model.requireAtMostOne(first, second);
        } else if (Math.max(one.constantTerm(), other.constantTerm()) > TOLERANCE) {
            boolean isFirst = one.constantTerm() > other.constantTerm();
            choices.put(key, isFirst ? 1.0 : 0.0);
            require(name + " in step " + step, (isFirst ? other : one).atMost(0));
        }
    }

    /** Returns the highest of some values, or what is no lower and is minimized. */
    Expression highest(List<Expression> values) {
        if (values.stream().allMatch(Program::isNumber)) {
            return Expression.constant(
                    values.stream().mapToDouble(Expression::constantTerm).max().orElseThrow());
        }
        Expression highest = free(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        values.forEach(value -> require("highest", highest.atLeast(value)));
        return highest;
    }

    /**
     * Returns the cost of an amount. Where the price falls, a choice keeps the later tiers empty until the earlier ones are full.
     *
     * @param most more than any amount that can occur
     */
    Expression cost(String name, int step, Tiers tiers, Expression amount, double most) {
        List<Double> prices = tiers.prices();
        Map<Integer, Key> falls = new TreeMap<>();
        IntStream.range(1, prices.size())
                .filter(k -> prices.get(k) < prices.get(k - 1))
                .forEach(k -> falls.put(k, new Key(Kind.CHOICE, name + " tier " + k, step)));
        if (isNumber(amount)) {
            falls.forEach((k, key) ->
                    choices.put(key, amount.constantTerm() > tiers.edges().get(k) ? 1.0 : 0.0));
            return Expression.constant(tiers.costOf(amount.constantTerm()));
        }
        double[] widths = IntStream.range(0, prices.size())
                .mapToDouble(k ->
                        Math.min(most, tiers.edges().get(k + 1) - tiers.edges().get(k)))
                .toArray();
        List<Expression> filled =
                Arrays.stream(widths).mapToObj(width -> free(0, width)).toList();
        require(name, Expression.sum(filled).plus(tiers.first()).equalTo(amount));
        falls.forEach((fall, key) -> {
            Expression reached = variable(key, 0, 1);
            for (int k = 0; k < widths.length; k++) {
                Expression full = reached.times(widths[k]);
                require(
                        name,
                        k < fall ? filled.get(k).atLeast(full) : filled.get(k).atMost(full));
            }
        });
        return Expression.sum(prices.size(), k -> filled.get(k).times(prices.get(k)))
                .plus(tiers.costOf(tiers.first()));
    }

    private String name() {
        return "n" + count++;
    }

    private static boolean isNumber(Expression expression) {
        boolean[] hasVariable = {false};
        expression.forEachTerm((variable, coefficient) -> hasVariable[0] |= coefficient != 0);
        return !hasVariable[0];
    }
}
