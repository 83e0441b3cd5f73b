package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.history;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What holds within an outage: its clock, the state that it starts from, and what does not count. All by hand. */
class OutageOperationTest {
    private static final Unit GRID = grid("grid", 0).build();
    private static final Unit LOAD = demand(ELECTRICITY, 10);

    /** A lossless tank that must give a steady 10 kW, written as 1.1.0 had stores of one's own written. */
    private record Tank(String name) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return operation -> {
                Scenario day = operation.scenario();
                double[] need = operation.values(Series.constant(10));
                Flow filling = operation.flow("filling");
                Flow level = operation.flow("level", 100);
                Flow gain = filling.minus(Flow.of(day, need))
                        .plus(operation.unserved(ELECTRICITY, need))
                        .times(day.stepHours());
                operation.requireEachStep(
                        "energy", t -> level.at(t).equalTo(level.before(t).plus(gain.at(t))));
                operation.input(ELECTRICITY, filling);
                operation.level(ELECTRICITY, level);
            };
        }
    }

    /** A lossless battery, written the same way, whose size costs 1 a kWh. */
    private record OwnBattery(String name) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            Size size = sizing.capacity(sized(1000, 1), "kWh");
            return operation -> {
                Flow charge = operation.flow("charge");
                Flow discharge = operation.flow("discharge");
                Flow level = operation.flow("level", size);
                Flow gain = charge.minus(discharge).times(operation.scenario().stepHours());
                operation.requireEachStep(
                        "energy", t -> level.at(t).equalTo(level.before(t).plus(gain.at(t))));
                operation.input(ELECTRICITY, charge);
                operation.output(ELECTRICITY, discharge);
                operation.level(ELECTRICITY, level);
            };
        }
    }

    /** A supply whose whole size must be taken in every step, at 1 a kW. */
    private record MustTake(String name) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            Size size = sizing.capacity(sized(100, 1), "kW");
            return operation -> {
                Flow supply = operation.flow("supply");
                operation.requireEachStep("taken", t -> supply.at(t).equalTo(size.total()));
                operation.output(ELECTRICITY, supply);
            };
        }
    }

    private static ScenarioSet days(int stepHours) {
        return History.builder()
                .start(LocalDate.of(2021, 3, 1))
                .step(Duration.ofHours(stepHours))
                .series("unused", new double[48 / stepHours])
                .build()
                .days();
    }

    private static Outage.Builder blackout(int hours, double storeLevel, Unit served) {
        return Outage.named("blackout")
                .lasting(Duration.ofHours(hours))
                .without(GRID)
                .serving(1, served)
                .storeLevel(storeLevel);
    }

    private static Plan through(Outage.Builder outage, ScenarioSet scenarios, EnergySystem.Builder site) {
        Plan plan = site.build()
                .plan(scenarios)
                .ridingThrough(outage.build())
                .gap(1e-9)
                .solve();
        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        return plan;
    }

    private static Converter.Builder generator() {
        return Converter.named("generator").output(ELECTRICITY, 1).capacity(sized(1000, 1));
    }

    @ParameterizedTest
    @CsvSource({"24, false", "24, true", "12, false", "36, false"})
    void aProfileKeepsItsPlaceInTheDay(int hours, boolean byTheClock) {
        Unit load = Demand.named("load")
                .carrier(ELECTRICITY)
                .power(byTheClock ? Series.daily(0, 10) : Series.profile(0, 10))
                .build();
        Unit pv = Pv.named("pv")
                .availability(Series.daily(1, 0))
                .capacity(Capacity.existing(10))
                .build();

        Plan plan = through(
                blackout(hours, 1, load).startingAt(LocalTime.NOON),
                days(12),
                site(GRID, load, pv, store(sized(1000, 1)).build()));

        // The first afternoon comes before any sun.
        assertThat(plan.capacity("store")).isCloseTo(120, EXACT);
    }

    @Test
    void aProfileOverSeveralDaysKeepsItsPlaceInThePeriod() {
        Unit load = demand(ELECTRICITY, 1, 2, 7);

        Plan plan = through(
                blackout(24, 1, load),
                history("2021-03-01", 6, date -> 0).periodsOf(3),
                site(GRID, load, generator().build()));

        assertThat(plan.capacity("generator")).isCloseTo(7, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"4, 0.5, 0", "8, 0.5, 3.75", "8, 0, 10"})
    void aUnitOfOnesOwnServesItsNeedFromItsStore(int hours, double storeLevel, double backup) {
        var tank = new Tank("tank");

        Plan plan = through(
                blackout(hours, storeLevel, tank),
                days(4),
                site(GRID, tank, generator().build()));

        assertThat(plan.capacity("generator")).isCloseTo(backup, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 80", "1, 40"})
    void aStoreOfOnesOwnStartsAtTheStoreLevel(double storeLevel, double size) {
        Plan plan = through(blackout(4, storeLevel, LOAD), days(4), site(GRID, LOAD, new OwnBattery("battery")));

        assertThat(plan.capacity("battery")).isCloseTo(size, EXACT);
    }

    @Test
    @SuppressWarnings("deprecation")
    void noTariffEndsWhatAnOutageMayBuy() {
        PiecewiseLinear upTo6000 =
                PiecewiseLinear.builder().point(0, 0).point(6000, 600).build();
        Unit load = demand(ELECTRICITY, 100);
        Unit generator = generator().input(GAS, 2).build();

        // The outage burns 9,600 kWh, which emit as many kg.
        for (EnergySystem.Builder gas : List.of(
                site(buying(GAS, 0).tiers(upTo6000).build()),
                site(buying(GAS, 0).tiers(upTo6000, MONTH).build()),
                site(market(GAS, 0)).fuel(GAS, 1).carbon(CarbonPrice.of(upTo6000)))) {
            assertThat(through(blackout(48, 1, load), days(24), gas.add(GRID, load, generator))
                            .cost())
                    .isCloseTo(100, EXACT);
        }
    }

    @Test
    void theRowsOfAUnitThatIsOutDoNotHold() {
        var supply = new MustTake("supply");

        Plan plan = through(
                blackout(4, 1, LOAD).without(supply),
                days(4),
                site(GRID, LOAD, supply, generator().om(1).build())
                        .replace(grid("grid", 1).build()));

        assertThat(plan.capacity(supply)).isCloseTo(10, EXACT);
        assertThat(plan.capacity("generator")).isCloseTo(10, EXACT);
    }

    @Test
    void aStoreThatIsOutNeedNotMakeUpItsLoss() {
        Unit store = store(Capacity.existing(100)).minLevel(0.5).loss(0.1).build();

        Plan plan = through(
                blackout(4, 0, LOAD).without(store),
                days(4),
                site(GRID, LOAD, store, generator().build()));

        assertThat(plan.cost()).isCloseTo(10, EXACT);
    }

    // It would have to start again one step after it stopped, or to run for one step only, if the outage were a cycle.
    @ParameterizedTest
    @CsvSource({"10, 10, 0, 16, 0", "0, 0, 10, 0, 16"})
    void noUpOrDownTimeWrapsAround(double first, double second, double third, int downHours, int upHours) {
        Unit load = Demand.named("load")
                .carrier(ELECTRICITY)
                .power(Series.daily(first, second, third))
                .build();
        Unit generator = generator()
                .minLoad(1)
                .minDownTime(Duration.ofHours(downHours))
                .minUpTime(Duration.ofHours(upHours))
                .build();

        assertThat(through(blackout(24, 1, load), days(8), site(GRID, load, generator))
                        .cost())
                .isCloseTo(10, EXACT);
    }

    @Test
    void aRuleHoldsOnTheTrueClock() {
        Unit generator = generator().capacity(Capacity.existing(10)).build();
        List<Function<Operation, double[]>> afternoons = List.of(
                operation -> operation.values(Series.profile(0, 1)),
                operation -> operation.values(Series.daily(0, 1)),
                operation -> IntStream.range(0, operation.scenario().steps())
                        .mapToDouble(t -> operation.scenario().timeOf(t).getHour() >= 12 ? 1 : 0)
                        .toArray());

        for (Function<Operation, double[]> quiet : afternoons) {
            EnergySystem.Builder site = site(
                            GRID, LOAD, generator, store(sized(1000, 1)).build())
                    .operatingRule(
                            "quiet",
                            rule -> rule.require(
                                    "afternoons",
                                    rule.flowsOf(generator)
                                            .output(ELECTRICITY)
                                            .times(quiet.apply(rule))
                                            .total()
                                            .atMost(0)));

            assertThat(through(blackout(12, 1, LOAD).startingAt(LocalTime.NOON), days(12), site)
                            .cost())
                    .isCloseTo(120, EXACT);
            assertThat(through(blackout(12, 1, LOAD), days(12), site).cost()).isCloseTo(0, EXACT);
        }
    }
}
