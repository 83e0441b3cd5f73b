package dev.iesplan.model;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.export.Export;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Periods of many days, with figures worked out by hand. Each day is one step of 24 hours. */
class PeriodsByHandTest {
    private static final LocalDate START = LocalDate.of(2023, 1, 1);
    private static final Offset<Double> CENT = within(0.01);
    private static final Demand LOAD = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("load"))
            .build();
    private static final Market GRID = Market.named("grid")
            .carrier(ELECTRICITY)
            .price(Series.named("price"))
            .emission(1)
            .build();
    private static final Storage STORE = Storage.named("store")
            .carrier(ELECTRICITY)
            .chargeEfficiency(1)
            .dischargeEfficiency(1)
            .capacity(Capacity.unlimited().costing(0.5).forHorizon())
            .build();

    private static History.Builder history(double[] load, double[] price) {
        return History.builder()
                .start(START)
                .step(Duration.ofDays(1))
                .series("load", load)
                .series("price", price);
    }

    private static Scenario steady(String name, int days, double price) {
        return Scenario.named(name)
                .step(Duration.ofDays(1))
                .series("load", filled(days, 1))
                .series("price", filled(days, price))
                .build();
    }

    private static double[] filled(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    @Test
    void daysAreWeighedWhileCarbonIsPaidAsObserved() {
        ScenarioSet days = history(new double[] {1, 3}, new double[] {1, 1})
                .build()
                .periodsOf(2)
                .linkedDays();

        Plan plan = EnergySystem.builder()
                .add(LOAD, GRID)
                .carbon(CarbonPrice.flat(10))
                .build()
                .plan(days)
                .robust()
                .solve();

        // The dearer day buys 72 kWh, and the 96 kg of both days cost 480 a day.
        assertThat(plan.cost()).isCloseTo(72 + 480, CENT);
        assertThat(plan.costs().of(CostKind.CARBON)).isCloseTo(480, CENT);
        assertThat(plan.costs().total()).isCloseTo(plan.cost(), CENT);
        assertThat(plan.nominal().cost()).isCloseTo(48 + 480, CENT);
        assertThat(plan.nominal().byPeriod().cost()).isCloseTo(96 + 960, CENT);
        assertThat(plan.dispatch(1).marginalPrices(ELECTRICITY)).containsExactly(new double[] {11}, CENT);
    }

    @Test
    void aStoreCarriesEnergyBetweenLinkedDays() {
        ScenarioSet days = history(filled(4, 1), new double[] {1, 1, 3, 3})
                .build()
                .periodsOf(4)
                .linkedDays();
        Planner planner =
                EnergySystem.builder().add(LOAD, GRID, STORE).build().plan(days).gap(1e-6);

        Plan plan = planner.solve();

        // All 96 kWh are bought at 1, and 48 of them are stored, at 0.5 for the period.
        assertThat(plan.capacity(STORE)).isCloseTo(48, CENT);
        assertThat(plan.cost()).isCloseTo((96 + 24) / 4.0, CENT);
        assertThat(plan.dispatch(1).level(STORE)).containsExactly(new double[] {48}, CENT);
        assertThat(plan.evaluate(days).cost()).isCloseTo(30, CENT);
        assertThat(Export.wholeProblem(planner.dro()).text(Export.Format.LP)).contains("part4.total");
    }

    @Test
    void periodsOfUnequalLengthAreComparedPerHour() {
        ScenarioSet periods = ScenarioSet.of(steady("short", 1, 5), steady("long", 3, 2));
        Planner planner = EnergySystem.builder().add(LOAD, GRID).build().plan(periods);

        Plan robust = planner.robust().solve();

        // They cost 120 and 144, but the short one is the dearer per hour, and the mean length is two days.
        assertThat(planner.solve().cost()).isCloseTo(132, CENT);
        assertThat(robust.cost()).isCloseTo(240, CENT);
        assertThat(robust.costs().total()).isCloseTo(240, CENT);
        assertThat(robust.nominal().cost()).isCloseTo(132, CENT);
        assertThat(robust.nominal().underWorstCase(Ambiguity.robust()).cost()).isCloseTo(240, CENT);
        assertThat(robust.dispatch(0).marginalPrices(ELECTRICITY)).containsExactly(new double[] {5}, CENT);
    }

    @Test
    void yearsFollowTheCalendarAndSkipOmittedDays() {
        History history = history(filled(740, 1), filled(740, 1))
                .omitting(Set.of(START.plusDays(1)))
                .build();

        ScenarioSet years = history.years();

        assertThat(years.list())
                .extracting(Scenario::name, Scenario::steps)
                .containsExactly(tuple("2023-01-01", 364), tuple("2024-01-01", 366));
        assertThat(years.get(0).dateOf(1)).contains(START.plusDays(2));
        assertThat(years.linkedDays().get(363).name()).isEqualTo("2023-12-31");
        assertThat(EnergySystem.builder()
                        .add(LOAD, GRID)
                        .build()
                        .plan(years)
                        .solve()
                        .warnings())
                .singleElement()
                .asString()
                .contains("skips 1 omitted day", "Stores keep their level");
    }

    @Test
    void linkedDaysAreNeitherAveragedNorSelected() {
        ScenarioSet days = ScenarioSet.of(steady("week", 7, 1)).linkedDays();

        assertThatThrownBy(days::mean)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cannot be averaged");
        assertThatThrownBy(() -> days.range(0, 2))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("cannot be selected");
    }
}
