package dev.iesplan.io;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static dev.iesplan.model.unit.Carrier.HYDROGEN;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.model.Design;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Systems whose results can be worked out by hand, for the tests of reports and result files. */
public final class SampleSites {
    private SampleSites() {}

    /**
     * A steady load, on a grid of at most 400 kW that costs 1 for twelve hours and then 3. Each kWh of battery costs 1
     * and saves 2, so all 600 are built. A load of 100 kW then costs 3,600 and emits 1,200 kg, which cost 140; one of
     * 200 kW costs 8,400 and emits 2,400 kg, which cost 420.
     */
    public static EnergySystem shop(String battery) {
        return EnergySystem.builder()
                .add(
                        Market.named("grid")
                                .carrier(ELECTRICITY)
                                .price(Series.profile(1, 3))
                                .limit(400)
                                .emission(0.5)
                                .build(),
                        Storage.named(battery)
                                .carrier(ELECTRICITY)
                                .capacity(Capacity.upTo(600).costing(1).forHorizon())
                                .chargeEfficiency(1)
                                .dischargeEfficiency(1)
                                .rate(1)
                                .build(),
                        Demand.named("load")
                                .carrier(ELECTRICITY)
                                .power(Series.named("load"))
                                .build())
                .carbon(CarbonPrice.ladder()
                        .price(0.1)
                        .interval(1000)
                        .penalty(1, 3)
                        .build())
                .build();
    }

    /** Days from 1 March 2024, each of two steps at one load. */
    public static ScenarioSet days(double... loads) {
        return ScenarioSet.of(IntStream.range(0, loads.length)
                .mapToObj(d -> day(LocalDate.of(2024, 3, 1).plusDays(d), Duration.ofHours(12))
                        .series("load", loads[d], loads[d])
                        .build())
                .toList());
    }

    /** The shop over loads of 100 and 200 kW. The worst weights are 0.4 and 0.6, and the cost is 7,388. */
    public static Plan shopPlan(String battery) {
        return shop(battery).plan(days(100, 200)).radii(0.2, 0.1).gap(0).solve();
    }

    /**
     * Gas makes power, power makes hydrogen and hydrogen makes gas again, since its only other outlet is too small.
     * Water, in m³, comes with the hydrogen. Power takes 100 + 20 kW, of 240 kW gas, of which 8 kW are made.
     */
    public static Plan loop(String water) {
        Carrier drained = Carrier.of(water, "m³", "m³/h");
        return EnergySystem.builder()
                .add(
                        Market.named("gas").carrier(GAS).price(1).build(),
                        converter("engine").output(ELECTRICITY, 1).input(GAS, 2).build(),
                        converter("electrolyser")
                                .input(ELECTRICITY, 1)
                                .output(HYDROGEN, 0.5)
                                .output(drained, 0.1)
                                .build(),
                        converter("methanation")
                                .input(HYDROGEN, 1)
                                .output(GAS, 0.8)
                                .build(),
                        Demand.named("rinse").carrier(drained).power(2).build(),
                        Demand.named("load")
                                .carrier(ELECTRICITY)
                                .power(Series.named("load"))
                                .build())
                .build()
                .plan(days(100))
                .solve();
    }

    /** Demands of pure noise, which no compression can shrink, on two carriers. */
    public static Evaluation noise(int days, Duration step, int demands) {
        var system = EnergySystem.builder();
        List<Carrier> carriers = List.of(ELECTRICITY, HEAT);
        carriers.forEach(carrier -> system.add(Market.named(carrier + " market")
                .carrier(carrier)
                .price(1)
                .emission(0.3)
                .build()));
        for (int d = 0; d < demands; d++) {
            system.add(Demand.named("load " + d)
                    .carrier(carriers.get(d % 2))
                    .power(Series.named("load " + d))
                    .build());
        }
        var random = new Random(1);
        var scenarios = new ArrayList<Scenario>();
        for (int s = 0; s < days; s++) {
            Scenario.Builder day = day(LocalDate.of(2001, 1, 1).plusDays(s), step);
            for (int d = 0; d < demands; d++) {
                day.series(
                        "load " + d,
                        random.doubles(Duration.ofDays(1).dividedBy(step), 0, 1000.0 * 8 / demands)
                                .toArray());
            }
            scenarios.add(day.build());
        }
        return system.build().evaluate(Design.of(Map.of()), ScenarioSet.of(scenarios));
    }

    /** Two days, of which the second cannot be operated: it has no use for the 3,000 kWh that must be bought. */
    public static Evaluation withInoperableDay() {
        EnergySystem shop = shop("battery");
        return shop.toBuilder()
                .operatingRule(
                        "contract",
                        day -> day.require(
                                "least",
                                day.flowsOf(shop.units().get(0))
                                        .output(ELECTRICITY)
                                        .total()
                                        .atLeast(3000)))
                .build()
                .evaluate(Design.of(Map.of("battery", 600.0)), days(200, 100));
    }

    private static Converter.Builder converter(String name) {
        return Converter.named(name).capacity(Capacity.existing(1000));
    }

    private static Scenario.Builder day(LocalDate date, Duration step) {
        return Scenario.named(date.toString()).date(date).step(step);
    }
}
