package dev.iesplan.model.unit;

import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.EfficiencyBuilder;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A unit in n modules costs what n separate units cost. */
class ModulesTest {
    private static final Capacity SIZED =
            Capacity.upTo(400).inModulesOf(100).costing(0.1).forHorizon();

    @Test
    void aModuleThatIsOffLendsNoRamp() {
        // One module goes from 50 to 60, and a second would make too much. So 30 are bought at 10.
        assertThat(plan(List.of(slow(modules(4))), 1, 50, 90).cost()).isCloseTo(410, within(1e-6));
    }

    @Test
    void soNoneIsBuiltForItsRampAlone() {
        Plan plan = plan(List.of(slow(SIZED)), 1, 50, 90);

        assertThat(plan.capacity("boiler")).isEqualTo(100);
        assertThat(plan.cost()).isCloseTo(420, within(1e-6));
    }

    @Test
    void modulesRunOnDifferentPiecesOfTheirCurve() {
        var boiler = boiler("boiler", modules(2))
                .partLoad(0.2, 0.8)
                .partLoad(0.6, 0.8)
                .build();

        Plan plan = plan(List.of(boiler), 1, 120);

        // 100 at an efficiency of 1, and 20 at 0.8.
        assertThat(plan.cost()).isCloseTo(125, within(1e-6));
        assertThat(plan.lowerBound()).isLessThanOrEqualTo(125 + 1e-6);
    }

    @Test
    void modulesDoNotTakeTurnsAcrossTheEndOfACycle() {
        var boiler = boiler("boiler", modules(2))
                .minLoad(0.9)
                .minUpTime(Duration.ofDays(2))
                .build();

        // Neither can switch within a day. One runs for 24 h, and 600 kWh are bought at 10.
        assertThat(plan(List.of(boiler), 6, 200, 100, 100, 100).cost()).isCloseTo(8400, within(1e-6));
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(random -> (long) random.nextInt(1_000_000));
    }

    @Property(seed = "6", tries = 100, shrinking = ShrinkingMode.OFF)
    void modulesCostWhatSeparateUnitsDo(@ForAll("seeds") long seed) {
        var random = new SplittableRandom(~seed);
        int count = random.nextInt(2, 4);
        int hours = random.nextInt(1, 3);
        double[] load = random.ints(random.nextInt(3, 6), 0, 10 * count + 1)
                .mapToDouble(tens -> 10.0 * tens)
                .toArray();
        double price = random.nextInt(3) == 0 ? random.nextInt(1, 8) : Double.NaN;
        IntToDoubleFunction separate = built -> plan(
                        IntStream.range(0, built)
                                .mapToObj(k -> randomBoiler(seed, "boiler " + k, Capacity.existing(100), load.length))
                                .toList(),
                        hours,
                        load)
                .cost();
        Capacity capacity = Double.isNaN(price)
                ? modules(count)
                : Capacity.upTo(100 * (count - 1))
                        .onTopOf(100)
                        .inModulesOf(100)
                        .costing(price)
                        .forHorizon();
        double expected = Double.isNaN(price)
                ? separate.applyAsDouble(count)
                : IntStream.rangeClosed(1, count)
                        .mapToDouble(built -> separate.applyAsDouble(built) + 100 * price * (built - 1))
                        .min()
                        .orElseThrow();

        Plan plan = plan(List.of(randomBoiler(seed, "boiler", capacity, load.length)), hours, load);

        assertThat(plan.cost()).isCloseTo(expected, within(1e-3));
    }

    private static Converter randomBoiler(long seed, String name, Capacity capacity, int steps) {
        var random = new SplittableRandom(seed);
        EfficiencyBuilder boiler =
                boiler(name, capacity).initially(List.of(InitialState.values()).get(random.nextInt(3)));
        if (random.nextBoolean()) {
            boiler.ramp(random.nextInt(1, 6) / 10.0);
        }
        if (random.nextBoolean()) {
            boiler.partLoad(random.nextInt(3) / 10.0, random.nextInt(5, 11) / 10.0)
                    .partLoad(0.6, random.nextInt(5, 11) / 10.0);
        }
        if (random.nextInt(3) == 0) {
            boiler.availability(Series.profile(random.ints(steps, 6, 11)
                    .mapToDouble(tenths -> tenths / 10.0)
                    .toArray()));
        }
        if (random.nextInt(4) > 0) {
            boiler.minLoad(random.nextInt(1, 7) / 10.0)
                    .startCost(30 * random.nextInt(3))
                    .minUpTime(Duration.ofHours(random.nextBoolean() ? 0 : random.nextInt(8)))
                    .minDownTime(Duration.ofHours(random.nextBoolean() ? 0 : random.nextInt(8)));
        }
        return boiler.build();
    }

    private static Converter slow(Capacity capacity) {
        return boiler("boiler", capacity).minLoad(0.5).ramp(0.1).build();
    }

    private static Capacity modules(int count) {
        return Capacity.existing(100 * count).inModulesOf(100);
    }

    private static EfficiencyBuilder boiler(String name, Capacity capacity) {
        return Boiler.named(name).efficiency(1).capacity(capacity);
    }

    /** Gas costs 1, and other heat 10. */
    private static Plan plan(List<Converter> boilers, int stepHours, double... load) {
        return EnergySystem.builder()
                .add(boilers)
                .add(Market.named("gas").carrier(GAS).price(1).build())
                .add(Market.named("backup").carrier(HEAT).price(10).build())
                .add(Demand.named("load")
                        .carrier(HEAT)
                        .power(Series.profile(load))
                        .build())
                .build()
                .plan(ScenarioSet.of(Scenario.named("day")
                        .step(Duration.ofHours(stepHours))
                        .steps(load.length)
                        .build()))
                .gap(1e-8)
                .solve();
    }
}
