package dev.iesplan.manual;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Storage;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import java.time.Duration;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class YearsPageTest {
    @Test
    void aStoreCarriesSummerIntoWinter() {
        // One step a day. A kWh costs 3 in the first and the last quarter, and 1 in between.
        History history = History.builder()
                .start(LocalDate.of(2023, 1, 1))
                .step(Duration.ofDays(1))
                .series(
                        "price",
                        IntStream.range(0, 365)
                                .mapToDouble(day -> day < 90 || day >= 273 ? 3 : 1)
                                .toArray())
                .build();
        var tank = Storage.named("tank")
                .carrier(ELECTRICITY)
                .chargeEfficiency(1)
                .dischargeEfficiency(1)
                .capacity(Capacity.unlimited().costing(1).forHorizon())
                .build();
        var site = EnergySystem.builder()
                .add(
                        tank,
                        Market.named("grid")
                                .carrier(ELECTRICITY)
                                .price(Series.named("price"))
                                .build())
                .add(Demand.named("load")
                        .carrier(ELECTRICITY)
                        .power(Series.constant(1))
                        .build())
                .build();

        Plan byYear = site.plan(history.years()).solve();
        double perYear = byYear.cost();

        Plan byDay = site.plan(history.years().linkedDays().groupedInto(10)).solve();
        double perDay = byDay.cost();
        double[] levels = byDay.nominal().byPeriod().dispatch(0).level(tank);

        // All is bought at 1, and the 182 dear days are stored at 1 more.
        assertThat(perYear).isCloseTo(24 * (365 + 182), within(0.1));
        assertThat(perDay).isGreaterThan(perYear / 365);
        assertThat(levels).hasSize(365);
    }
}
