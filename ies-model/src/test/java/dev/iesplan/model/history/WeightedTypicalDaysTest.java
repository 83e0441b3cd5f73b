package dev.iesplan.model.history;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.load;
import static dev.iesplan.model.Sites.site;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.EnergySystem;
import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WeightedTypicalDaysTest {
    /** Days of 0, 10 and 30 kWh, of which the last is rare. */
    private static final ScenarioSet DAYS = ScenarioSet.weighted(
            DoubleStream.of(0, 10, 30)
                    .mapToObj(load -> Scenario.named("day of " + load)
                            .step(Duration.ofHours(1))
                            .series("load", load)
                            .build())
                    .toList(),
            0.49,
            0.49,
            0.02);

    @Test
    void aRareDayGetsNoCentreOfItsOwn() {
        double[] centres = DAYS.typical(2).list().stream()
                .mapToDouble(day -> day.series("load")[0])
                .sorted()
                .toArray();

        assertThat(centres).containsExactly(new double[] {0, (0.49 * 10 + 0.02 * 30) / 0.51}, EXACT);
    }

    @Test
    void norAGroup() {
        ScenarioSet grouped = DAYS.groupedInto(2);

        assertThat(grouped.groupOf(2)).isEqualTo(grouped.groupOf(1)).isNotEqualTo(grouped.groupOf(0));
    }

    @Test
    void radiiFromConfidenceLevelsWarnThatWeightsAreNoObservations() {
        EnergySystem site = site(load(), grid("grid", 1).build()).build();

        assertThat(site.plan(DAYS.groupedInto(2)).confidence(0.5, 0.99).solve().warnings())
                .anyMatch(warning -> warning.contains("observ"));
        assertThat(site.plan(DAYS.groupedInto(2)).radii(0.1, 0.1).solve().warnings())
                .isEmpty();
        assertThat(site.plan(ScenarioSet.of(DAYS.list()).groupedInto(2)).solve().warnings())
                .isEmpty();
    }

    // Counted alike, the loads of 0 and 10 would lie together. Weighed, that costs 24 against the other split's 5.3.
    @Test
    void weightsCountAmongThousandsOfDaysToo() {
        List<Scenario> many = IntStream.range(0, 6000)
                .mapToObj(day -> Scenario.named("day " + day)
                        .step(Duration.ofHours(1))
                        .series("load", new double[] {0, 10, 22}[day % 3])
                        .build())
                .toList();
        double[] weights = IntStream.range(0, 6000)
                .mapToDouble(day -> (day % 3 == 2 ? 0.04 : 0.48) / 2000)
                .toArray();

        ScenarioSet grouped = ScenarioSet.weighted(many, weights).groupedInto(2);

        assertThat(grouped.groupOf(2)).isEqualTo(grouped.groupOf(1)).isNotEqualTo(grouped.groupOf(0));
    }
}
