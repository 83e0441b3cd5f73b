package dev.iesplan.examples.internal.bench;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static dev.iesplan.model.unit.Carrier.HYDROGEN;

import dev.iesplan.examples.internal.gallery.SyntheticSite;
import dev.iesplan.examples.park.SyntheticHistory;
import dev.iesplan.io.read.DataFile;
import dev.iesplan.io.read.HistoryFiles;
import dev.iesplan.io.read.Measure;
import dev.iesplan.io.read.PvArray;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Planner;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Electrolyser;
import dev.iesplan.model.equipment.FuelCell;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.equipment.Vent;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Unit;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Years whose linear relaxation is far from exact, on real series from a folder or else on synthetic ones. */
public final class IntegerYears {
    /** A purchase costs 0.08 per kWh at night, 0.19 from 12:00 to 20:00, and 0.12 in between. */
    private static final Series TARIFF = Series.daily(IntStream.range(0, 24)
            .mapToDouble(hour -> hour < 6 || hour >= 22 ? 0.08 : hour >= 12 && hour < 20 ? 0.19 : 0.12)
            .toArray());

    private final Optional<Path> folder;

    public IntegerYears(Optional<Path> folder) {
        this.folder = folder;
    }

    /** A CHP unit with a minimum load, a start cost and an up time, beside a boiler and a heat store. */
    public Planner switching() {
        return heatAndPower(engine(5000).minLoad(0.5));
    }

    /** The same, with a limit on its size that is a thousand times as generous. */
    Planner generous() {
        return heatAndPower(engine(5e6).minLoad(0.5));
    }

    /** The same unit, whose efficiencies fall with its load. */
    public Planner partLoad() {
        return heatAndPower(engine(5000).partLoad(0.4, 0.31, 0.48).partLoad(0.7, 0.35, 0.46));
    }

    /** PV and a battery, where export earns more than a purchase costs at night. */
    public Planner feedIn() {
        return solar(year().days(), grid().price(TARIFF).exportPrice(0.11), "electricity");
    }

    /** PV and a battery in quarter hours, at spot prices that the sun drives below 0, and with a fixed feed-in tariff. */
    public Planner negativePrices() {
        Series spot = Series.named("spot").combine(Series.named("pv"), (price, sun) -> 2.4e-3 * price - 0.14 * sun);
        return solar(
                folder.map(IntegerYears::factory)
                        .orElseGet(IntegerYears::quarterHours)
                        .days(),
                grid().price(spot)
                        .exportPrice(spot.map(price -> price < 0 ? 0 : 0.06))
                        .contractCharge(140),
                "load");
    }

    /** An island with generators in modules and seasonal hydrogen, of whose demand diesel may serve a fifth. */
    public Planner village() {
        Carrier diesel = Carrier.of("diesel");
        Series load = Series.named("electricity").times(0.1);
        Unit generators = Converter.named("generators")
                .input(diesel, 1 / 0.32)
                .output(ELECTRICITY, 1)
                .om(0.03)
                .minLoad(0.3)
                .capacity(Capacity.upTo(300).inModulesOf(60).costing(600).lasting(12))
                .build();
        return EnergySystem.builder()
                .discountRate(0.08)
                .add(generators, pv(2000, 1100), battery(400).rate(0.5).build())
                .add(Storage.named("tank")
                        .carrier(HYDROGEN)
                        .chargeEfficiency(0.97)
                        .dischargeEfficiency(1)
                        .capacity(Capacity.upTo(300_000).costing(3).lasting(25))
                        .build())
                .add(Electrolyser.named("electrolyser")
                        .efficiency(0.65)
                        .capacity(Capacity.upTo(500).costing(900).lasting(15))
                        .build())
                .add(FuelCell.named("fuel cell")
                        .efficiency(0.5)
                        .heatRatio(0, 0)
                        .capacity(Capacity.upTo(200).costing(1200).lasting(12))
                        .build())
                .add(Market.named("fuel").carrier(diesel).price(0.17).build())
                .add(Demand.named("village").carrier(ELECTRICITY).power(load).build())
                .operatingRule(
                        "diesel",
                        operation -> operation.require(
                                "diesel",
                                operation
                                        .flowsOf(generators)
                                        .output(ELECTRICITY)
                                        .total()
                                        .atMost(Flow.of(operation.scenario(), operation.values(load))
                                                .total()
                                                .times(0.2))))
                .build()
                .plan(year().years());
    }

    private static Chp.Builder engine(double most) {
        return Chp.named("chp")
                .electricEfficiency(0.38)
                .heatEfficiency(0.44)
                .om(0.015)
                .startCost(40)
                .minUpTime(Duration.ofHours(3))
                .capacity(Capacity.upTo(most).costing(1200).lasting(20));
    }

    private Planner heatAndPower(Chp.Builder engine) {
        return EnergySystem.builder()
                .discountRate(0.06)
                .add(engine.build(), grid().price(TARIFF).build(), Vent.of(HEAT))
                .add(Market.named("gas").carrier(GAS).price(0.055).build())
                .add(Boiler.named("boiler")
                        .efficiency(0.9)
                        .capacity(Capacity.existing(9000))
                        .build())
                .add(Storage.named("heat store")
                        .carrier(HEAT)
                        .chargeEfficiency(0.97)
                        .dischargeEfficiency(0.97)
                        .loss(0.005)
                        .rate(0.25)
                        .capacity(Capacity.upTo(20_000).costing(35).lasting(25))
                        .build())
                .add(Demand.named("power")
                        .carrier(ELECTRICITY)
                        .power(Series.named("electricity"))
                        .build())
                .add(Demand.named("heating")
                        .carrier(HEAT)
                        .power(Series.named("heat"))
                        .build())
                .build()
                .plan(year().days());
    }

    private static Planner solar(ScenarioSet days, Market.Builder grid, String load) {
        return EnergySystem.builder()
                .discountRate(0.06)
                .add(pv(3000, 700), grid.build())
                .add(battery(120)
                        .power(Capacity.upTo(10_000).costing(120).lasting(15))
                        .build())
                .add(Demand.named("power")
                        .carrier(ELECTRICITY)
                        .power(Series.named(load))
                        .build())
                .build()
                .plan(days);
    }

    private static Market.Builder grid() {
        return Market.named("grid").carrier(ELECTRICITY).limit(6000);
    }

    private static Unit pv(double most, double cost) {
        return Pv.named("pv")
                .availability(Series.named("pv"))
                .capacity(Capacity.upTo(most).costing(cost).maintenance(12).lasting(25))
                .build();
    }

    private static Storage.Builder battery(double cost) {
        return Storage.named("battery")
                .carrier(ELECTRICITY)
                .chargeEfficiency(0.95)
                .dischargeEfficiency(0.95)
                .minLevel(0.1)
                .wear(0.005)
                .capacity(Capacity.upTo(20_000).costing(cost).lasting(15));
    }

    private History year() {
        return new LongYears(folder).year();
    }

    private static History factory(Path folder) {
        Path data = folder.resolve("data");
        return HistoryFiles.builder()
                .series("load", DataFile.of(data.resolve("loads/german_loadprofile_1.csv")))
                .series("pv", DataFile.of(data.resolve("weather/mannheim.epw")).pv(PvArray.tilted(15, 180)))
                .series(
                        "spot",
                        DataFile.of(data.resolve("loads/Zeitreihen2020.csv"))
                                .column("Strompr.€/MWh")
                                .measure(Measure.AS_IS))
                .zone(ZoneId.of("Europe/Berlin"))
                .resample(Duration.ofMinutes(15))
                .read()
                .history();
    }

    /** The synthetic year, interpolated, with a spot price per MWh that follows its demand. */
    private static History quarterHours() {
        return SyntheticSite.inSteps(SyntheticHistory.ofDays(365), 4, List.of("electricity", "pv"))
                .with("load", Series.named("electricity").times(0.5))
                .with("spot", Series.named("electricity").map(power -> power / 45));
    }
}
