package dev.iesplan.carbon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CarbonAccountTest {
    record Day(Row demand, Expression carbonCost) {}

    /** The steps trade 5000 and −5000 kg, which cost 1500 and −1550 apart. */
    @ParameterizedTest
    @CsvSource({"PER_SCENARIO, 0", "PER_STEP, -50"})
    void stepsAreNettedOnlyWithinASettlementPeriod(Settlement settlement, double cost) {
        CarbonPrice price = CarbonPriceTest.LADDER.settled(settlement);
        var problem = LinearProblem.minimize(model -> {
            var account = CarbonAccount.over(2);
            Variable fuel = model.variable("fuel", 0, 1e5);
            account.emit(0, fuel);
            account.emit(0, Expression.constant(-1000));
            account.grantQuota(1, fuel.minus(1000));
            model.cost(account.settle(model, price));
            model.require("fuel", fuel.equalTo(6000));
            return account;
        });

        var solution = problem.solve();

        assertThat(solution.cost()).isCloseTo(cost, within(1e-6));
        assertThat(price.settle(new double[] {5000, -5000})).isCloseTo(cost, within(1e-9));
        assertThat(solution.value(problem.decisions().emissions())).isCloseTo(5000, within(1e-6));
        assertThat(solution.value(problem.decisions().traded(1))).isCloseTo(-5000, within(1e-6));
    }

    @ParameterizedTest
    @EnumSource
    void everyScenarioReportsItsLadderCostAndItsTiersPriceAtTheMargin(Method method) {
        var problem = TwoStageProblem.firstStage(model -> {
                    Variable size = model.variable("size", 0, 1e5);
                    model.cost(size);
                    return size;
                })
                .<Double, Day>recourseReturning((model, size, demand) -> {
                    Variable output = model.nonNegative("output");
                    model.require("size", output.atMost(size));
                    Row row = model.require("demand", output.atLeast(demand));
                    var account = CarbonAccount.over(1);
                    account.emit(0, output);
                    account.grantQuota(0, Expression.constant(6000));
                    Expression cost = account.settle(model, CarbonPriceTest.LADDER);
                    model.cost(cost);
                    return new Day(row, cost);
                });

        var solution = Dro.minimize(problem)
                .over(List.of(1000.0, 5500.0, 11_000.0, 18_000.0))
                .solve(SolveOptions.defaults().method(method).gap(1e-7));

        double[] costs = solution.outcomes().stream()
                .mapToDouble(outcome -> outcome.value(outcome.decisions().carbonCost()))
                .toArray();
        var third = solution.outcomes().get(2);
        assertThat(costs).containsExactly(new double[] {-1550, -143.75, 1500, 4750}, within(1e-2));
        assertThat(solution.cost()).isCloseTo(18_000 + 4556.25 / 4, within(1e-2));
        assertThat(third.marginalCost(third.decisions().demand())).isCloseTo(0.375, within(1e-9));
    }

    @Test
    void entryAfterSettlementOrOutsideTheStepsIsRefused() {
        var account = CarbonAccount.over(2);
        assertThatThrownBy(() -> account.emit(2, Expression.ZERO)).hasMessageContaining("the step is 2");

        LinearProblem.minimize(model -> account.settle(model, CarbonPrice.none()));

        assertThatThrownBy(() -> account.emit(0, Expression.ZERO)).hasMessageContaining("already settled");
    }
}
