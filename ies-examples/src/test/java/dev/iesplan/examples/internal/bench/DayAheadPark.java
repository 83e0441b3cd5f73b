package dev.iesplan.examples.internal.bench;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.equipment.Wind;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.InitialState;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A park whose purchases and CHP hours are fixed before the day is known, which makes 48 first-stage variables. */
final class DayAheadPark {
    private static final int HOURS = 24;
    private static final Series PRICE = Series.daily(IntStream.range(0, HOURS)
            .mapToDouble(hour -> hour < 7 || hour >= 22 ? 0.38 : (hour >= 11 && hour < 14) || hour >= 18 ? 1.2 : 0.68)
            .toArray());

    private DayAheadPark() {}

    static EnergySystem system() {
        Unit chp = Chp.named("chp")
                .electricEfficiency(0.35)
                .heatEfficiency(0.45)
                .capacity(Capacity.existing(500))
                .minLoad(0.4)
                .startCost(60)
                .initially(InitialState.OFF)
                .om(0.03)
                .quota(0.6)
                .build();
        Unit ahead = power("ahead").price(PRICE).limit(1000).build();
        return EnergySystem.builder()
                .fuel(GAS, 0.2)
                .add(chp, ahead, Market.named("gas").carrier(GAS).price(0.35).build())
                .add(power("real time")
                        .price(PRICE.times(1.5))
                        .limit(600)
                        .exportPrice(PRICE.times(0.5))
                        .exportLimit(600)
                        .build())
                .add(Pv.named("pv")
                        .availability(Series.named("pv"))
                        .capacity(Capacity.existing(600))
                        .build())
                .add(Wind.named("wind")
                        .availability(Series.named("wind"))
                        .capacity(Capacity.existing(500))
                        .build())
                .add(Boiler.named("boiler")
                        .efficiency(0.9)
                        .capacity(Capacity.existing(1000))
                        .quota(0.2)
                        .build())
                .add(Storage.named("battery")
                        .carrier(ELECTRICITY)
                        .capacity(Capacity.existing(400))
                        .rate(0.5)
                        .minLevel(0.1)
                        .maxLevel(0.9)
                        .startingAt(0.5)
                        .chargeEfficiency(0.95)
                        .dischargeEfficiency(0.95)
                        .wear(0.02)
                        .build())
                .add(Demand.named("load")
                        .carrier(ELECTRICITY)
                        .power(Series.named("load"))
                        .build())
                .add(Demand.named("heating")
                        .carrier(HEAT)
                        .power(Series.named("heat"))
                        .build())
                .carbon(CarbonPrice.ladder()
                        .price(0.25)
                        .interval(500)
                        .penalty(0.25, 5)
                        .build())
                .rule("schedule", sizing -> {
                    var bought = new Expression[HOURS];
                    var running = new Expression[HOURS];
                    Arrays.setAll(bought, t -> sizing.decision("bought" + t, 0, 1000));
                    Arrays.setAll(
                            running, t -> sizing.wholeDecision("on" + t, 0, 1).times(500));
                    return operation -> {
                        Flow purchase = operation.flowsOf(ahead).output(ELECTRICITY);
                        Flow online = operation.flowsOf(chp).reading("online");
                        operation.requireEachStep("bought", t -> purchase.at(t).equalTo(bought[t]));
                        operation.requireEachStep("on", t -> online.at(t).equalTo(running[t]));
                    };
                })
                .build();
    }

    /** Synthetic days, from Park and Miller's generator, which any language can repeat. */
    static ScenarioSet scenarios(int count) {
        PrimitiveIterator.OfDouble uniform = LongStream.iterate(12_345, state -> state * 48_271 % Integer.MAX_VALUE)
                .skip(1)
                .mapToDouble(state -> state / (double) Integer.MAX_VALUE)
                .iterator();
        DoubleBinaryOperator between = (least, most) -> least + (most - least) * uniform.nextDouble();
        return ScenarioSet.of(IntStream.range(0, count)
                .mapToObj(day -> day("day " + day, between))
                .toList());
    }

    private static Scenario day(String name, DoubleBinaryOperator between) {
        double sun = between.applyAsDouble(0.3, 0.9);
        double breeze = between.applyAsDouble(0.1, 0.7);
        double activity = between.applyAsDouble(0.9, 1.1);
        double frost = between.applyAsDouble(0.8, 1.2);
        var series = new double[4][HOURS];
        for (int t = 0; t < HOURS; t++) {
            double night = Math.cos(Math.PI * (t - 3) / 12);
            series[0][t] =
                    sun * (t > 6 && t < 18 ? Math.sin(Math.PI * (t - 6) / 12) : 0) * between.applyAsDouble(0.9, 1.1);
            series[1][t] = breeze * (1 + 0.2 * Math.cos(Math.PI * t / 12)) * between.applyAsDouble(0.85, 1.15);
            series[2][t] = activity * (900 - 300 * night) * between.applyAsDouble(0.95, 1.05);
            series[3][t] = frost * (550 + 200 * night) * between.applyAsDouble(0.95, 1.05);
        }
        return Scenario.named(name)
                .step(Duration.ofHours(1))
                .series("pv", series[0])
                .series("wind", series[1])
                .series("load", series[2])
                .series("heat", series[3])
                .build();
    }

    private static Market.Builder power(String name) {
        return Market.named(name).carrier(ELECTRICITY).emission(0.9).quota(0.7);
    }
}
