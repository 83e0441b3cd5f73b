package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import dev.iesplan.dro.solve.Status;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void repeatedVariablesAndConstantsOnBothSidesAddUp() {
        var problem = LinearProblem.minimize(model -> {
            Variable x = model.nonNegative("x");
            // 3x + 4 − x/2 ≥ x + 10, so x ≥ 4.
            model.require("row", x.times(3).plus(4).minus(x.dividedBy(2)).atLeast(x.plus(10)));
            model.cost(x.plus(x).minus(1));
            return x;
        });

        var solution = problem.solve();

        assertThat(solution.value(problem.decisions())).isCloseTo(4, within(1e-9));
        assertThat(solution.cost()).isCloseTo(7, within(1e-9));
    }

    @Test
    void aSumBuiltFromAMillionTermsDoesNotOverflowTheStack() {
        var problem = LinearProblem.minimize(model -> {
            Variable x = model.variable("x", 2, 3);
            Expression sum = Expression.ZERO;
            for (int k = 0; k < 1_000_000; k++) {
                sum = k % 2 == 0 ? sum.plus(x) : x.plus(sum);
            }
            model.cost(sum);
            return x;
        });

        assertThat(problem.solve().cost()).isEqualTo(2_000_000);
    }

    @Test
    void aRangeFollowsTheRowsAndIsInfiniteOnlyWhereTheyLeaveItOpen() {
        List<Range> ranges = LinearProblem.minimize(model -> {
                    Variable x = model.nonNegative("x");
                    Variable y = model.nonNegative("y");
                    Variable z = model.nonNegative("z");
                    model.require("sum", x.plus(y).atMost(10));
                    Expression sum = x.plus(y.times(2)).plus(1);
                    return List.of(model.range(sum), model.range(x.minus(z)), model.roughRange(sum));
                })
                .decisions();

        assertThat(ranges.get(0).lower()).isEqualTo(1);
        assertThat(ranges.get(0).upper()).isBetween(21.0, 21.00001);
        assertThat(ranges.get(1).lower()).isEqualTo(-INFINITY);
        assertThat(ranges.get(1).upper()).isBetween(10.0, 10.00001);
        // Each variable by itself is at most 10.
        assertThat(ranges.get(2).upper()).isBetween(31.0, 31.00001);
    }

    @ParameterizedTest
    @CsvSource({"SCIP,1e3", "SCIP,1e9", "SCIP,1e12", "HIGHS,1e3", "HIGHS,1e9", "HIGHS,1e12"})
    void aFixedCostDoesNotLeakThroughAHugeBound(Solver solver, double bound) {
        var problem = LinearProblem.minimize(model -> {
            Variable built = model.binary("built");
            Variable made = model.nonNegative("made");
            Variable bought = model.nonNegative("bought");
            model.require("only if built", made.atMost(built.times(bound)));
            model.require("demand", made.plus(bought).atLeast(10));
            model.cost(built.times(1000).plus(made).plus(bought.times(5)));
            return built;
        });

        var solution = problem.solve(SolveOptions.defaults().solver(solver));

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(50, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"DECOMPOSED,1e3", "DECOMPOSED,1e9", "DECOMPOSED,1e10", "SHARED_RECOURSE,1e9", "SHARED_RECOURSE,1e10"})
    void aMinimumLoadDoesNotLeakThroughAHugeBound(Method method, double bound) {
        var problem = TwoStageProblem.firstStage(model -> {
                    Variable size = model.variable("size", 0, bound);
                    model.cost(size.times(0.5));
                    return size;
                })
                .<Double>recourse((model, size, demand) -> {
                    Variable on = model.binary("on");
                    Variable made = model.variable("made", 0, demand);
                    model.require("size", made.atMost(size));
                    model.require("off", made.atMost(on.times(bound)));
                    model.require(
                            "half load",
                            made.times(2).atLeast(size.plus(on.minus(1).times(bound))));
                    model.cost(made.plus(made.negated().plus(demand).times(10)));
                });

        var solution = Dro.minimize(problem)
                .over(List.of(5.0, 50.0))
                .solve(SolveOptions.defaults().gap(1e-6).method(method));

        // At a size of 50 the small demand is below half load, and is bought at 10: 25 + (50 + 50) / 2.
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(75, within(1e-3));
    }

    @Test
    void aPairThatAloneKeepsTheCostBoundedGivesTheOptimum() {
        // Selling earns more than buying costs. In each of 30 steps the 3 that are left over are sold.
        var problem = LinearProblem.minimize(model -> {
            for (int step = 0; step < 30; step++) {
                Variable bought = model.nonNegative("bought");
                Variable sold = model.nonNegative("sold");
                model.requireAtMostOne(bought, sold);
                model.require("balance", bought.plus(3).equalTo(sold));
                model.cost(bought.minus(sold.times(2)));
            }
            return model;
        });

        var solution = problem.solve();

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(-180, within(1e-6));
    }

    @Test
    void numbersThatNoSolverCanTakeAreRefusedByName() {
        assertRefused(m -> m.variable("x", 3, 2), "Variable \"x\": its bounds are [3, 2]");
        assertRefused(m -> m.integer("x", Double.NaN, 2), "Variable \"x\": its bounds are [NaN, 2]");
        assertRefused(m -> m.require("limit", m.binary("x").times(Double.NaN).atMost(1)), "Row \"limit\"");
        assertRefused(m -> m.require("limit", m.binary("x").atMost(Double.NaN)), "Row \"limit\"");
        assertRefused(m -> m.require("limit", m.binary("x").atLeast(INFINITY)), "Row \"limit\"");
        assertRefused(m -> m.cost(m.binary("x").dividedBy(0)), "the coefficient of \"x\" is Infinity");
        assertRefused(m -> m.requireAtMostOne(m.variable("x", -1, 1), m.nonNegative("y")), "\"x\" is not");
    }

    @Test
    void aVariableOfAnotherProblemIsRefused() {
        Variable foreign = LinearProblem.minimize(Samples::stockAtOne).decisions();

        assertRefused(model -> model.cost(foreign), "Variable \"stock\" belongs to another problem");
    }

    @Test
    void aModelKeptBeyondItsCallbackIsRefused() {
        Model kept = LinearProblem.minimize(model -> model).decisions();

        assertThatThrownBy(() -> kept.binary("late")).hasMessageContaining("after its callback returned");
    }

    @Test
    void badOptionsAndProbabilitiesNameTheValueAndTheFix() {
        assertThatThrownBy(() -> SolveOptions.defaults().gap(5))
                .hasMessage("Solve options: gap is 5, but must be in [0, 1). If that is a percentage, write 0.05.");
        assertThatThrownBy(() -> SolveOptions.defaults().timeLimit(Duration.ZERO))
                .hasMessageContaining("timeLimit in seconds is 0");
        assertThatThrownBy(() -> Scenarios.weighted(List.of("a", "b"), 1, 3))
                .hasMessageContaining("the sum of the probabilities is 4, but must be 1");
        assertThatThrownBy(() -> Scenarios.equallyLikely(List.of())).hasMessageContaining("at least 1");
    }

    private static void assertRefused(Consumer<Model> writer, String message) {
        assertThatThrownBy(() -> LinearProblem.minimize(model -> {
                    writer.accept(model);
                    return model;
                }))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
