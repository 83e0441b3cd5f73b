package dev.iesplan.model;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.history.Times;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What is settled over several days belongs to none of them. All histories have steps of a day, and power at 1 kg a kWh. */
class SettledOverSeveralDaysTest {
    private static final Demand LOAD = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("load"))
            .build();

    @Test
    void carbonIsPaidAsObservedInAPeriodOfOneLinkedDay() {
        var site = EnergySystem.builder().add(LOAD, grid(1).build()).carbon(CarbonPrice.flat(2));

        Plan plan = site.build()
                .plan(history("2023-01-31", 30, 10, 20).months().linkedDays())
                .robust()
                .solve();

        // The dearest day buys 720 kWh, and the mean day emits 480 kg.
        assertThat(plan.cost()).isCloseTo(720 + 2 * 480, within(1e-4));
        assertThat(plan.costs().of(CostKind.CARBON)).isCloseTo(2 * 480, within(1e-4));
    }

    @Test
    void aMonthlyPeakThatOnlyOneLinkedDayCountsForIsPaidAsObserved() {
        var grid = grid(1).peakCharge(31, Timeframe.MONTH, Times.ALWAYS.weekdays(DayOfWeek.MONDAY, DayOfWeek.FRIDAY));
        ScenarioSet fromFriday = history("2023-01-06", 30, 10, 20).periodsOf(3).linkedDays();

        Plan plan = EnergySystem.builder()
                .add(LOAD, grid.build())
                .build()
                .plan(fromFriday)
                .robust()
                .solve();

        // Friday's 30 kW cost 31 each in January, which is 30 a day.
        assertThat(plan.cost()).isCloseTo(720 + 30, within(1e-4));
    }

    @Test
    void aYearlyTariffWithOneTierIsSpreadByTheDay() {
        PiecewiseLinear aboveAMinimum =
                PiecewiseLinear.builder().point(3650, 0).slopeAbove(1).build();
        var site = EnergySystem.builder()
                .add(LOAD, grid(0).tiers(aboveAMinimum, Timeframe.YEAR).build());

        Plan plan =
                site.build().plan(history("2023-01-31", 10, 30).periodsOf(2)).solve();

        // The mean day buys 480 kWh, of which 10 are free.
        SortedMap<YearMonth, Costs> bills = plan.nominal().monthlyBills();
        assertThat(bills.values().stream().mapToDouble(Costs::total).toArray())
                .containsExactly(new double[] {31 * 470, 28 * 470}, within(1e-4));
    }

    @Test
    void aSlackTargetDoesNotMakeTheWorstLinkedDayDearer() {
        var clean = Market.named("clean").carrier(ELECTRICITY).price(0.3).build();
        var store = Storage.named("store")
                .carrier(ELECTRICITY)
                .capacity(Capacity.existing(1000))
                .chargeEfficiency(0.5)
                .dischargeEfficiency(1)
                .build();
        var site = EnergySystem.builder()
                .add(LOAD, grid(0.1).build(), clean, store, Target.emissions(1e7, Timeframe.YEAR));

        Plan plan = site.build()
                .plan(history("2023-01-01", 10, 40, 10, 10).periodsOf(2).linkedDays())
                .robust()
                .solve();

        // The first day charges 20 kW so that the second gets 10, and both buy 30.
        assertThat(plan.cost()).isCloseTo(72, within(1e-4));
        assertThat(plan.dispatches()).allMatch(day -> day.cost() < 72 + 1e-4);
    }

    @Test
    void aDayWithoutWeightMayUseWhatIsLeftOfAFreeTier() {
        var clean = Market.named("clean").carrier(ELECTRICITY).price(0.3).build();
        var grid = grid(0.1).tiers(PiecewiseLinear.tiers(new double[] {1e6}, new double[] {0, 1}), Timeframe.MONTH);

        Plan plan = EnergySystem.builder()
                .add(LOAD, grid.build(), clean)
                .build()
                .plan(history("2023-01-01", 10, 40).days())
                .robust()
                .solve();

        assertThat(plan.cost()).isCloseTo(96, within(1e-4));
        assertThat(plan.dispatch(0).cost()).isCloseTo(24, within(1e-4));
    }

    @Test
    void theOnlyDayThatWantsTheSpareOfATargetGetsAllOfIt() {
        var clean = Market.named("clean").carrier(ELECTRICITY).price(0.3).build();
        var loads = new double[31];
        loads[0] = 40;
        loads[1] = 10;
        var site = EnergySystem.builder().add(LOAD, grid(0.1).build(), clean, Target.emissions(1200, Timeframe.MONTH));

        Plan plan =
                site.build().plan(history("2023-01-01", loads).days()).robust().solve();

        // The dearest day emits 960 kg, which leaves the other just the 240 that it needs.
        assertThat(plan.cost()).isCloseTo(96, within(1e-4));
        assertThat(plan.dispatch(1).cost()).isCloseTo(24, within(1e-3));
    }

    @Test
    void yearsCountFromTheFirstDateEvenIfTheFirstIsWholeAndTheOthersAreNot() {
        LocalDate start = LocalDate.of(2021, 1, 1);
        Map<LocalDate, Double> loads = Map.of(
                start,
                10.0,
                LocalDate.of(2021, 12, 31),
                10.0,
                LocalDate.of(2022, 6, 1),
                100.0,
                LocalDate.of(2023, 2, 1),
                40.0);
        List<LocalDate> all = start.datesUntil(start.plusYears(3)).toList();
        History history = History.builder()
                .start(start)
                .step(Duration.ofDays(1))
                .series(
                        "load",
                        all.stream()
                                .mapToDouble(date -> loads.getOrDefault(date, 0.0))
                                .toArray())
                .omitting(all.stream().filter(date -> !loads.containsKey(date)).collect(Collectors.toSet()))
                .build();
        var site = EnergySystem.builder()
                .add(LOAD, grid(0).peakCharge(365, Timeframe.YEAR).build());

        Plan plan = site.build().plan(history.years()).solve();

        // Each observed day pays 1 for each kW of its own year's peak.
        assertThat(plan.cost()).isCloseTo((2 * 10 + 100 + 40) / 3.0, within(1e-4));
    }

    private static Market.Builder grid(double price) {
        return Market.named("grid").carrier(ELECTRICITY).price(price).emission(1);
    }

    private static History history(String start, double... loads) {
        return History.builder()
                .start(LocalDate.parse(start))
                .step(Duration.ofDays(1))
                .series("load", loads)
                .build();
    }
}
