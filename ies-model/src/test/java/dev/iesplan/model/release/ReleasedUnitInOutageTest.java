package dev.iesplan.model.release;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Window;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A unit that was written for 1.1.0 declares no state, and yet starts an outage at the store level. */
class ReleasedUnitInOutageTest {
    // The fleet must leave at six with 500 kWh. From 230 kWh that takes 300 from the generator, in six hours.
    @ParameterizedTest
    @CsvSource({"1, 0", "0.46, 50"})
    void theManualsFleetDrivesOnWhatItHasStored(double storeLevel, double backup) {
        var fleet = new EvFleet("fleet", Capacity.existing(200), 500, Window.hours(18, 6), Series.named("driving"));
        Unit grid = grid("grid", 0).build();
        Unit generator = Converter.named("generator")
                .output(ELECTRICITY, 1)
                .capacity(sized(100, 1))
                .build();
        History history = History.builder()
                .start(LocalDate.of(2021, 3, 1))
                .step(Duration.ofHours(6))
                .series("driving", 0, 30, 30, 0, 0, 15, 15, 0)
                .build();
        Outage blackout = Outage.named("blackout")
                .lasting(Duration.ofHours(24))
                .without(grid)
                .serving(1, fleet)
                .storeLevel(storeLevel)
                .build();

        Plan plan = site(grid, fleet, generator)
                .build()
                .plan(history.days())
                .ridingThrough(blackout)
                .gap(1e-9)
                .solve();

        assertThat(plan.capacity(generator)).isCloseTo(backup, EXACT);
    }
}
