package dev.iesplan.model.business;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.Design;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Outage;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A load of 10 kW must ride through four hours without the grid. All by hand. */
class ReferenceWithOutagesTest {
    private static final Unit GRID = grid("grid", 0.1).build();
    private static final Unit LOAD = demand(ELECTRICITY, 10);
    private static final Unit BATTERY =
            store(Capacity.upTo(100).costing(100).lasting(10)).build();
    private static final Unit DIESEL = Converter.named("diesel")
            .output(ELECTRICITY, 1)
            .om(1)
            .capacity(Capacity.upTo(100).costing(500).maintenance(20).lasting(10))
            .build();

    private static EnergySystem backedBy(Unit backup) {
        return site(GRID, LOAD, backup).discountRate(0).build();
    }

    private static BusinessCase.Builder ofBattery() {
        Outage blackout = Outage.named("blackout")
                .lasting(Duration.ofHours(4))
                .without(GRID)
                .serving(1, LOAD)
                .storeLevel(1)
                .build();
        return BusinessCase.of(backedBy(BATTERY)
                .plan(steps(6, 240))
                .ridingThrough(blackout)
                .gap(1e-9)
                .solve());
    }

    @Test
    void theReferencePaysForItsOwnBackup() {
        BusinessCase business =
                ofBattery().against(backedBy(DIESEL)).withOutages().build();

        assertThat(business.reference().design().capacity("diesel")).isCloseTo(10, EXACT);
        assertThat(business.investment()).isCloseTo(40 * 100 - 10 * 500, EXACT);
        assertThat(business.netPresentValue()).isCloseTo(1000 + 10 * 200, EXACT);
    }

    @Test
    void byDefaultItHasNoOutages() {
        assertThat(ofBattery().against(backedBy(DIESEL)).build().netPresentValue())
                .isCloseTo(-40 * 100, EXACT);
    }

    @Test
    void aReferenceThatCannotRideThroughIsRefused() {
        assertThat(problemsOf(ofBattery().withOutages()::build))
                .singleElement()
                .asString()
                .contains("doing nothing cannot serve", "blackout");
    }

    @Test
    void aGivenDesignCannotBeSizedForThem() {
        BusinessCase.Builder builder =
                ofBattery().against(Design.of(Map.of("store", 50.0))).withOutages();

        assertThat(problemsOf(builder::build)).singleElement().asString().contains("Compare against a system");
    }
}
