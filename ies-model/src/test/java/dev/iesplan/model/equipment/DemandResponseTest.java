package dev.iesplan.model.equipment;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.Plan;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Window;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandResponseTest {
    private static Demand.Builder load(double... power) {
        return Demand.named("load").carrier(HEAT).power(Series.profile(power));
    }

    private static double[] served(Plan plan) {
        return plan.dispatch(0).input("load", HEAT);
    }

    @Test
    void shiftsNetToZero() {
        Plan plan = solve(
                hours(3),
                load(10, 10, 10)
                        .shifting(Shifting.builder().share(0.2).price(0).build())
                        .build(),
                market(HEAT, 1, 1, 9));

        assertCost(plan, 94);
        assertThat(Arrays.stream(served(plan)).sum()).isCloseTo(30, EXACT);
    }

    @Test
    void shiftStaysInItsWindowAndPaysOnce() {
        var shift = Shifting.builder()
                .share(0.5)
                .price(1)
                .window(Window.hours(1, 3))
                .build();

        Plan plan = solve(hours(3), load(10, 10, 10).shifting(shift).build(), market(HEAT, 0, 2, 9));

        assertCost(plan, 15 * 2 + 5 * 9 + 5);
    }

    @Test
    void nothingMovesBetweenTheDaysOfALongScenario() {
        var shift = Shifting.builder().share(0.5).price(0).build();

        assertCost(solve(steps(4, 720), load(1, 1, 1, 1).shifting(shift).build(), market(HEAT, 1, 1, 9, 9)), 12 * 20);
    }

    @ParameterizedTest
    @CsvSource({"1, 4", "2, 3", "0, 5"})
    void shiftsCannotBeChainedPastTheirDelay(int delay, double cost) {
        var shift = Shifting.builder()
                .limit(1)
                .price(0)
                .maxDelay(Duration.ofHours(delay))
                .build();

        assertCost(solve(hours(5), load(0, 0, 0, 0, 1).shifting(shift).build(), market(HEAT, 1, 2, 3, 4, 5)), cost);
        assertCost(solve(hours(5), load(1, 0, 0, 0, 0).shifting(shift).build(), market(HEAT, 5, 4, 3, 2, 1)), cost);
    }

    @Test
    void stepsWithDemandOfTheirOwnDoNotRelayAShift() {
        var shift = Shifting.builder()
                .share(1)
                .price(0)
                .maxDelay(Duration.ofHours(1))
                .build();

        assertCost(solve(hours(3), load(1, 1, 1).shifting(shift).build(), market(HEAT, 1, 5, 9)), 15 - 4);
    }

    @Test
    void limitOverTwoStepsHalvesASustainedShift() {
        var shift = Shifting.builder().limit(4).price(0).limitOverTwoSteps().build();

        assertCost(
                solve(hours(4), load(10, 10, 10, 10).shifting(shift).build(), market(HEAT, 1, 1, 9, 9)), 200 - 4 * 8);
    }

    @Test
    void lostLoadAndResponseTogetherDoNotTurnADemandIntoASupply() {
        Unit load = load(10).lostLoadPrice(1)
                .curtailment(Curtailment.builder().share(0.5).price(0).build())
                .build();

        Plan plan = solve(hours(1), load, buying(HEAT, 9).exportPrice(8).build());

        assertCost(plan, 5);
        assertThat(served(plan)[0]).isCloseTo(0, EXACT);
    }

    @Test
    void eventThatFitsNoStepIsWarnedOf() {
        var cuts = Curtailment.builder()
                .share(1)
                .price(0)
                .maxDuration(Duration.ofMinutes(30))
                .build();

        Plan plan = solve(hours(2), load(1, 1).curtailment(cuts).build(), market(HEAT, 1));

        assertCost(plan, 2);
        assertThat(plan.warnings()).singleElement().asString().contains("no curtailment event fits");
    }

    @Property(tries = 40, seed = "12")
    void curtailmentSavesWhatTheBestOfAllEventPatternsDoes(@ForAll long seed) {
        var random = new Random(seed);
        double[] prices = random.ints(10, 0, 9).asDoubleStream().toArray();
        int events = random.nextInt(4);
        int shortest = 1 + random.nextInt(3);
        int longest = shortest + random.nextInt(8);
        var cuts = Curtailment.builder()
                .share(0.5)
                .price(3)
                .window(Window.hours(1, 9))
                .maxEvents(events)
                .minDuration(Duration.ofHours(shortest))
                .maxDuration(Duration.ofHours(longest))
                .build();
        Unit load =
                Demand.named("load").carrier(HEAT).power(2).curtailment(cuts).build();

        double best = 0;
        for (int pattern = 0; pattern < 1 << 8; pattern++) {
            List<String> runs = Stream.of(Integer.toBinaryString(pattern).split("0+"))
                    .filter(run -> !run.isEmpty())
                    .toList();
            if (runs.size() <= events
                    && runs.stream().allMatch(run -> run.length() >= shortest && run.length() <= longest)) {
                int cut = pattern;
                best = Math.max(
                        best,
                        IntStream.range(0, 8)
                                .mapToDouble(i -> ((cut >> i) & 1) * Math.max(0, prices[i + 1] - 3))
                                .sum());
            }
        }

        assertCost(
                solve(hours(10), load, market(HEAT, prices)),
                2 * Arrays.stream(prices).sum() - best);
    }
}
