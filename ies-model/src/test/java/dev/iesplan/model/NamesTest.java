package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.history;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.limit;
import static dev.iesplan.model.Sites.load;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Meter;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Names label results and never change them. All by hand. */
class NamesTest {
    private static Unit pv(String name, double pricePerKw) {
        return Pv.named(name).availability(1).capacity(sized(1, pricePerKw)).build();
    }

    @ParameterizedTest
    @CsvSource({"PV, PV[2]", "PV[2], PV", "PV [east], PV [west]", "a, a.capacity", "a.b, a"})
    void eachCapacityHasItsOwnShadowPrice(String one, String other) {
        Plan plan = solve(hours(24), demand(ELECTRICITY, 10), grid("grid", 1).build(), pv(one, 4), pv(other, 14));

        assertThat(limit(plan, one).shadowPrice().orElseThrow()).isCloseTo(20, EXACT);
        assertThat(limit(plan, other).shadowPrice().orElseThrow()).isCloseTo(10, EXACT);
    }

    @ParameterizedTest
    @CsvSource({"grid, grid[2]", "grid [east], grid [west]", "a, a.purchase"})
    void eachMarketsLimitHasItsOwnShadowPrice(String one, String other) {
        Plan plan = solve(
                hours(2),
                demand(ELECTRICITY, 10),
                grid("dear", 12).build(),
                grid(one, 2).limit(1).build(),
                grid(other, 7).limit(1).build());

        assertThat(limit(plan, one + ".purchaseLimit").shadowPrice().orElseThrow())
                .isCloseTo(20, EXACT);
        assertThat(limit(plan, other + ".purchaseLimit").shadowPrice().orElseThrow())
                .isCloseTo(10, EXACT);
    }

    @Test
    void theDiagnosisNamesARuleThatCannotBeKept() {
        Unit grid = grid("grid", 1).build();
        Unit pv = pv("pv", 1);
        Supplier<EnergySystem.Builder> site = () -> site(demand(ELECTRICITY, 10), grid, pv);

        for (EnergySystem.Builder ruled : List.of(
                site.get()
                        .sizingRule(
                                "pledge",
                                rule -> rule.require(
                                        "size", rule.sizeOf(pv).total().atLeast(2))),
                site.get()
                        .operatingRule(
                                "pledge",
                                rule -> rule.require(
                                        "most",
                                        rule.flowsOf(grid)
                                                .output(ELECTRICITY)
                                                .total()
                                                .atMost(5))),
                site.get()
                        .operatingRule(
                                "pledge",
                                rule -> rule.require(
                                        "least",
                                        rule.flowsOf(pv)
                                                .output(ELECTRICITY)
                                                .total()
                                                .atLeast(5))))) {
            Plan plan = solve(hours(1), ruled);

            assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
            assertThat(plan.diagnosis().orElseThrow().message()).contains("pledge");
        }
    }

    // The generator could give at most 100 kW, and the contract asks for ten million kWh.
    @ParameterizedTest
    @EnumSource(Timeframe.class)
    void theDiagnosisNamesARuleWhoseMeterCannotBeKept(Timeframe per) {
        Unit generator = Converter.named("generator")
                .output(ELECTRICITY, 1)
                .capacity(sized(100, 1))
                .build();
        History history = history("2021-01-01", 3, date -> 10);
        EnergySystem.Builder site = site(load(), generator).rule("offtake", sizing -> {
            Meter meter = sizing.limitTotal("least", per, -1e7);
            return rule -> meter.record(
                    rule, rule.flowsOf(generator).output(ELECTRICITY).times(-1));
        });

        for (ScenarioSet scenarios :
                List.of(history.days(), history.periodsOf(3).linkedDays())) {
            assertThat(solve(scenarios, site).diagnosis().orElseThrow().bindingLimits())
                    .containsExactly("offtake.least");
        }
    }
}
