package dev.iesplan.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.examples.park.ReferencePark;
import dev.iesplan.examples.park.SyntheticHistory;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.analysis.Backtest;
import dev.iesplan.model.analysis.BacktestResult;
import dev.iesplan.model.analysis.CrossValidation;
import dev.iesplan.model.analysis.RadiiChoice;
import dev.iesplan.model.analysis.Score;
import dev.iesplan.model.analysis.Split;
import dev.iesplan.model.analysis.Sweep;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** The second half of the page on uncertainty, on the first day of each month of a synthetic year. */
class OutOfSamplePageTest {
    private final EnergySystem park = ReferencePark.allowingSimultaneousStorage(
                    ParkParameters.defaults().with("curtail.share", 0).with("carbon.reward", 0))
            .system();
    private final ScenarioSet days =
            SyntheticHistory.ofDays(365).days().filter(day -> day.name().endsWith("-01"));

    @Test
    void typicalDaysFailRealOnesAndGroupedDaysDoNot() {
        Plan grouped = park.plan(days.groupedInto(3)).confidence(0.5, 0.99).solve();
        Plan each = park.plan(days).radii(0.2, 0.05).solve();
        Plan typical = park.plan(days.typical(3)).solve();
        List<Scenario> missed = typical.check().orElseThrow().failed();

        assertThat(missed).isNotEmpty();
        assertThat(grouped.evaluate(days).failed()).isEmpty();
        assertThat(each.evaluate(days).failed()).isEmpty();
    }

    @Test
    void aPlanForSpringFailsInSummer() {
        Plan plan = park.plan(days.range(0, 4)).solve();
        ScenarioSet unseenDays = days.range(4, 12);

        Evaluation test = plan.evaluate(unseenDays);
        double meanCost = test.cost();
        double tailCost = test.tailCost(0.95); // the mean of the dearest 5 % of days
        int failedDays = test.failed().size();
        double unservedKilowattHours = test.unserved();

        assertThat(tailCost).isGreaterThan(meanCost);
        assertThat(failedDays).isPositive();
        assertThat(unservedKilowattHours).isPositive();
    }

    @Test
    void aBacktestComparesPolicies() {
        BacktestResult result = Backtest.over(Split.random(days, 6, 2, 1)) // train on 6 days, twice, with seed 1
                .policy("deterministic", training -> park.plan(training.mean()))
                .policy("DRO", training -> park.plan(training.groupedInto(3)))
                .run();
        double unservedWithDro = result.mean("DRO", Score::unserved);

        assertThat(unservedWithDro).isLessThan(result.mean("deterministic", Score::unserved));
    }

    @Test
    void crossValidationChoosesRadii() {
        RadiiChoice choice = CrossValidation.over(Split.folds(days, 3), training -> park.plan(training.groupedInto(3)))
                .criterion(score -> score.tailCost(0.9))
                .choose(List.of(new Radii(0, 0), new Radii(0.2, 0.05), new Radii(0.8, 0.2)));
        Radii best = choice.best();
        Plan plan = park.plan(days.groupedInto(3))
                .radii(best.theta1(), best.thetaInf())
                .solve();

        assertThat(plan.radii()).contains(best);
        assertThat(choice.candidates())
                .allSatisfy(other -> assertThat(choice.mean(other, Score::failedCount))
                        .isGreaterThanOrEqualTo(choice.mean(best, Score::failedCount)));
    }

    @Test
    void aSweepGivesTheFrontier() {
        DoubleFunction<EnergySystem> priced =
                price -> park.toBuilder().carbon(CarbonPrice.flat(price)).build();
        Sweep sweep = Sweep.run(price -> priced.apply(price).plan(days), 0, 0.25, 0.5);
        List<Sweep.Point> frontier = sweep.frontier();

        assertThat(frontier).extracting(Sweep.Point::value).containsExactly(0.0, 0.25, 0.5);
    }
}
