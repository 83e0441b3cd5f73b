package dev.iesplan.model.business;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Unit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All by hand. One kW of PV gives 0.5 kW in place of power at 0.1, which saves 438 a year. It lasts ten years. */
class PaybackTest {
    private static Unit pv(double price) {
        return Pv.named("pv")
                .availability(0.5)
                .capacity(Capacity.upTo(1).costing(price).lasting(10))
                .build();
    }

    private static EnergySystem.Builder home(double standingCharge) {
        return site(
                        demand(ELECTRICITY, 10),
                        grid("grid", 0.1).standingCharge(standingCharge, YEAR).build())
                .discountRate(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"investment", "grant"})
    void aYearlyGrantCountsWhateverItsKind(String kind) {
        Unit pv = pv(5000);
        Plan plan = solve(
                hours(24),
                home(0).add(pv)
                        .sizingRule(
                                "grant",
                                rule -> rule.yearlyCost(
                                        CostKind.of(kind),
                                        rule.sizeOf(pv).added().times(-150))));

        assertThat(BusinessCase.of(plan).build().netPresentValue()).isCloseTo(10 * (438 + 150) - 5000, EXACT);
    }

    @Test
    void whatCostsMoreEachYearNeverPaysBack() {
        BusinessCase business = BusinessCase.of(solve(hours(24), home(162)))
                .against(home(0).build())
                .years(10)
                .build();

        assertThat(business.yearlySaving()).isCloseTo(-162, EXACT);
        assertThat(business.payback()).isEmpty();
        assertThat(business.discountedPayback()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 11, 20, 25})
    void aLaterReplacementDoesNotMoveThePayback(int years) {
        BusinessCase business = BusinessCase.of(solve(hours(24), home(0).add(pv(4161))))
                .years(years)
                .build();

        assertThat(business.payback().orElseThrow()).isCloseTo(9.5, EXACT);
        assertThat(business.discountedPayback().orElseThrow()).isCloseTo(9.5, EXACT);
    }

    @Test
    void aFreeUnitWhoseUpkeepExceedsItsSavingNeverPaysBack() {
        Unit gift = Pv.named("pv")
                .availability(0.5)
                .capacity(Capacity.fixed(1).maintenance(600))
                .build();

        BusinessCase business =
                BusinessCase.of(solve(hours(24), home(0).add(gift))).years(5).build();

        assertThat(business.yearlySaving()).isCloseTo(438 - 600, EXACT);
        assertThat(business.payback()).isEmpty();
    }
}
