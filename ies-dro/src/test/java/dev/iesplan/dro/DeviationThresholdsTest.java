package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches whose worst deviation moves with the design, or whose design must shrink. Each must end within a number of iterations. */
class DeviationThresholdsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double LARGEST = 150;

    /** A machine is either off, or runs between its minimum load and its size. */
    private record Machine(double sizePrice, double runningPrice, double minLoad) {}

    /** Machines are sized for the demands of some independent steps, which each lie in a range. The rest is bought, up to a limit. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Shop(
            List<Machine> machines,
            double price,
            double limit,
            double[] demands,
            double down,
            double up,
            boolean isPriced) {

        static Shop draw(long seed, int machines, int steps) {
            var random = new Random(seed * 7919);
            return new Shop(
                    IntStream.range(0, machines)
                            .mapToObj(m -> new Machine(
                                    random.nextDouble(0.3, 3), random.nextDouble(1, 4), random.nextInt(9) / 10.0))
                            .toList(),
                    random.nextDouble(5, 15),
                    random.nextBoolean() ? INFINITY : random.nextDouble(20, 80),
                    random.doubles(steps, 50, 100).toArray(),
                    random.nextDouble(0.1, 0.8),
                    random.nextDouble(0, 0.3),
                    random.nextBoolean());
        }

        TwoStageProblem<List<Variable>, double[], double[]> problem() {
            return TwoStageProblem.firstStage(model -> machines.stream()
                            .map(machine -> {
                                Variable size = model.variable("size", 0, LARGEST);
                                model.cost(size.times(machine.sizePrice()));
                                return size;
                            })
                            .toList())
                    .<double[]>recourse((model, sizes, changes) -> {
                        for (int t = 0; t < demands.length; t++) {
                            Expression supply = model.variable("bought", 0, limit);
                            model.cost(supply.times(price));
                            for (int m = 0; m < machines.size(); m++) {
                                Variable on = model.binary("on");
                                Variable made = model.nonNegative("made");
                                Expression idle =
                                        Expression.constant(1).minus(on).times(LARGEST);
                                model.require("size", made.atMost(sizes.get(m)));
                                model.require("off", made.atMost(on.times(LARGEST)));
                                model.require(
                                        "minimum",
                                        made.plus(idle)
                                                .atLeast(sizes.get(m)
                                                        .times(machines.get(m).minLoad())));
                                model.cost(made.times(machines.get(m).runningPrice()));
                                supply = supply.plus(made);
                            }
                            model.require("demand", supply.equalTo(demands[t] * (1 + changes[t])));
                        }
                    });
        }

        /** Tries every choice of running machines. Each makes its minimum, and the cheapest sources make the rest. */
        double operating(double[] sizes, double demand) {
            double least = INFINITY;
            for (int running = 0; running < 1 << sizes.length; running++) {
                double rest = demand;
                double cost = 0;
                var sources = new ArrayList<>(List.of(new double[] {price, limit}));
                for (int m = 0; m < sizes.length; m++) {
                    if ((running >> m & 1) == 1) {
                        double minimum = machines.get(m).minLoad() * sizes[m];
                        rest -= minimum;
                        cost += minimum * machines.get(m).runningPrice();
                        sources.add(new double[] {machines.get(m).runningPrice(), sizes[m] - minimum});
                    }
                }
                sources.sort((one, other) -> Double.compare(one[0], other[0]));
                for (double[] source : sources) {
                    double taken = Math.max(0, Math.min(rest, source[1]));
                    rest -= taken;
                    cost += taken * source[0];
                }
                least = Math.abs(rest) <= 1e-5 ? Math.min(least, cost) : least;
            }
            return least;
        }

        /** Cost can only jump where some machines reach their joint minimum or maximum, so both sides of those join a grid. */
        double worst(double[] sizes, double demand) {
            DoubleStream edges = IntStream.range(0, 1 << sizes.length).boxed().flatMapToDouble(running -> {
                int[] on = IntStream.range(0, sizes.length)
                        .filter(m -> (running >> m & 1) == 1)
                        .toArray();
                return DoubleStream.of(
                        Arrays.stream(on)
                                        .mapToDouble(m -> machines.get(m).minLoad() * sizes[m])
                                        .sum()
                                - 1e-4,
                        Arrays.stream(on).mapToDouble(m -> sizes[m]).sum() + limit + 1e-4);
            });
            DoubleStream grid =
                    IntStream.rangeClosed(0, 50).mapToDouble(k -> demand * (1 - down + k * (down + up) / 50));
            return DoubleStream.concat(grid, edges.filter(at -> at >= demand * (1 - down) && at <= demand * (1 + up)))
                    .map(at -> operating(sizes, at))
                    .max()
                    .orElseThrow();
        }

        /** The worst cost, or what the demands cost as observed if every deviation is served. */
        double cost(double[] sizes) {
            return IntStream.range(0, sizes.length)
                            .mapToDouble(m -> sizes[m] * machines.get(m).sizePrice())
                            .sum()
                    + Arrays.stream(demands)
                            .map(demand -> {
                                double worst = worst(sizes, demand);
                                return isPriced || worst == INFINITY ? worst : operating(sizes, demand);
                            })
                            .sum();
        }

        /** Checks the design against enumeration, and that the search ends in time. Returns the solution. */
        Solution<double[]> check(int iterations) {
            var problem = problem();
            Deviations<double[]> deviations =
                    Deviations.within(box(demands.length, -down, up), (none, changes) -> changes);
            Solution<double[]> solution = Dro.minimize(problem)
                    .over(List.<double[]>of(new double[demands.length]))
                    .deviating(isPriced ? deviations : deviations.onlyServed())
                    .solve(SolveOptions.defaults().gap(1e-3).iterationLimit(iterations));

            int perSize = machines.size() == 1 ? 600 : 30;
            double least = IntStream.range(0, (int) Math.pow(perSize + 1, machines.size()))
                    .mapToDouble(k -> cost(IntStream.range(0, machines.size())
                            .mapToDouble(m -> (m == 0 ? k % (perSize + 1) : k / (perSize + 1)) * LARGEST / perSize)
                            .toArray()))
                    .min()
                    .orElseThrow();
            if (least == INFINITY && solution.status() == Status.INFEASIBLE) {
                return solution;
            }
            assertThat(solution.status()).as("%s", solution.iterations()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.lowerBound()).isLessThanOrEqualTo(least + 1e-2);
            assertThat(cost(problem.decisions().stream()
                            .mapToDouble(solution::value)
                            .toArray()))
                    .isBetween(solution.lowerBound() - 1e-2, solution.cost() + 1e-2);
            return solution;
        }
    }

    private static UncertaintySet box(int size, double lower, double upper) {
        return UncertaintySet.box(
                DoubleStream.generate(() -> lower).limit(size).toArray(),
                DoubleStream.generate(() -> upper).limit(size).toArray());
    }

    @Property(seed = "1", tries = 20, shrinking = ShrinkingMode.OFF)
    void oneMachineCostsWhatEnumerationFinds(@ForAll @LongRange(max = 100_000) long seed) {
        Shop.draw(seed, 1, 1).check(25);
    }

    /** Each step is a component, and is enumerated by itself. */
    @Property(seed = "3", tries = 6, shrinking = ShrinkingMode.OFF)
    void soDoManyIndependentSteps(@ForAll @LongRange(max = 100_000) long seed) {
        Shop.draw(seed, 1, 5).check(25);
    }

    /** In these draws the unserved demands form a gap that each round only halves, so a design further on must be tried. */
    @ParameterizedTest
    @ValueSource(longs = {9, 22})
    void aDesignIsTakenPastAThresholdThatTheMasterOnlyApproaches(long seed) {
        assertThat(Shop.draw(seed, 1, 2).check(12).iterations()).hasSizeGreaterThan(5);
    }

    @Property(seed = "2", tries = 6, shrinking = ShrinkingMode.OFF)
    void twoMachinesCostWhatEnumerationFinds(@ForAll @LongRange(max = 100_000) long seed) {
        Shop.draw(seed, 2, 1).check(25);
    }

    /**
     * |a + b| + |a − b| is at most 2 in the square, but reaches 4 under any affine rule. Ten more parameters add 1 each, and vertices.
     * The room for all that is 20 less a size that earns 1 a unit, so the size is 8. A rule needs it to shrink to 6.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDesignThatNoAffineRuleServesIsProvenInTheEnd(boolean isPriced) {
        var problem = TwoStageProblem.firstStage(model -> {
                    Variable size = model.variable("size", 0, 20);
                    model.cost(size.times(-1));
                    return size;
                })
                .<double[]>recourse((model, size, u) -> {
                    Expression used = size;
                    for (double value : new double[] {
                        u[0] + u[1], u[0] - u[1], Arrays.stream(u).skip(2).sum()
                    }) {
                        Variable part = model.nonNegative("part");
                        model.require("above", part.atLeast(value));
                        model.require("below", part.atLeast(-value));
                        used = used.plus(part);
                    }
                    model.require("room", used.atMost(20));
                });
        Deviations<double[]> deviations = Deviations.within(box(12, -1, 1), (none, u) -> u);

        Solution<double[]> solution = Dro.minimize(problem)
                .over(List.<double[]>of(new double[12]))
                .deviating(isPriced ? deviations : deviations.onlyServed())
                .solve(SolveOptions.defaults().iterationLimit(12));

        assertThat(solution.status()).as("%s", solution.iterations()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.iterations()).anyMatch(early -> early.upperBound() > -6.001 && early.upperBound() < -5.5);
        assertThat(solution.cost()).isBetween(-8 - 1e-6, -8 + 1e-4);
    }

    @Test
    void theMethodIsThatOfTheLastMaster() {
        var shop = new Shop(List.of(new Machine(1, 2.4, 0.8)), 14.4, 45, new double[] {100}, 0.3, 0.2, false);
        var dro = Dro.minimize(shop.problem())
                .over(List.<double[]>of(new double[1]))
                .deviating(Deviations.<double[]>within(box(1, -0.3, 0.2), (none, changes) -> changes)
                        .onlyServed());

        assertThat(dro.solve().method()).isEqualTo(Method.SHARED_RECOURSE);
        assertThat(dro.solve(SolveOptions.defaults().method(Method.DECOMPOSED)).method())
                .isEqualTo(Method.DECOMPOSED);
    }
}
