package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Problems whose numbers differ so much in size that a solver's tolerances hide what decides them. */
class WideRangeTest {
    @ParameterizedTest
    @CsvSource({"DECOMPOSED, 1e9", "SHARED_RECOURSE, 1e9", "DECOMPOSED, 1e12", "SHARED_RECOURSE, 1e15"})
    void hugeTwoWayLimitsDoNotServeADemandForNothing(Method method, double limit) {
        var solution = overTwoLines(limit).solve(by(method));

        // 50 of capacity, and 50 generated.
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(100, within(1e-6));
        assertThat(solution.lowerBound()).isCloseTo(100, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"1e8, 45", "1e9, 49.999", "1e12, 49.999"})
    void norDoTheyLetTooSmallADesignPass(double limit, double size) {
        var dro = overTwoLines(limit);

        assertThat(dro.evaluate(Map.of(dro.problem().decisions(), size)))
                .allMatch(outcome -> outcome.status() == Status.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({
        "DECOMPOSED, 1e9, false",
        "SHARED_RECOURSE, 1e9, false",
        "DECOMPOSED, 1e14, false",
        "SHARED_RECOURSE, 1e14, false",
        "DECOMPOSED, 1e9, true",
        "SHARED_RECOURSE, 1e12, true"
    })
    void aHugePenaltyThatIsNeverPaidHidesNoSmallEarning(Method method, double penalty, boolean whole) {
        var problem = TwoStageProblem.firstStage(model -> {
                    Variable size = whole ? model.integer("size", 0, 10_000) : model.variable("size", 0, 10_000);
                    model.cost(size.times(0.5));
                    return size;
                })
                .<Integer>recourse((model, size, scenario) -> {
                    Variable sold = whole ? model.integer("sold", 0, 1e6) : model.nonNegative("sold");
                    model.require(
                            "made", sold.plus(model.nonNegative("spilled")).atMost(size));
                    model.cost(sold.negated());
                    for (int t = 0; t < 48; t++) {
                        Variable lacking = model.nonNegative("short");
                        model.require(
                                "need",
                                lacking.plus(model.variable("own", 0, 10)).atLeast(1));
                        model.cost(lacking.times(penalty));
                    }
                });

        var solution =
                Dro.minimize(problem).over(List.of(1, 2, 3, 4)).solve(by(method).gap(1e-6));

        // Each of 10,000 units earns 1 and costs 0.5.
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(-5000, within(0.01));
        assertThat(solution.lowerBound()).isLessThanOrEqualTo(-5000 + 1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"GLOP", "CLP", "SCIP", "HIGHS"})
    void aTinyEarningOnAHugeAmountCountsOnEverySolver(Solver solver) {
        var problem = LinearProblem.minimize(model -> {
            Variable sold = model.nonNegative("sold");
            Variable bought = model.nonNegative("bought");
            model.require("room", sold.plus(bought).atMost(1e12));
            model.require("need", bought.atLeast(1));
            model.cost(bought.times(1e9).minus(sold.times(1e-9)).minus(1e9));
            return sold;
        });

        var solution = problem.solve(SolveOptions.defaults().solver(solver));

        assertThat(solution.cost()).isCloseTo(-1000, within(1e-3));
    }

    @Test
    void aRowInTinyNumbersIsMet() {
        var problem = LinearProblem.minimize(model -> {
            Variable stock = Samples.stockAtOne(model);
            model.require(
                    "enough",
                    stock.plus(model.variable("spare", 0, 10)).times(1e-10).atLeast(5e-9));
            return stock;
        });

        assertThat(problem.solve().cost()).isCloseTo(40, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource(names = {"SHARED_RECOURSE", "DECOMPOSED"})
    void numbersBeyondEverySolverAreAFailureThatNamesTheRow(Method method) {
        var problem = Samples.stockWith((model, stock, demand) -> model.require(
                "absurd",
                model.nonNegative("a").times(1e200).plus(model.nonNegative("b")).atLeast(1)));

        var solution = Dro.minimize(problem).over(Samples.DEMANDS).solve(by(method));

        assertThat(solution.status()).isEqualTo(Status.NUMERICAL_FAILURE);
        assertThat(solution.failure().orElseThrow().message()).containsPattern("row \"(\\d+\\.)?absurd\"");
    }

    private static Dro<Variable, Integer, Integer> overTwoLines(double limit) {
        var problem = TwoStageProblem.firstStage(model -> {
                    Variable size = model.variable("size", 0, 1000);
                    model.cost(size);
                    return size;
                })
                .<Integer>recourse((model, size, scenario) -> {
                    Variable generated = model.nonNegative("generated");
                    Expression sent =
                            model.variable("line 1", -limit, limit).plus(model.variable("line 2", -limit, limit));
                    model.require("capacity", generated.atMost(size));
                    model.require("sent", generated.equalTo(sent));
                    model.require("demand", sent.equalTo(50));
                    model.cost(generated);
                });
        return Dro.minimize(problem).over(List.of(1, 2, 3, 4));
    }

    private static SolveOptions by(Method method) {
        return SolveOptions.defaults().method(method);
    }
}
