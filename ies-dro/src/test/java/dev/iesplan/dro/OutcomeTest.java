package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutcomeTest {
    private record Supply(Variable made, Variable bought, Row demand, Row size) {}

    /** A plant of up to 50 at 1 a unit makes at 2; up to 10 more are bought at 5. */
    private final TwoStageProblem<Variable, Double, Supply> problem = TwoStageProblem.firstStage(model -> {
                Variable size = model.variable("size", 0, 50);
                model.cost(size);
                return size;
            })
            .recourseReturning((model, size, demand) -> {
                Variable made = model.nonNegative("made");
                Variable bought = model.variable("bought", 0, 10);
                model.cost(made.times(2).plus(bought.times(5)));
                return new Supply(
                        made,
                        bought,
                        model.require("demand", made.plus(bought).equalTo(demand)),
                        model.require("size", made.times(4).atMost(size.times(4))));
            });

    private final Dro<Variable, Double, Supply> threeDays =
            Dro.minimize(problem).over(List.of(15.0, 25.0, 35.0));

    @ParameterizedTest
    @EnumSource(Method.class)
    void aScenarioWithoutWeightIsStillOperatedAtItsLeastCost(Method method) {
        var solution = threeDays
                .within(Ambiguity.robust())
                .solve(SolveOptions.defaults().method(method));
        Outcome<Supply> mild = solution.outcomes().get(0);

        assertThat(solution.worstCase()).containsExactly(0, 0, 1);
        assertThat(mild.cost()).isCloseTo(30, within(1e-9));
        assertThat(mild.value(mild.decisions().made())).isCloseTo(15, within(1e-9));
        assertThat(mild.value(problem.decisions())).isCloseTo(35, within(1e-3));
        assertThat(mild.variables()).extracting(Variable::name).containsExactly("made", "bought");
    }

    @Test
    void aFixedDesignIsEvaluatedScenarioByScenario() {
        List<Outcome<Supply>> outcomes = threeDays.evaluate(Map.of(problem.decisions(), 20.0));

        assertThat(outcomes)
                .extracting(Outcome::status)
                .containsExactly(Status.OPTIMAL, Status.OPTIMAL, Status.INFEASIBLE);
        assertThat(outcomes.get(1).cost()).isCloseTo(2 * 20 + 5 * 5, within(1e-9));
        assertThatThrownBy(outcomes.get(2)::cost).isInstanceOf(NoSolutionException.class);
    }

    @Test
    void marginalCostsArePerUnitOfTheRowAsItWasWritten() {
        List<Outcome<Supply>> outcomes = threeDays.evaluate(Map.of(problem.decisions(), 20.0));
        Outcome<Supply> slack = outcomes.get(0);
        Outcome<Supply> tight = outcomes.get(1);

        assertThat(slack.marginalCost(slack.decisions().demand())).isCloseTo(2, within(1e-9));
        assertThat(slack.marginalCost(slack.decisions().size())).isZero();
        assertThat(tight.marginalCost(tight.decisions().demand())).isCloseTo(5, within(1e-9));
        assertThat(tight.marginalCost(tight.decisions().size())).isCloseTo(-3.0 / 4, within(1e-9));
    }

    @Test
    void aVariableOfAnotherScenarioIsRefused() {
        List<Outcome<Supply>> outcomes = threeDays.solve().outcomes();

        assertThatThrownBy(
                        () -> outcomes.get(0).value(outcomes.get(1).decisions().made()))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aDesignThatIsIncompleteOrOutOfBoundsIsRefused() {
        assertThatThrownBy(() -> threeDays.evaluate(Map.of())).hasMessageContaining("\"size\" has no value");
        assertThatThrownBy(() -> threeDays.evaluate(Map.of(problem.decisions(), 60.0)))
                .hasMessage("Design: \"size\" is 60, but must be in [0, 50].");
    }

    @Test
    void theLastMasterSolvedByItselfGivesTheLowerBound() {
        var solution = threeDays.solve(SolveOptions.defaults().method(Method.DECOMPOSED));

        var master = LinearProblem.minimize(model -> {
            solution.writeMaster(model);
            return model;
        });

        // Size 25, and 10 bought on the third day: 25 + (30 + 50 + 100) / 3.
        assertThat(master.solve().cost()).isCloseTo(85, within(1e-4));
    }
}
