package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeviationsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] DEMAND = {206, 274, 220};
    private static final UncertaintySet CUBE = UncertaintySet.box(new double[3], new double[] {1, 1, 1});

    /** Zeng and Zhao (2013). */
    private static Solution<double[]> locations(UncertaintySet set) {
        double[][] transport = {{22, 33, 24}, {33, 23, 30}, {20, 25, 27}};
        var problem = TwoStageProblem.firstStage(model -> IntStream.range(0, 3)
                        .mapToObj(i -> {
                            Variable open = model.binary("open");
                            Variable size = model.nonNegative("size");
                            model.require("if open", size.atMost(open.times(800)));
                            model.cost(open.times(new double[] {400, 414, 326}[i])
                                    .plus(size.times(new double[] {18, 25, 20}[i])));
                            return size;
                        })
                        .toList())
                .<double[]>recourse((model, sizes, demand) -> {
                    List<Variable> sent = IntStream.range(0, 9)
                            .mapToObj(k -> model.nonNegative("sent"))
                            .toList();
                    for (int k = 0; k < 3; k++) {
                        int i = k;
                        model.require(
                                "size",
                                Expression.sum(3, j -> sent.get(3 * i + j)).atMost(sizes.get(i)));
                        model.require(
                                "demand",
                                Expression.sum(3, j -> sent.get(3 * j + i)).atLeast(demand[i]));
                        model.cost(Expression.sum(3, j -> sent.get(3 * i + j).times(transport[i][j])));
                    }
                });
        return Dro.minimize(problem)
                .over(List.<double[]>of(DEMAND))
                .deviating(Deviations.within(
                        set,
                        (demand, g) -> IntStream.range(0, 3)
                                .mapToDouble(j -> demand[j] + 40 * g[j])
                                .toArray()))
                .solve();
    }

    private static double[] plus(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(j -> one[j] + other[j])
                .toArray();
    }

    private static void assertOptimum(Solution<?> solution, double expected) {
        assertThat(solution.status()).as("%s", solution.failure()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(expected, within(2e-6 * Math.abs(expected) + 1e-6));
        assertThat(solution.lowerBound()).isLessThanOrEqualTo(expected + 1e-6 + 1e-8 * Math.abs(expected));
    }

    /** Buys a size at 1. The demand beyond it is lost at 3. */
    private static Dro<Variable, Double, Double> stock(double most) {
        return Dro.minimize(TwoStageProblem.firstStage(model -> {
                            Variable size = model.variable("size", 0, most);
                            model.cost(size);
                            return size;
                        })
                        .<Double>recourse((model, size, demand) -> {
                            Variable lost = model.nonNegative("lost");
                            model.require("demand", size.plus(lost).atLeast(demand));
                            model.cost(lost.times(3));
                        }))
                .over(List.of(10.0));
    }

    private static UncertaintySet interval(double lower, double upper) {
        return UncertaintySet.box(new double[] {lower}, new double[] {upper});
    }

    @Test
    void zengAndZhaosCaseHasItsPublishedOptimum() {
        Solution<double[]> solution =
                locations(CUBE.atMost(new double[] {1, 1, 1}, 1.8).atMost(new double[] {1, 1, 0}, 1.2));

        assertOptimum(solution, 33_680);
        assertThat(solution.worstCase()).containsExactly(1);
        assertThat(solution.worstCases())
                .allMatch(worst -> worst.parameters()[0] + worst.parameters()[1] <= 1.2 + 1e-9);
        assertThat(solution.worstCases())
                .filteredOn(worst -> worst.probability() == 1)
                .singleElement()
                .satisfies(worst -> assertThat(worst.outcome().cost() + solution.firstStageCost())
                        .isCloseTo(33_680, within(0.1)));
    }

    /** By enumeration of the vertices, in an independent model. */
    @ParameterizedTest
    @CsvSource({"0, 30536", "0.5, 31436", "1, 32336", "1.5, 33176", "1.8, 33680", "2, 34016", "3, 35616"})
    void itCostsMoreWithEachBudget(double budget, double expected) {
        assertOptimum(locations(CUBE.budget(budget)), expected);
    }

    @Test
    void rowsMayTakeThePlaceOfBounds() {
        UncertaintySet open =
                interval(-INFINITY, INFINITY).atMost(new double[] {2}, 8).atMost(new double[] {-1}, -1);

        assertOptimum(
                stock(100)
                        .deviating(Deviations.within(open, (demand, u) -> demand + u[0]))
                        .solve(),
                14);
    }

    @Test
    void deviationsThatMustOnlyBeServedCostNothing() {
        Solution<Double> solution = stock(100)
                .deviating(Deviations.<Double>within(interval(0, 4), (demand, u) -> demand + u[0])
                        .onlyServed())
                .solve();

        assertOptimum(solution, 10);
    }

    /** With 6 built, each unit of distance to the open side loses one more at 3. */
    @Test
    void probabilityMovesAlongAnOpenSide() {
        assertOptimum(
                stock(6).deviating(Deviations.wasserstein(
                                0.5, any -> interval(-10, INFINITY), (demand, u) -> demand + u[0]))
                        .solve(),
                6 + 12 + 1.5);
        assertOptimum(
                stock(100)
                        .deviating(Deviations.wasserstein(
                                0.5, any -> interval(-INFINITY, INFINITY), (demand, u) -> demand + u[0]))
                        .solve(),
                10 + 1.5);
    }

    @Test
    void anEmptyOrUnboundedSetIsRefused() {
        assertThatThrownBy(() -> locations(CUBE.atMost(new double[] {1, 1, 1}, -1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("it is empty");
        assertThatThrownBy(() -> stock(1).deviating(
                                Deviations.within(interval(0, INFINITY), (demand, u) -> demand + u[0]))
                        .solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("parameter 1 can rise without end");
        assertThatThrownBy(() -> interval(1, 2).budget(1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("hold 0");
    }

    @Test
    void aKinkThatShowsAtOneCornerAloneIsRefused() {
        for (int size : new int[] {2, 40}) {
            var box = UncertaintySet.box(
                    new double[size], DoubleStream.generate(() -> 1).limit(size).toArray());
            Deviations<Double> kinked =
                    Deviations.within(box, (demand, u) -> demand + Math.max(0, u[0] - u[size - 1] - 0.99));

            assertThatThrownBy(() -> stock(1).deviating(kinked).solve())
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("row \"demand\"");
        }
    }

    @Test
    void whatIsNotAffineIsRefusedByItsRow() {
        assertThatThrownBy(() -> stock(1).deviating(
                                Deviations.within(interval(0, 1), (demand, u) -> demand + u[0] * u[0]))
                        .solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("row \"demand\"");
        var yields = TwoStageProblem.firstStage(model -> model.nonNegative("size"))
                .<Double>recourse((model, size, share) -> model.require(
                        "yield", model.nonNegative("made").times(share).atLeast(1)));
        assertThatThrownBy(() -> Dro.minimize(yields)
                        .over(List.of(1.0))
                        .deviating(Deviations.within(interval(0, 1), (share, u) -> share + u[0]))
                        .solve())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("row \"yield\", at \"made\"");
    }

    @Test
    void aDeviationThatNoDesignServesIsInfeasible() {
        var hard = TwoStageProblem.firstStage(model -> model.variable("size", 0, 12))
                .<Double>recourse((model, size, demand) -> model.require("demand", size.atLeast(demand)));

        Solution<Double> solution = Dro.minimize(hard)
                .over(List.of(1.0, 10.0))
                .deviating(Deviations.within(interval(-1, 3), (demand, u) -> demand + u[0]))
                .solve();

        assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solution.failure().orElseThrow().scenario()).hasValue(1);
    }

    /** |a + b| + |a − b| is at most 2 in the square, but 4 under any affine rule. 28 more parameters add 1 each, and too many vertices. */
    @Test
    void aSetIsHalvedWhereNoAffineRuleIsTight() {
        var problem = TwoStageProblem.firstStage(model -> model.variable("nothing", 0, 0))
                .<double[]>recourse((model, nothing, u) -> {
                    Expression all = Expression.ZERO;
                    for (double value : new double[] {
                        u[0] + u[1],
                        u[0] - u[1],
                        Arrays.stream(u).skip(2).map(each -> (each + 1) / 2).sum()
                    }) {
                        Variable size = model.nonNegative("size");
                        model.require("above", size.atLeast(value));
                        model.require("below", size.atLeast(-value));
                        model.cost(size);
                        all = all.plus(size);
                    }
                    // This never binds, but without it each part would be enumerated by itself.
                    model.require("room", all.atMost(100));
                });
        UncertaintySet cube = UncertaintySet.box(
                IntStream.range(0, 30).mapToDouble(j -> -1).toArray(),
                IntStream.range(0, 30).mapToDouble(j -> 1).toArray());

        Solution<double[]> solution = Dro.minimize(problem)
                .over(List.<double[]>of(new double[30]))
                .deviating(Deviations.within(cube, DeviationsTest::plus))
                .solve(SolveOptions.defaults().gap(0.02).iterationLimit(14));

        assertThat(solution.status()).as("%s", solution.iterations()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.iterations()).anyMatch(early -> Math.abs(early.upperBound() - 32) < 1e-6);
        assertThat(solution.cost()).isBetween(30 - 1e-6, 30.62);
    }

    /** Whole boxes of 10 hold the demand, and each empty place costs 1. Just above 10 that is 10, but no vertex costs over 5. */
    @Test
    void withIntegersTheWorstCaseMayLieBetweenTheVertices() {
        var problem = TwoStageProblem.firstStage(model -> model.variable("nothing", 0, 0))
                .<Double>recourse((model, nothing, demand) -> {
                    Expression empty = model.integer("boxes", 0, 5).times(10).minus(Expression.constant(demand));
                    model.require("room", empty.atLeast(0));
                    model.cost(empty);
                });

        Solution<Double> solution = Dro.minimize(problem)
                .over(List.of(5.0))
                .deviating(Deviations.within(interval(0, 15), (demand, u) -> demand + u[0]))
                .solve();

        assertThat(solution.status()).as("%s", solution.failure()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isBetween(10 - 1e-6, 10.011);
    }

    /** Two examples of RSOME's manual, on its samples. The optima that it does not print are those of an independent model. */
    @Nested
    @EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
    class Rsome {
        private List<double[]> samples(String name) throws IOException {
            return Files.readAllLines(Path.of(System.getProperty("ies.shared"), "outside", name)).stream()
                    .skip(1)
                    .map(line -> Stream.of(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }

        private TwoStageProblem<List<Variable>, double[], double[]> taxis() {
            double[] revenue = {4.50, 4.41, 3.61, 4.49, 4.38, 4.58, 4.53, 4.64, 4.58, 4.32};
            return TwoStageProblem.firstStage(model -> {
                        List<Variable> sent = IntStream.range(0, 10)
                                .mapToObj(j -> model.nonNegative("sent"))
                                .toList();
                        model.require("fleet", Expression.sum(sent).atMost(400));
                        model.cost(Expression.sum(sent).times(3));
                        return sent;
                    })
                    .<double[]>recourse((model, sent, demand) -> IntStream.range(0, 10)
                            .forEach(j -> {
                                Variable rides = model.variable("rides", -INFINITY, demand[j]);
                                model.require("sent", rides.atMost(sent.get(j)));
                                model.cost(rides.times(-revenue[j]));
                            }));
        }

        private UncertaintySet hull(List<double[]> samples, double[] from) {
            return UncertaintySet.box(
                    IntStream.range(0, 10)
                            .mapToDouble(j -> samples.stream()
                                            .mapToDouble(sample -> sample[j])
                                            .min()
                                            .orElseThrow()
                                    - from[j])
                            .toArray(),
                    IntStream.range(0, 10)
                            .mapToDouble(j -> samples.stream()
                                            .mapToDouble(sample -> sample[j])
                                            .max()
                                            .orElseThrow()
                                    - from[j])
                            .toArray());
        }

        @Test
        void taxisInABox() throws IOException {
            UncertaintySet box = hull(samples("rsome-taxi.csv"), new double[10]);

            assertOptimum(
                    Dro.minimize(taxis())
                            .over(List.<double[]>of(new double[10]))
                            .deviating(Deviations.within(box, DeviationsTest::plus))
                            .solve(),
                    -62.589735);
        }

        @ParameterizedTest
        @CsvSource({"0, -104.655154", "0.25, -103.495154", "1, -100.042699", "5, -81.722699", "20, -62.589735"})
        void taxisInAWassersteinBall(double radius, double expected) throws IOException {
            List<double[]> samples = samples("rsome-taxi.csv");

            assertOptimum(
                    Dro.minimize(taxis())
                            .over(samples)
                            .deviating(Deviations.wasserstein(
                                    radius, sample -> hull(samples, sample), DeviationsTest::plus))
                            .solve(),
                    expected);
        }

        @ParameterizedTest
        @CsvSource({"0, -1.2959883453", "0.01, -1.1362073575769465", "0.1, -0.5361754571", "1, 4.0743632658"})
        void aPortfolioWhoseReturnsMultiplyTheShares(double radius, double expected) throws IOException {
            var problem = TwoStageProblem.firstStage(model -> {
                        List<Variable> decisions = IntStream.range(0, 11)
                                .mapToObj(j -> model.variable("x", j < 10 ? 0 : -INFINITY, INFINITY))
                                .toList();
                        model.require(
                                "all", Expression.sum(decisions.subList(0, 10)).equalTo(1));
                        return decisions;
                    })
                    .<double[]>recourse((model, x, returns) -> {
                        Variable loss = model.variable("loss", -INFINITY, INFINITY);
                        Expression gain = Expression.sum(10, j -> x.get(j).times(returns[j]));
                        model.require(
                                "mild",
                                loss.atLeast(gain.times(-1).plus(x.get(10).times(10))));
                        model.require(
                                "steep",
                                loss.atLeast(gain.times(-51).minus(x.get(10).times(40))));
                        model.cost(loss);
                    });
            Function<double[], UncertaintySet> support = sample -> UncertaintySet.box(
                    Arrays.stream(sample).map(value -> -1 - value).toArray(),
                    Arrays.stream(sample).map(value -> INFINITY).toArray());

            assertOptimum(
                    Dro.minimize(problem)
                            .over(samples("rsome-portfolio.csv"))
                            .deviating(Deviations.wasserstein(radius, support, DeviationsTest::plus))
                            .solve(),
                    expected);
        }
    }
}
