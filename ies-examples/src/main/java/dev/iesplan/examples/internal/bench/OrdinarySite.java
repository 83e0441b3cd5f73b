package dev.iesplan.examples.internal.bench;

import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.COLD;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Planner;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.ElectricChiller;
import dev.iesplan.model.equipment.HeatPump;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Shifting;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.equipment.Vent;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** A site with common features, each of which it has by chance. The costs and prices are assumptions. */
public final class OrdinarySite {
    /** Money per kWh, in eight parts of the day. */
    static final Series TARIFF = Series.daily(0.3, 0.3, 0.7, 1.1, 0.7, 1.1, 1.1, 0.5);

    private final Random random;
    private final List<String> features = new ArrayList<>();
    private final Planner planner;

    /** @param year with the series "electricity", "heat", "cold" and "pv" */
    public OrdinarySite(int seed, History year) {
        // Neighbouring seeds of Random begin with nearly the same number.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        Market grid = grid();
        Demand power = power();
        EnergySystem.Builder site = EnergySystem.builder()
                .discountRate(0.06)
                .fuel(GAS, 0.2)
                .add(grid, power, chiller())
                .add(basics());
        if (has("heat pump", 0.5)) {
            site.add(HeatPump.named("pump")
                    .efficiency(3)
                    .capacity(capacity(3000, 2500, 20))
                    .build());
        }
        if (has("heat store", 0.5)) {
            site.add(store("tank", HEAT, 0.97)
                    .loss(0.003)
                    .capacity(capacity(30_000, 100, 25))
                    .build());
        }
        boolean hasOutage = has("outage", 0.3);
        if (hasOutage || has("CHP", 0.6)) {
            site.add(chp());
        }
        if (has("yearly target", 0.3)) {
            site.add(Target.emissions(5_500_000, YEAR));
        } else if (has("carbon price", 0.5)) {
            site.carbon(CarbonPrice.flat(0.2));
        }
        Planner plain =
                site.build().plan((has("linked year", 0.3) ? year.years().linkedDays() : year.days()).groupedInto(10));
        Outage blackout = Outage.named("blackout")
                .lasting(Duration.ofHours(12))
                .without(grid)
                .serving(0.5, power)
                .storeLevel(0.5)
                .build();
        this.planner = hasOutage ? plain.ridingThrough(blackout) : plain;
    }

    public Planner planner() {
        return planner;
    }

    @Override
    public String toString() {
        return String.join(", ", features);
    }

    private boolean has(String feature, double chance) {
        return random.nextDouble() < chance && features.add(feature);
    }

    private Market grid() {
        Market.Builder grid =
                Market.named("grid").carrier(ELECTRICITY).price(TARIFF).emission(0.6);
        if (has("grid limit", 0.5)) {
            grid.limit(5000);
        }
        if (has("export above the night price", 0.35)) {
            grid.exportPrice(0.36);
        }
        if (has("monthly peak", 0.6)) {
            grid.peakCharge(40, MONTH);
        }
        if (has("monthly tiers", 0.2)) {
            grid.tiers(PiecewiseLinear.tiers(new double[] {400_000}, new double[] {0, 0.1}), MONTH);
        }
        return grid.build();
    }

    private Demand power() {
        Demand.Builder power = demand("power", ELECTRICITY, "electricity");
        return (has("shifting", 0.25)
                        ? power.shifting(
                                Shifting.builder().share(0.1).price(0.1).build())
                        : power)
                .build();
    }

    private Unit chiller() {
        var chiller = ElectricChiller.named("chiller").efficiency(4);
        Capacity size = capacity(6000, 1200, 20);
        return has("a spare chiller", 0.2)
                ? chiller.outOfService(Series.constant(1))
                        .capacity(size.inModulesOf(600))
                        .build()
                : chiller.capacity(size).build();
    }

    private Unit chp() {
        Capacity size = capacity(3000, 4500, 20);
        Chp.Builder chp = Chp.named("chp")
                .electricEfficiency(0.38)
                .heatEfficiency(0.45)
                .om(0.04)
                .capacity(has("CHP modules", 0.4) ? size.inModulesOf(500) : size);
        return (has("minimum load", 0.6) ? chp.minLoad(0.5).startCost(150) : chp).build();
    }

    private static List<Unit> basics() {
        return List.of(
                Vent.of(HEAT),
                Market.named("gas").carrier(GAS).price(0.33).build(),
                demand("heating", HEAT, "heat").build(),
                demand("cooling", COLD, "cold").build(),
                Boiler.named("boiler")
                        .efficiency(0.9)
                        .capacity(capacity(5000, 600, 20))
                        .build(),
                Pv.named("pv")
                        .availability(Series.named("pv"))
                        .capacity(capacity(6000, 4000, 25))
                        .build(),
                store("battery", ELECTRICITY, 0.95)
                        .rate(0.5)
                        .capacity(capacity(30_000, 1000, 15))
                        .build());
    }

    private static Demand.Builder demand(String name, Carrier carrier, String series) {
        return Demand.named(name).carrier(carrier).power(Series.named(series));
    }

    private static Storage.Builder store(String name, Carrier carrier, double efficiency) {
        return Storage.named(name).carrier(carrier).chargeEfficiency(efficiency).dischargeEfficiency(efficiency);
    }

    private static Capacity capacity(double most, double cost, double years) {
        return Capacity.upTo(most).costing(cost).lasting(years);
    }
}
