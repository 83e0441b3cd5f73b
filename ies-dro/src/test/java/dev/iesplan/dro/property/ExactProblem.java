package dev.iesplan.dro.property;

import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.property.RandomProblem.Column;
import dev.iesplan.dro.property.RandomProblem.Row;
import dev.iesplan.dro.property.RandomProblem.Stage;
import dev.iesplan.dro.property.RationalSimplex.End;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The exact reference: a problem under a norm ball as one MILP, solved by branch and bound in fractions. */
final class ExactProblem {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int MOST_NODES = 100;

    /**
     * @param cost +∞ if infeasible, −∞ if unbounded
     * @param magnitude the sum of the sizes of the terms in the first stage's and the scenarios' costs
     */
    record Optimum(double cost, double magnitude) {}

    /** A sum of multiples of the variables, which are all 0 or more, with the constant under the key −1. */
    private record Sum(Map<Integer, BigFraction> terms) {
        static Sum of(int variable, double factor) {
            return new Sum(Map.of(variable, new BigFraction(factor)));
        }

        Sum plus(double factor, Sum other) {
            var sum = new TreeMap<>(terms);
            other.terms.forEach((j, value) -> sum.merge(j, value.multiply(new BigFraction(factor)), BigFraction::add));
            return new Sum(sum);
        }

        Sum plus(double constant) {
            return plus(1, of(-1, constant));
        }

        BigFraction in(RationalSimplex solved) {
            return terms.entrySet().stream()
                    .map(term -> term.getKey() < 0
                            ? term.getValue()
                            : term.getValue().multiply(solved.value(term.getKey())))
                    .reduce(BigFraction.ZERO, BigFraction::add);
        }
    }

    private static final Sum ZERO = new Sum(Map.of());

    private final List<Sum> atMostZero = new ArrayList<>();
    private final List<Sum> integers = new ArrayList<>();
    private final List<List<Sum>> pairs = new ArrayList<>();
    private final List<Sum> costTerms = new ArrayList<>();
    private final Sum objective;
    private int variables;
    private int nodes;
    private @Nullable RationalSimplex best;

    /** The worst mean is that of p⁰ + d, with Σ d = 0, Σ |d| ≤ θ1, |d| ≤ θ∞ and d ≥ −p⁰. This writes its dual. */
    private ExactProblem(RandomProblem problem, Radii radii) {
        var design = new ArrayList<Sum>();
        Sum total = stage(problem.first(), design);
        Sum level = variable(-INFINITY, INFINITY);
        Sum band = variable(0, INFINITY);
        total = total.plus(radii.theta1(), band);
        for (int s = 0; s < problem.scenarios().size(); s++) {
            Sum cost = stage(problem.scenarios().get(s), new ArrayList<>(design));
            double nominal = problem.probabilities().get(s);
            total = total.plus(nominal, cost);
            for (int sign = -1; sign <= 1 && radii.theta1() > 0; sign += 2) {
                Sum excess = variable(0, INFINITY);
                atMostZero.add(
                        ZERO.plus(sign, cost).plus(-sign, level).plus(-1, band).plus(-1, excess));
                total = total.plus(sign > 0 ? radii.thetaInf() : Math.min(nominal, radii.thetaInf()), excess);
            }
        }
        objective = ZERO.plus(problem.costScale(), total);
    }

    /** Returns nothing where the search is too long, or where integers leave open what an unbounded relaxation means. */
    static Optional<Optimum> optimum(RandomProblem problem, Radii radii) {
        return new ExactProblem(problem, radii).solve(problem.costScale());
    }

    /** The optimum without integers and pairs. */
    static double relaxed(RandomProblem problem, Radii radii) {
        var exact = new ExactProblem(problem, radii);
        exact.integers.clear();
        exact.pairs.clear();
        return exact.solve(problem.costScale()).orElseThrow().cost();
    }

    private Optional<Optimum> solve(double costScale) {
        if (relaxation(atMostZero).end() == End.UNBOUNDED) {
            return Optional.of(new Optimum(-INFINITY, 0)).filter(any -> integers.isEmpty() && pairs.isEmpty());
        }
        branch(atMostZero);
        if (nodes > MOST_NODES) {
            return Optional.empty();
        }
        if (best == null) {
            return Optional.of(new Optimum(INFINITY, 0));
        }
        double magnitude = costTerms.stream()
                .mapToDouble(term -> Math.abs(term.in(best).doubleValue()))
                .sum();
        return Optional.of(new Optimum(objective.in(best).doubleValue(), costScale * magnitude));
    }

    private void branch(List<Sum> rows) {
        if (++nodes > MOST_NODES) {
            return;
        }
        RationalSimplex solved = relaxation(rows);
        if (solved.end() == End.INFEASIBLE
                || (best != null && objective.in(solved).compareTo(objective.in(best)) >= 0)) {
            return;
        }
        List<Sum> sides = sides(solved);
        if (sides.isEmpty()) {
            best = solved;
        }
        sides.forEach(
                side -> branch(Stream.concat(rows.stream(), Stream.of(side)).toList()));
    }

    /** Two rows of which every solution meets one, and this point neither; or none if it is a solution. */
    private List<Sum> sides(RationalSimplex solved) {
        for (Sum integer : integers) {
            BigFraction value = integer.in(solved);
            if (!value.getDenominator().equals(BigInteger.ONE)) {
                double below = value.getNumerator()
                        .subtract(value.getNumerator().mod(value.getDenominator()))
                        .divide(value.getDenominator())
                        .doubleValue();
                return List.of(integer.plus(-below), ZERO.plus(-1, integer).plus(below + 1));
            }
        }
        return pairs.stream()
                .filter(pair -> pair.stream().allMatch(side -> RationalSimplex.sign(side.in(solved)) > 0))
                .findFirst()
                .orElse(List.of());
    }

    private RationalSimplex relaxation(List<Sum> rows) {
        return new RationalSimplex(rows.stream().map(this::dense).toList(), Arrays.copyOf(dense(objective), variables));
    }

    private BigFraction[] dense(Sum sum) {
        var row = new BigFraction[variables + 1];
        Arrays.setAll(row, j -> sum.terms().getOrDefault(j, BigFraction.ZERO));
        row[variables] = sum.terms().getOrDefault(-1, BigFraction.ZERO).negate();
        return row;
    }

    /** Adds a stage's variables to the earlier ones, and returns its cost. */
    private Sum stage(Stage stage, List<Sum> all) {
        int own = all.size();
        var costs = new ArrayList<>(List.of(ZERO.plus(stage.fixedCost())));
        for (Column column : stage.columns()) {
            Sum variable = variable(column.lower(), column.upper());
            all.add(variable);
            costs.add(ZERO.plus(column.cost(), variable));
            if (column.integer()) {
                integers.add(variable);
            }
        }
        for (Row row : stage.rows()) {
            Sum sum = ZERO;
            for (int j = 0; j < all.size(); j++) {
                sum = sum.plus(row.coefficients().get(j), all.get(j));
            }
            require(row.lower(), sum, row.upper());
        }
        if (stage.paired()) {
            pairs.add(List.copyOf(all.subList(own, own + 2)));
        }
        if (stage.openingCost() > 0) {
            Sum open = variable(0, 1);
            integers.add(open);
            atMostZero.add(all.get(own).plus(-stage.columns().get(0).upper(), open));
            costs.add(ZERO.plus(stage.openingCost(), open));
        }
        costTerms.addAll(costs);
        return costs.stream().reduce(ZERO, (sum, term) -> sum.plus(1, term));
    }

    private Sum variable(double lower, double upper) {
        Sum rise = Sum.of(variables++, 1);
        Sum variable = lower == 0 ? rise : rise.plus(1, Sum.of(variables++, -1));
        require(lower == 0 ? -INFINITY : lower, variable, upper);
        return variable;
    }

    private void require(double lower, Sum sum, double upper) {
        if (lower > -INFINITY) {
            atMostZero.add(ZERO.plus(-1, sum).plus(lower));
        }
        if (upper < INFINITY) {
            atMostZero.add(sum.plus(-upper));
        }
    }
}
