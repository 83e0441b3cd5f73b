package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.linear.Constraint;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search over an uncertainty set, against trying each of its vertices. */
class DeviationPropertiesTest {
    private static final double GAP = 1e-4;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The points of {-1, 0, 1} that are within a whole budget. Those of a box with that budget include all its vertices. */
    private static List<double[]> corners(int size, int budget, boolean bothWays) {
        var corners = new ArrayList<>(List.of(new double[size]));
        for (int j = 0; j < size; j++) {
            for (double[] corner : List.copyOf(corners)) {
                for (int sign = 1;
                        sign >= (bothWays ? -1 : 1)
                                && Arrays.stream(corner).map(Math::abs).sum() < budget;
                        sign -= 2) {
                    double[] more = corner.clone();
                    more[j] = sign;
                    corners.add(more);
                }
            }
        }
        return corners;
    }

    private static UncertaintySet box(int size, int budget, boolean bothWays) {
        return UncertaintySet.box(
                        DoubleStream.generate(() -> bothWays ? -1 : 0)
                                .limit(size)
                                .toArray(),
                        DoubleStream.generate(() -> 1).limit(size).toArray())
                .budget(budget);
    }

    private static double[] plus(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(j -> one[j] + other[j])
                .toArray();
    }

    /** Random rows, in which the parameters move limits and the factors of the design. Some rows cannot be bought off. */
    private static TwoStageProblem<List<Variable>, double[], double[]> randomRows(long seed, boolean integers) {
        return TwoStageProblem.firstStage(model -> {
                    List<Variable> design = List.of(
                            integers ? model.integer("x", 0, 12) : model.variable("x", 0, 12),
                            integers || seed % 2 == 0 ? model.integer("n", 0, 12) : model.variable("n", 0, 12));
                    model.cost(design.get(0).times(2).plus(design.get(1).times(3)));
                    return design;
                })
                .<double[]>recourse((model, design, u) -> {
                    var random = new Random(seed);
                    List<Variable> y = IntStream.range(0, 4)
                            .mapToObj(j -> integers && j < 2 ? model.integer("y", 0, 3) : model.variable("y", 0, 3))
                            .toList();
                    model.cost(Expression.sum(4, j -> y.get(j).times(random.nextInt(-1, 5))));
                    if (integers) {
                        model.requireAtMostOne(y.get(2), y.get(3));
                    }
                    for (int i = 0; i < 4; i++) {
                        Expression supply = Expression.sum(4, j -> y.get(j).times(random.nextInt(-1, 3)))
                                .plus(design.get(i % 2)
                                        .times(random.nextInt(3) * (1 - 0.2 * u[random.nextInt(u.length)])));
                        if (random.nextBoolean()) {
                            Variable bought = model.nonNegative("bought");
                            model.cost(bought.times(6));
                            supply = supply.plus(bought);
                        }
                        model.require(
                                "row",
                                supply.atLeast(random.nextInt(2, 9)
                                        + Arrays.stream(u)
                                                .map(value -> value * random.nextInt(-2, 3))
                                                .sum()));
                    }
                });
    }

    /** One model with a copy of the recourse for each point, under the mean of the dearer half of three scenarios. */
    private static Solution<?> overPoints(
            TwoStageProblem<List<Variable>, double[], double[]> problem, List<List<double[]>> points) {
        return LinearProblem.minimize(model -> {
                    List<Variable> design = problem.writeFirstStage(model);
                    Variable threshold = model.variable("threshold", -INFINITY, INFINITY);
                    model.cost(threshold);
                    for (List<double[]> own : points) {
                        Variable excess = model.nonNegative("excess");
                        model.cost(excess.times(2.0 / points.size()));
                        for (double[] point : own) {
                            var copy = new CostApart(model);
                            problem.writeRecourse(copy, design, point);
                            model.require("dearest", threshold.plus(excess).atLeast(copy.total));
                        }
                    }
                    return design;
                })
                .solve(SolveOptions.defaults().gap(1e-7));
    }

    @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
    void aLinearRecourseCostsWhatItsVerticesDo(@ForAll @LongRange(max = 100_000) long seed) {
        check(seed, false);
    }

    /** The worst may then lie anywhere, so the points that were found join the vertices, and so do some random ones. */
    @Property(seed = "2", tries = 15, shrinking = ShrinkingMode.OFF)
    void anIntegerRecourseCostsWhatItsVerticesAndItsWorstCasesDo(@ForAll @LongRange(max = 100_000) long seed) {
        check(seed, true);
    }

    private static void check(long seed, boolean integers) {
        var random = new Random(31 * seed);
        int size = integers ? 2 : 4;
        int budget = random.nextInt(1, size + 1);
        boolean bothWays = random.nextBoolean();
        double gap = integers ? 3e-2 : GAP;
        List<double[]> observed = Stream.generate(
                        () -> random.doubles(size, -1, 1).toArray())
                .limit(integers ? 2 : 3)
                .toList();
        var problem = randomRows(seed, integers);
        Dro<List<Variable>, double[], double[]> dro =
                Dro.minimize(problem).over(observed).within(Ambiguity.cvar(0.5));

        Solution<double[]> solution = dro.deviating(
                        Deviations.within(box(size, budget, bothWays), DeviationPropertiesTest::plus))
                .solve(SolveOptions.defaults().gap(gap));

        List<List<double[]>> points = observed.stream()
                .<List<double[]>>map(day -> new ArrayList<>(corners(size, budget, bothWays).stream()
                        .map(corner -> plus(day, corner))
                        .toList()))
                .toList();
        if (solution.status() == Status.INFEASIBLE) {
            assertThat(overPoints(problem, points).status()).isEqualTo(Status.INFEASIBLE);
            return;
        }
        assertThat(solution.status()).as("%s", solution.failure()).isEqualTo(Status.OPTIMAL);
        for (WorstCase<double[]> worst : solution.worstCases()) {
            assertThat(Arrays.stream(worst.parameters()).map(Math::abs).sum()).isLessThanOrEqualTo(budget + 1e-9);
            assertThat(worst.parameters())
                    .usingComparatorWithPrecision(1 + 1e-9)
                    .containsOnly(0);
            if (integers) {
                points.get(worst.scenario()).add(plus(observed.get(worst.scenario()), worst.parameters()));
            }
        }
        double expected = overPoints(problem, points).cost();
        double rounding = 1e-5 * (1 + Math.abs(expected));
        assertThat(expected).isBetween(solution.lowerBound() - rounding, solution.cost() + rounding);
        double[] dearest = observed.stream()
                .mapToDouble(day -> Dro.minimize(problem)
                        .over(Stream.generate(() -> plus(
                                        day,
                                        random.doubles(size, bothWays ? -1 : 0, 1)
                                                .map(value -> value * budget / size)
                                                .toArray()))
                                .limit(30)
                                .toList())
                        .evaluate(solution.design())
                        .stream()
                        .mapToDouble(outcome -> outcome.isFeasible() ? outcome.cost() : INFINITY)
                        .max()
                        .orElseThrow())
                .toArray();
        assertThat(solution.firstStageCost() + Arrays.stream(dearest).average().orElseThrow())
                .isLessThanOrEqualTo(solution.cost() + rounding);
    }

    /**
     * A plant whose goods can be kept, over too many periods to try each vertex in a solve.
     *
     * @param fee for the right to buy what is lacking; +∞ if there is none
     * @param largest size that it may have
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Plant(double[] demand, double[] price, double fee, double largest) {
        static final int PERIODS = 14;
        static final double HOLDING = 0.3;
        static final double BUYING = 9;
        static final double SIZE_PRICE = 8;

        TwoStageProblem<Variable, double[], double[]> problem() {
            return TwoStageProblem.firstStage(model -> {
                        Variable size = model.variable("size", 0, largest);
                        model.cost(size.times(SIZE_PRICE));
                        return size;
                    })
                    .<double[]>recourse((model, size, u) -> {
                        Variable mayBuy =
                                Double.isFinite(fee) ? model.binary("may buy") : model.variable("may buy", 0, 0);
                        model.cost(mayBuy.times(Double.isFinite(fee) ? fee : 0));
                        Expression stock = Expression.ZERO;
                        for (int t = 0; t < demand.length; t++) {
                            Variable made = model.inStep(t, model.nonNegative("made"));
                            Variable bought = model.inStep(t, model.nonNegative("bought"));
                            Variable kept = model.inStep(t, model.nonNegative("kept"));
                            // Spilling never pays. It gives the rules a pair to keep.
                            Variable spilled = model.inStep(t, model.variable("spilled", 0, 40));
                            model.requireAtMostOne(made, spilled);
                            model.require("size", made.atMost(size));
                            model.require("right", bought.atMost(mayBuy.times(30)));
                            model.require(
                                    "balance",
                                    stock.plus(made)
                                            .plus(bought)
                                            .minus(kept)
                                            .minus(spilled)
                                            .equalTo(demand[t] * (1 + 0.4 * u[t])));
                            model.cost(made.times(price[t])
                                    .plus(bought.times(BUYING))
                                    .plus(kept.times(HOLDING)));
                            stock = kept;
                        }
                    });
        }

        double cost(double size, double[] u) {
            return SIZE_PRICE * size + Math.min(greedy(size, u, INFINITY), fee + greedy(size, u, BUYING));
        }

        /** Each demand in turn takes the cheapest spare output up to its period. That order is the same for all. */
        private double greedy(double size, double[] u, double buying) {
            double[] spare =
                    DoubleStream.generate(() -> size).limit(demand.length).toArray();
            double cost = 0;
            for (int t = 0; t < demand.length; t++) {
                double lacking = demand[t] * (1 + 0.4 * u[t]);
                for (int s : IntStream.rangeClosed(0, t)
                        .boxed()
                        .sorted(Comparator.comparingDouble(s -> price[s] - HOLDING * s))
                        .toList()) {
                    double each = price[s] + HOLDING * (t - s);
                    double taken = each < buying ? Math.min(spare[s], lacking) : 0;
                    spare[s] -= taken;
                    lacking -= taken;
                    cost += taken * each;
                }
                cost += lacking > 1e-5 ? lacking * buying : 0;
            }
            return cost;
        }
    }

    @Property(seed = "3", tries = 9, shrinking = ShrinkingMode.OFF)
    void aSetWithThousandsOfVerticesIsBoundedAtEach(@ForAll @LongRange(max = 100_000) long seed) {
        var random = new Random(seed);
        var plant = new Plant(
                random.doubles(Plant.PERIODS, 2, 12).toArray(),
                random.doubles(Plant.PERIODS, 1, 4).toArray(),
                seed % 2 == 0 ? INFINITY : 5,
                40);

        checkAtEachVertex(plant, 6, 12);
    }

    /**
     * Over so many periods a rule starts with responses within each period, which cannot use the store. Where the plant may be
     * large, column generation finds the others. Where it must stay below the peak, there is no first rule, and probes find them.
     */
    @ParameterizedTest
    @CsvSource({"1, 40", "2, 40", "3, 40", "4, 10", "5, 10"})
    void aRuleThatStartsSparseIsWidenedUntilItIsTight(long seed, double largest) {
        var random = new Random(seed);
        double[] demand = random.doubles(28, 2, 12).toArray();
        // The store starts empty, so the first periods must leave room to fill it.
        Arrays.fill(demand, 0, 3, 2);
        var plant = new Plant(demand, random.doubles(28, 1, 4).toArray(), INFINITY, largest);

        checkAtEachVertex(plant, 3, 15);
    }

    private static void checkAtEachVertex(Plant plant, int budget, int iterations) {
        int periods = plant.demand().length;
        var problem = plant.problem();
        List<double[]> corners = corners(periods, budget, false);

        Solution<double[]> solution = Dro.minimize(problem)
                .over(List.<double[]>of(new double[periods]))
                .deviating(Deviations.within(box(periods, budget, false), DeviationPropertiesTest::plus))
                .solve(SolveOptions.defaults().gap(1e-3).iterationLimit(iterations));

        assertThat(solution.status()).as("%s", solution.failure()).isEqualTo(Status.OPTIMAL);
        double size = solution.value(problem.decisions());
        assertThat(corners.stream()
                        .mapToDouble(corner -> plant.cost(size, corner))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(solution.cost() + 1e-4);
        for (double other = 0; other <= plant.largest(); other += 0.05) {
            double tried = other;
            assertThat(solution.worstCases().stream()
                            .mapToDouble(worst -> plant.cost(tried, worst.parameters()))
                            .max()
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(solution.lowerBound() - 1e-3);
        }
    }

    /** The least size is that of the highest mean demand up to any period, with its six largest demands raised. */
    @Property(seed = "4", tries = 6, shrinking = ShrinkingMode.OFF)
    void manyScenariosThatMustOnlyBeServedNeedTheLeastSizeThatServesAll(@ForAll @LongRange(max = 100_000) long seed) {
        var random = new Random(seed);
        var plant = new Plant(
                random.doubles(Plant.PERIODS, 2, 12).toArray(),
                DoubleStream.generate(() -> 1).limit(Plant.PERIODS).toArray(),
                INFINITY,
                40);
        List<double[]> observed = Stream.generate(
                        () -> random.doubles(Plant.PERIODS, -1.5, 0).toArray())
                .limit(20)
                .toList();
        var problem = plant.problem();
        double least = 0;
        for (double[] day : observed) {
            for (int periods = 1; periods <= Plant.PERIODS; periods++) {
                double raised = Arrays.stream(plant.demand(), 0, periods)
                        .sorted()
                        .skip(Math.max(0, periods - 6))
                        .sum();
                least = Math.max(
                        least,
                        (0.4 * raised
                                        + IntStream.range(0, periods)
                                                .mapToDouble(t -> plant.demand()[t] * (1 + 0.4 * day[t]))
                                                .sum())
                                / periods);
            }
        }

        Solution<double[]> solution = Dro.minimize(problem)
                .over(observed)
                .deviating(Deviations.within(box(Plant.PERIODS, 6, false), DeviationPropertiesTest::plus)
                        .onlyServed())
                .solve(SolveOptions.defaults().gap(GAP));

        assertThat(solution.status()).as("%s", solution.failure()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.value(problem.decisions())).isBetween(least - 1e-5, least + 0.01);
    }

    /** Writes into a model, but keeps the cost to itself. */
    private static final class CostApart implements Model {
        private final Model whole;
        Expression total = Expression.ZERO;

        CostApart(Model whole) {
            this.whole = whole;
        }

        @Override
        public Variable variable(String name, double lower, double upper) {
            return whole.variable(name, lower, upper);
        }

        @Override
        public Variable integer(String name, double lower, double upper) {
            return whole.integer(name, lower, upper);
        }

        @Override
        public Row require(String name, Constraint constraint) {
            return whole.require(name, constraint);
        }

        @Override
        public void requireAtMostOne(Variable first, Variable second) {
            whole.requireAtMostOne(first, second);
        }

        @Override
        public void cost(Expression more) {
            total = total.plus(more);
        }

        @Override
        public Range range(Expression expression) {
            return whole.range(expression);
        }
    }
}
