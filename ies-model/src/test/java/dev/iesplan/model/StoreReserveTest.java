package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reserve is what normal operation leaves in a store, and what an outage may use. All by hand. */
class StoreReserveTest {
    private static final Unit GRID = Market.named("grid")
            .carrier(ELECTRICITY)
            .price(Series.daily(0, 0.1))
            .build();
    private static final Unit LOAD = demand(ELECTRICITY, 10);

    // 40 kWh are half of the usable range. The other half moves 40 kWh into the dear afternoon.
    @ParameterizedTest
    @CsvSource({"0, 80", "0.2, 100"})
    void anOutageUsesTheReserveThatNormalOperationKeeps(double minLevel, double size) {
        Unit battery = store(sized(1000, 1)).minLevel(minLevel).reserve(0.5).build();
        History history = History.builder()
                .start(LocalDate.of(2021, 3, 1))
                .step(Duration.ofHours(4))
                .series("unused", new double[12])
                .build();
        Outage blackout = Outage.named("blackout")
                .lasting(Duration.ofHours(4))
                .without(GRID)
                .serving(1, LOAD)
                .storeLevel(0.5)
                .build();

        Plan plan = site(GRID, LOAD, battery)
                .build()
                .plan(history.days())
                .ridingThrough(blackout)
                .gap(1e-9)
                .solve();

        assertThat(plan.capacity(battery)).isCloseTo(size, EXACT);
        assertThat(Arrays.stream(plan.dispatch(0).level(battery)).min().orElseThrow())
                .isCloseTo(size - 40, EXACT);
        assertCost(plan, size + (120 - 40) * 0.1);
    }
}
