package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.io.read.HistoryFiles;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
class CampusDeviationsTest {
    /** On these days heat needs every source and the store, so the first rules ask for a larger plant than the master's. */
    @Test
    void daysAtTheParksLimitsAreProvenToo() {
        ScenarioSet days = HistoryFiles.read(Fixtures.campus()).history().days().select(327, 328, 360);
        Deviation heat = Deviation.of("heat").byShare(0, 0.2).budget(6).build();

        Plan plan = ReferencePark.of(Fixtures.parameters("curtail.share=0 carbon.reward=0"))
                .system()
                .plan(days)
                .servingDeviations(heat)
                .options(SolveOptions.defaults().gap(0.01).iterationLimit(12))
                .solve();

        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        List<Scenario> sixInARow = days.list().stream()
                .flatMap(day -> IntStream.rangeClosed(0, 18).mapToObj(first -> {
                    var raised = Scenario.named(day + " from " + first).step(day.step());
                    day.seriesNames()
                            .forEach(name -> raised.series(
                                    name,
                                    IntStream.range(0, 24)
                                            .mapToDouble(t -> day.series(name)[t]
                                                    * (name.equals("heat") && t >= first && t < first + 6 ? 1.2 : 1))
                                            .toArray()));
                    return raised.build();
                }))
                .toList();
        assertThat(plan.evaluate(ScenarioSet.of(sixInARow)).failed()).isEmpty();
    }
}
