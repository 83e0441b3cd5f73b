package dev.iesplan.model.unit;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Vent;
import dev.iesplan.model.history.Series;
import java.time.Duration;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OperatingLimitsTest {
    private static Converter.Builder unit(Capacity capacity) {
        return Converter.named("unit").output(HEAT, 1).om(1).capacity(capacity);
    }

    private static double[] output(Plan plan) {
        return plan.dispatch(0).output("unit", HEAT);
    }

    @Test
    void rampIsPerHourNotPerStep() {
        Unit unit = unit(Capacity.existing(100)).ramp(0.1).build();

        Plan plan = solve(steps(4, 120), demand(HEAT, 0, 50, 50, 50), market(HEAT, 100), unit);

        assertThat(output(plan)).containsExactly(new double[] {0, 20, 40, 50}, EXACT);
    }

    @Test
    void rampLimitsTheWayDownAndIsAShareOfTheChosenSize() {
        Plan plan = solve(
                steps(2, 30),
                demand(HEAT, 30, 10),
                unit(sized(500, 1)).ramp(0.5).build());

        assertCost(plan, 80 + 20);
    }

    @Test
    void slowUnitStartsAndStopsAtItsMinimumLoad() {
        Unit unit = unit(Capacity.existing(100))
                .minLoad(0.5)
                .ramp(0.1)
                .initially(InitialState.OFF)
                .build();

        Plan plan = solve(hours(4), demand(HEAT, 100, 100, 100, 0), market(HEAT, 100), unit);

        assertThat(output(plan)).containsExactly(new double[] {50, 60, 50, 0}, EXACT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e9})
    void largeLimitLetsNoMinimumLoadOrStartCostLeak(double most) {
        Unit unit = unit(sized(most, 0.5)).minLoad(0.5).startCost(7).build();

        assertCost(solve(hours(2), demand(HEAT, 5, 50), market(HEAT, 10), unit), 125 + 7);
    }

    @Test
    void modulesSwitchOneByOne() {
        Unit unit =
                unit(sized(100, 1).inModulesOf(10)).minLoad(0.8).startCost(2).build();

        Plan plan = solve(hours(3), demand(HEAT, 9, 28, 17), unit);

        assertCost(plan, 30 + 54 + 2 * 2);
        assertThat(plan.dispatch(0).reading(unit, "online")).containsExactly(new double[] {10, 30, 20}, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"4, 60", "8, 30"})
    void minimumUpTimeIsATimeNotANumberOfSteps(int count, int minutes) {
        Unit unit = unit(Capacity.existing(10))
                .minLoad(1)
                .minUpTime(Duration.ofHours(3))
                .build();
        double[] firstHour =
                IntStream.range(0, 24).mapToDouble(hour -> hour == 0 ? 10 : 0).toArray();
        Unit load = Demand.named("load")
                .carrier(HEAT)
                .power(Series.daily(firstHour))
                .build();

        assertCost(solve(steps(count, minutes), load, unit, Vent.of(HEAT)), 30);
    }

    @Test
    void startCostWithoutAMinimumLoadIsRefused() {
        assertThat(problemsOf(() -> unit(Capacity.existing(1)).startCost(5).build()))
                .singleElement()
                .asString()
                .contains("no minLoad");
    }

    @Property(tries = 60, seed = "4")
    void switchingCostsWhatTheBestOfAllSchedulesDoes(@ForAll long seed, @ForAll InitialState initially) {
        var random = new Random(seed);
        double[] load = random.ints(7, 0, 11).asDoubleStream().toArray();
        int up = 1 + random.nextInt(4);
        int down = 1 + random.nextInt(4);
        int startCost = random.nextInt(6);
        Unit unit = unit(Capacity.existing(10))
                .minLoad(0.8)
                .startCost(startCost)
                .minUpTime(Duration.ofHours(up))
                .minDownTime(Duration.ofHours(down))
                .initially(initially)
                .build();

        double best = Double.POSITIVE_INFINITY;
        for (int schedule = 0; schedule < 1 << load.length; schedule++) {
            double cost = 0;
            for (int t = 0; t < load.length; t++) {
                boolean on = isOn(schedule, t);
                boolean before = (t == 0 && initially != InitialState.CYCLIC)
                        ? initially == InitialState.ON
                        : isOn(schedule, (t + 6) % 7);
                cost += on ? Math.max(8, load[t]) + (before ? 0 : startCost) : 2 * load[t];
                for (int later = t + 1; on != before && later < t + (on ? up : down); later++) {
                    if ((later < 7 || initially == InitialState.CYCLIC) && isOn(schedule, later % 7) != on) {
                        cost = Double.POSITIVE_INFINITY;
                    }
                }
            }
            best = Math.min(best, cost);
        }

        assertCost(solve(hours(7), demand(HEAT, load), market(HEAT, 2), Vent.of(HEAT), unit), best);
    }

    private static boolean isOn(int schedule, int step) {
        return ((schedule >> step) & 1) == 1;
    }
}
