package dev.iesplan.carbon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PiecewiseLinearTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final PiecewiseLinear FALLING = PiecewiseLinear.tiers(new double[] {100}, new double[] {2, 1});
    private static final PiecewiseLinear RISING = PiecewiseLinear.tiers(new double[] {100}, new double[] {1, 2});
    private static final PiecewiseLinear CURVE =
            PiecewiseLinear.builder().point(0, 0).point(50, 100).point(200, 250).build();

    @ParameterizedTest
    @ValueSource(doubles = {150, 1e3, 1e6, 1e9})
    void fallingTiersFillInOrderWhateverTheBound(double most) {
        assertThat(solve(FALLING, 0, most, 150, false).cost()).isCloseTo(250, within(1e-6));
        assertThat(solve(FALLING, 0, most, 60, false).cost()).isCloseTo(120, within(1e-6));
    }

    @Test
    void convexFunctionNeedsNoBoundNoBinaryAndOneRow() {
        CountingModel model = size(RISING, 0, INFINITY);

        assertThat(List.of(model.ranges, model.integers.size(), model.rows)).containsExactly(0, 0, 1);
        assertThat(solve(RISING, 0, INFINITY, 1e7, false).cost()).isCloseTo(2e7 - 100, within(1e-4));
    }

    @Test
    void binariesStandOnlyAtFallsThatTheAmountCanReach() {
        PiecewiseLinear ladder = CarbonPriceTest.LADDER.function();

        assertThat(size(ladder, -9000, 20_000).integers.size()).isEqualTo(2);
        assertThat(size(ladder, -9000, 20_000).rows).isEqualTo(7);
        assertThat(size(ladder, -2000, 20_000).integers.size()).isEqualTo(1);
        assertThat(size(ladder, 0, 20_000).integers.size()).isZero();
        assertThat(size(ladder, -1e-10, 20_000).integers.size()).isZero();
        assertThat(size(ladder, -9000, -3000).rows).isZero();
    }

    @Test
    void steepestEndTierNeedsNoBoundEvenWhereTheRestIsNotConvex() {
        assertThat(solve(CarbonPriceTest.LADDER.function(), -9000, INFINITY, 12_000, false)
                        .cost())
                .isCloseTo(4750, within(1e-6));
    }

    /** A solve that stops within its gap may keep any binaries that are feasible. */
    @ParameterizedTest
    @ValueSource(doubles = {-35, -25, -15, -5, 5, 15, 25, 35})
    void costIsExactUnderEveryFeasibleChoiceOfBinaries(double at) {
        var builder = PiecewiseLinear.builder();
        double[] costs = {0, 10, 30, 80, 120, 150, 200, 260, 330};
        IntStream.range(0, costs.length).forEach(k -> builder.point(10 * k - 40, costs[k]));
        PiecewiseLinear function = builder.build();

        List<Double> feasibleCosts = IntStream.range(0, 4)
                .mapToObj(choice -> LinearProblem.minimize(model -> {
                            var counting = new CountingModel(model, true);
                            Variable amount = model.variable("amount", -38, 38);
                            model.cost(function.encode(counting, "tariff", amount));
                            model.require("first", counting.integers.get(0).equalTo(choice % 2));
                            model.require("second", counting.integers.get(1).equalTo(choice >> 1));
                            return model.require("at", amount.equalTo(at));
                        })
                        .solve())
                .filter(Solution::isFeasible)
                .map(Solution::cost)
                .toList();

        assertThat(feasibleCosts).hasSize(1);
        assertThat(feasibleCosts.get(0)).isCloseTo(function.value(at), within(1e-6));
    }

    @Test
    void missingBoundIsNamed() {
        assertThatThrownBy(() -> size(FALLING, 0, INFINITY))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("\"tariff\": the amount has no upper bound");
        assertThatThrownBy(() -> size(CarbonPriceTest.LADDER.function(), -INFINITY, 500))
                .hasMessageContaining("no lower bound");
    }

    @Test
    void amountOutsideTheDomainIsInfeasible() {
        assertThat(solve(CURVE, 0, INFINITY, 80, false).cost()).isCloseTo(130, within(1e-6));
        assertThat(solve(CURVE, 0, INFINITY, 201, false).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solve(CURVE, 300, 400, 350, false).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(solve(RISING, -5, 5, -1, false).status()).isEqualTo(Status.INFEASIBLE);
        assertThatThrownBy(() -> CURVE.value(201)).hasMessageContaining("the amount is 201");
    }

    @Test
    void collinearPointsAreOnePiece() {
        var line = PiecewiseLinear.builder()
                .point(0, 0)
                .point(1, 0.1)
                .point(3, 0.3)
                .build();

        assertThat(line.isConvex()).isTrue();
        assertThat(line.pieces()).containsExactly(new PiecewiseLinear.Piece(0, 3, 0.1));
    }

    @Test
    void factorScalesEveryCost() {
        assertThat(CURVE.times(0.5).value(80)).isEqualTo(65);
    }

    @Test
    void badPointsAndTiersAreNamed() {
        assertThatThrownBy(() -> PiecewiseLinear.builder().point(0, 0).build())
                .hasMessageContaining("the number of points is 1");
        assertThatThrownBy(
                        () -> PiecewiseLinear.builder().point(5, 0).point(5, 1).build())
                .hasMessageContaining("the amount of point 2 is 5, but must be a finite number above 5");
        assertThatThrownBy(() -> PiecewiseLinear.tiers(new double[] {1}, new double[] {1}))
                .hasMessageContaining("the number of prices is 1, but must be 2");
        assertThatThrownBy(() -> PiecewiseLinear.tiers(new double[] {9, 3}, new double[] {1, Double.NaN, 1}))
                .hasMessageContainingAll("limit 2 is 3", "price 2 is NaN");
    }

    @Property(seed = "1", tries = 300)
    void encodingGivesTheValueAndItsRelaxationTheConvexEnvelope(@ForAll long seed) {
        var random = new Random(seed);
        int first = random.nextInt(30) - 25;
        // The value at every whole amount, with a possible kink at every fourth.
        var values = new double[4 * (1 + random.nextInt(7)) + 1];
        values[0] = random.nextInt(20) - 10;
        var builder = PiecewiseLinear.builder().point(first, values[0]);
        for (int k = 0; k < values.length - 1; k += 4) {
            int slope = random.nextInt(9) - 3;
            for (int i = k + 1; i <= k + 4; i++) {
                values[i] = values[i - 1] + slope;
            }
            builder.point(first + k + 4, values[k + 4]);
        }
        PiecewiseLinear function = builder.build();
        int[] drawn = IntStream.generate(() -> random.nextInt(values.length))
                .limit(3)
                .sorted()
                .toArray();
        int low = random.nextBoolean() ? drawn[0] : 0;
        int at = drawn[1];
        int high = random.nextBoolean() ? drawn[2] : values.length - 1;
        double envelope = values[at];
        for (int left = low; left < at; left++) {
            for (int right = at + 1; right <= high; right++) {
                envelope = Math.min(
                        envelope, values[left] + (values[right] - values[left]) * (at - left) / (right - left));
            }
        }

        assertThat(function.value(first + at)).isEqualTo(values[at]);
        assertThat(solve(function, first + low, first + high, first + at, false).cost())
                .isCloseTo(values[at], within(1e-6));
        assertThat(solve(function, first + low, first + high, first + at, true).cost())
                .isCloseTo(envelope, within(1e-6));
    }

    /** The amount is fixed only after the encoding, which so sees the whole range. */
    static Solution<?> solve(PiecewiseLinear function, double least, double most, double at, boolean relaxed) {
        return LinearProblem.minimize(model -> {
                    Variable amount = model.variable("amount", least, most);
                    model.cost(function.encode(new CountingModel(model, relaxed), "tariff", amount));
                    return model.require("at", amount.equalTo(at));
                })
                .solve(SolveOptions.defaults().gap(0));
    }

    private static CountingModel size(PiecewiseLinear function, double least, double most) {
        return LinearProblem.minimize(model -> {
                    var counting = new CountingModel(model, false);
                    model.cost(function.encode(counting, "tariff", model.variable("amount", least, most)));
                    return counting;
                })
                .decisions();
    }
}
