package dev.iesplan.model.history;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.steps;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final LocalDate START = LocalDate.of(2024, 2, 28);

    private static History.Builder halfDays(double... load) {
        return History.builder().start(START).step(Duration.ofHours(12)).series("load", load);
    }

    @Test
    void omittedDayIsSkippedWhateverItHolds() {
        History history = halfDays(1, 2, Double.NaN, 4, 5, 6)
                .omitting(Set.of(START.plusDays(1)))
                .build();

        assertThat(history.series("load")).containsExactly(1, 2, 5, 6);
        assertThat(history.days().list()).extracting(Scenario::name).containsExactly("2024-02-28", "2024-03-01");
        assertThat(history.days().get(1).series("load")).containsExactly(5, 6);
    }

    @Test
    void gapAndWrongLengthAreNamed() {
        assertThat(problemsOf(halfDays(1, 2, 3, Double.NaN)::build))
                .singleElement()
                .asString()
                .contains("NaN at 2024-02-29T12:00");
        assertThat(problemsOf(halfDays(1, 2, 3, 4).series("pv", 1, 2)::build))
                .singleElement()
                .asString()
                .contains("\"pv\" is 2");
        assertThat(problemsOf(halfDays(1, 2).step(Duration.ofHours(7))::build))
                .singleElement()
                .asString()
                .contains("divide a day");
    }

    @Test
    void periodsNeverSpanAnOmittedDay() {
        History history = halfDays(IntStream.range(0, 12).asDoubleStream().toArray())
                .omitting(Set.of(START.plusDays(1)))
                .build();

        assertThat(history.periodsOf(2).list())
                .extracting(period -> period.series("load")[0])
                .containsExactly(4.0, 8.0);
    }

    @Test
    void typicalDaysAreTheMeansOfTheirClusters() {
        ScenarioSet days = halfDays(0, 1, 100, 50, 0, 3, 0, 2).build().days();

        ScenarioSet typical = days.typical(2);

        assertThat(typical.probabilities()).containsExactly(0.75, 0.25);
        assertThat(typical.get(0).series("load")).containsExactly(new double[] {0, 2}, EXACT);
        assertThat(typical.observed()).isSameAs(days);
        assertThat(days.mean().get(0).series("load")).containsExactly(new double[] {25, 14}, EXACT);
        assertThat(IntStream.range(0, 4).map(days.groupedInto(2)::groupOf)).containsExactly(0, 1, 0, 0);
    }

    @Test
    void subsetsAreUngroupedAndSumToOne() {
        ScenarioSet days =
                ScenarioSet.weighted(halfDays(1, 1, 2, 2, 3, 3).build().days().list(), 0.5, 0.125, 0.375);

        ScenarioSet later =
                days.groupedBy(day -> day.date().orElseThrow().getMonth()).range(1, 3);

        assertThat(later.kind()).isEqualTo(ScenarioSet.Kind.EACH);
        assertThat(later.probabilities()).containsExactly(0.25, 0.75);
        assertThat(problemsOf(() -> days.filter(day -> false)))
                .singleElement()
                .asString()
                .contains("at least 1");
    }

    @Test
    void scenariosOfDifferentLengthsAreWeighedButNotClustered() {
        ScenarioSet set = ScenarioSet.of(hours(24).get(0), hours(168).get(0));

        assertThat(set.meanHours()).isEqualTo(96);
        assertThat(problemsOf(() -> set.groupedInto(2)))
                .singleElement()
                .asString()
                .contains("for 168 hours");
    }

    @Test
    void dailyProfileFollowsTheClockAtAnyStep() {
        Series tariff = Series.daily(1, 2, 3, 4);
        var fromEvening = Scenario.named("night")
                .step(Duration.ofHours(4))
                .steps(3)
                .startTime(LocalTime.of(20, 0))
                .build();

        assertThat(tariff.in(fromEvening)).containsExactly(4, 1, 1.5);
        assertThat(tariff.in(steps(2, 1440).get(0))).containsExactly(2.5, 2.5);
    }

    @Test
    void windowHoldsOnlyWholeStepsAndMayCrossMidnight() {
        Scenario day = steps(12, 120).get(0);

        assertThat(IntStream.range(0, 12).filter(t -> Window.hours(9, 15).contains(day, t)))
                .containsExactly(5, 6);
        assertThat(IntStream.range(0, 12).filter(t -> Window.hours(22, 4).contains(day, t)))
                .containsExactly(0, 1, 11);
        assertThat(Window.hours(0, 24)).isEqualTo(Window.ALL_DAY);
    }
}
