package dev.iesplan.model.analysis;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;

import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import java.time.Duration;
import java.util.stream.IntStream;

/** A site small enough to plan by hand: one hour's demand, and a clean plant of up to 100 kW at 1 per kW. */
final class Site {
    private Site() {}

    /** Without a grid, the plant must cover the peak. */
    static EnergySystem.Builder island() {
        return EnergySystem.builder()
                .add(Demand.named("demand")
                        .carrier(ELECTRICITY)
                        .power(Series.named("demand"))
                        .build())
                .add(Pv.named("plant")
                        .availability(1)
                        .capacity(Capacity.upTo(100).costing(1).forHorizon())
                        .build());
    }

    /** With a grid at 1 kg per kWh, a kW is built if it is used with a probability above 1 / price. */
    static EnergySystem.Builder withGridAt(double price) {
        return island().add(Market.named("grid")
                .carrier(ELECTRICITY)
                .price(price)
                .emission(1)
                .build());
    }

    static ScenarioSet demands(double... kilowatts) {
        return ScenarioSet.of(IntStream.range(0, kilowatts.length)
                .mapToObj(s -> Scenario.named("s" + s)
                        .step(Duration.ofHours(1))
                        .series("demand", kilowatts[s])
                        .build())
                .toList());
    }
}
