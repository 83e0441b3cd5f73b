package dev.iesplan.manual;

import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static java.time.DayOfWeek.FRIDAY;
import static java.time.DayOfWeek.MONDAY;
import static java.time.Month.JUNE;
import static java.time.Month.SEPTEMBER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.io.report.Report;
import dev.iesplan.model.Costs;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.Limit;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.RideThrough;
import dev.iesplan.model.SizeRange;
import dev.iesplan.model.business.BusinessCase;
import dev.iesplan.model.business.EnergyAccount;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Line;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Times;
import dev.iesplan.model.history.Window;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Outage;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pages on tariffs, outages, places, the ledger and the business case, on a steady load of 100 kW in one week of July. */
class ProjectPagesTest {
    private final History history = History.builder()
            .start(LocalDate.of(2023, 7, 3))
            .step(Duration.ofHours(4))
            .series("load", DoubleStream.generate(() -> 100).limit(7 * 6).toArray())
            .build();
    private final Demand load = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("load"))
            .build();

    private static Market.Builder grid() {
        return Market.named("grid").carrier(ELECTRICITY).price(0.1);
    }

    @Test
    void aTariffFollowsTheCalendar() {
        var holidays = List.of(LocalDate.of(2023, 7, 4));
        // spotless:off
        Times summer = Times.ALWAYS.months(JUNE, SEPTEMBER);
        Times onPeak = summer.weekdays(MONDAY, FRIDAY).exceptOn(holidays).hours(12, 20);
        var grid = Market.named("grid").carrier(ELECTRICITY)
                .price(Series.schedule().during(onPeak, 0.2).otherwise(0.1))
                .peakCharge(10, MONTH).peakCharge(5, MONTH, onPeak)
                .standingCharge(50, MONTH).build();
        // spotless:on

        Plan plan = EnergySystem.builder()
                .add(grid, load)
                .build()
                .plan(history.days())
                .solve();

        SortedMap<YearMonth, Costs> bills = plan.nominal().monthlyBills();
        double july = bills.get(YearMonth.of(2023, 7)).total();

        // Four days of the week have eight dear hours.
        assertThat(july).isCloseTo(31.0 / 7 * (7 * 240 + 4 * 80) + 1000 + 500 + 50, within(1e-3));
    }

    @Test
    void theLedgerGivesAYear() {
        var pv = Pv.named("pv")
                .availability(0.25)
                .capacity(Capacity.fixed(200).costing(1000).lasting(20))
                .build();
        Plan plan = EnergySystem.builder()
                .discountRate(0)
                .add(grid().emission(0.5).build(), load, pv)
                .build()
                .plan(history.days())
                .solve();

        Ledger year = plan.nominal().ledger().perYear();
        double total = year.costs().total();
        double paidToMarkets = year.marketBills().total();
        double gridEmissions = year.of("grid").emissions();

        assertThat(paidToMarkets).isCloseTo(50 * 8760 * 0.1, within(1e-3));
        assertThat(total).isCloseTo(43_800 + 10_000, within(1e-3));
        assertThat(gridEmissions).isCloseTo(50 * 8760 * 0.5, within(1e-3));
    }

    @Test
    void aTargetHasAPrice() {
        var site = EnergySystem.builder()
                .add(
                        load,
                        grid().emission(0.5).build(),
                        Market.named("green").carrier(ELECTRICITY).price(0.3).build());

        // spotless:off
        Plan plan = site.add(Target.emissions(200_000, YEAR)).build().plan(history.days()).solve();
        Limit target = plan.limits().stream().filter(limit -> limit.name().equals("emission target")).findAny().orElseThrow();
        double perKg = target.shadowPrice().orElseThrow();
        // spotless:on

        assertThat(perKg).isCloseTo(0.2 / 0.5, within(1e-6));
    }

    @Test
    void anOutageSizesTheBattery() {
        var grid = grid().build();
        // spotless:off
        var battery = Storage.named("battery").carrier(ELECTRICITY).chargeEfficiency(1).dischargeEfficiency(1)
                .reserve(0.5).capacity(Capacity.upTo(10_000).costing(300).lasting(15)).build();
        // spotless:on
        var site =
                EnergySystem.builder().discountRate(0).add(grid, load, battery).build();

        // spotless:off
        var blackout = Outage.named("blackout").lasting(Duration.ofDays(2))
                .without(grid).serving(0.6, load).storeLevel(0.5).build();
        Plan plan = site.plan(history.days()).ridingThrough(blackout).solve();
        RideThrough hardest = plan.outages().get(0);
        // spotless:on

        assertThat(plan.capacity(battery)).isCloseTo(48 * 60 / 0.5, within(1e-2));
        assertThat(hardest.margin()).isCloseTo(0, within(1e-4));

        var withDiesel = site.toBuilder().remove("battery").add(generator(1)).build();
        // spotless:off
        BusinessCase business = BusinessCase.of(plan).against(withDiesel).withOutages().build();
        // spotless:on

        assertThat(business.investment()).isCloseTo(5760 * 300 - 60 * 365, within(5.0));
    }

    private static Converter generator(double pricePerKwh) {
        return Converter.named("generator")
                .output(ELECTRICITY, 1)
                .om(pricePerKwh)
                .capacity(Capacity.upTo(500).costing(365).lasting(10))
                .build();
    }

    @Test
    void aRuleCanGiveWayInAnOutage() {
        var grid = grid().build();
        var generator = generator(0.05);
        var site = EnergySystem.builder()
                .discountRate(0)
                .add(grid, load, generator)
                .build();
        var blackout = Outage.named("blackout")
                .lasting(Duration.ofDays(1))
                .without(grid)
                .serving(1, load)
                .storeLevel(1)
                .build();

        // spotless:off
        var quiet = site.toBuilder().operatingRule("quiet nights", rule -> {
            Flow output = rule.flowsOf(generator).output(ELECTRICITY);
            for (int t = 0; t < output.steps(); t++) {
                if (Window.hours(20, 8).contains(rule.scenario(), t) && rule.outage().isEmpty()) {
                    rule.require("off", output.at(t).atMost(0));
                }
            }
        }).build();
        // spotless:on

        // The generator costs 10 a day, and runs for the twelve hours in which it may.
        assertThat(quiet.plan(history.days()).ridingThrough(blackout).solve().cost())
                .isCloseTo(10 + 60 + 120, within(1e-3));
    }

    @Test
    void aLineJoinsTwoPlaces() {
        var grid = grid().build();

        // spotless:off
        var cable = Line.named("cable").carrier(ELECTRICITY).between("coast", "town").efficiency(0.8)
                .capacity(Capacity.upTo(500).costing(73).lasting(20)).build();
        var region = EnergySystem.builder().discountRate(0).at("coast", grid).at("town", load).add(cable).build();

        Plan plan = region.plan(history.days()).solve();
        double[] prices = plan.dispatch(0).marginalPrices(ELECTRICITY.at("town"));
        // spotless:on

        assertThat(plan.capacity(cable)).isCloseTo(125, within(0.2));
        assertThat(prices[0]).isGreaterThanOrEqualTo(0.125 - 1e-9);
        assertThat(plan.cost()).isCloseTo(125 * (2.4 + 0.01), within(0.01));

        // spotless:off
        Map<String, Double> costs = plan.costs().byPlace();
        Ledger coast = plan.nominal().ledger().at("coast").perYear();
        OptionalDouble own = EnergyAccount.of(plan.nominal()).selfSufficiency(ELECTRICITY.at("town"));
        // spotless:on

        assertThat(costs.get("")).isCloseTo(1.25, within(0.01));
        assertThat(coast.costs().total()).isCloseTo(125 * 876, within(0.01));
        assertThat(own.orElseThrow()).isCloseTo(0, within(1e-9));
    }

    @Test
    void aBusinessCaseComparesWithDoingNothing(@TempDir Path folder) {
        var pv = Pv.named("pv")
                .availability(0.25)
                .capacity(Capacity.upTo(400).costing(1000).lasting(20))
                .build();
        Planner planner = EnergySystem.builder()
                .discountRate(0.05)
                .add(grid().build(), load, pv)
                .build()
                .plan(history.days());
        Plan plan = planner.solve();

        // spotless:off
        BusinessCase business = BusinessCase.of(plan).years(20).escalation(0.02).build();
        double saving = business.yearlySaving();
        OptionalDouble years = business.payback();
        Report.of(business).write(folder.resolve("offer.html"));
        // spotless:on
        // spotless:off
        List<SizeRange> ranges = planner.sizeRanges(0.01);
        // spotless:on

        assertThat(saving).isCloseTo(87_600, within(0.01));
        // Four years bring 87,600 × 4.121608, and the fifth 87,600 × 1.082432.
        assertThat(years.orElseThrow()).isCloseTo(4 + (400 / 87.6 - 4.121608) / 1.082432, within(1e-5));
        assertThat(folder.resolve("offer.html")).content().contains("Net present value");
        assertThat(ranges.get(0).least().found()).isBetween(390.0, 400.0);
    }
}
