package dev.iesplan.model;

import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A generator that costs 1 a kW and 0.1 a kWh has a minimum load, and a flat load of 100 kW may fall below it. */
class SwitchingDeviationTest {
    private static Planner planner(int steps, Unit grid, double minLoad) {
        Scenario day = Scenario.named("day")
                .step(Duration.ofHours(24 / steps))
                .series("load", DoubleStream.generate(() -> 100).limit(steps).toArray())
                .build();
        Unit generator = Converter.named("generator")
                .input(GAS, 1)
                .output(ELECTRICITY, 1)
                .capacity(sized(1000, 1))
                .minLoad(minLoad)
                .build();
        Unit load = Demand.named("load")
                .carrier(ELECTRICITY)
                .power(Series.named("load"))
                .build();
        return site(grid, market(GAS, 0.1), generator, load)
                .build()
                .plan(ScenarioSet.of(day))
                .options(SolveOptions.defaults().gap(1e-3).iterationLimit(12));
    }

    private static void assertProven(Plan plan, double expected) {
        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        assertThat(expected).isBetween(plan.lowerBound() - 1e-4, plan.cost() + 1e-4);
    }

    /** The grid cannot serve 70 kW alone, so the generator must run there, and can have 70 / 0.8 kW. The grid gives the other 12.5. */
    @ParameterizedTest
    @ValueSource(ints = {1, 24})
    void aGeneratorShrinksUntilItCanServeTheLowestLoad(int steps) {
        Plan plan = planner(steps, buying(ELECTRICITY, 0.6).limit(45).build(), 0.8)
                .servingDeviations(Deviation.of("load").byShare(-0.3, 0.2).build())
                .solve();

        assertProven(plan, 87.5 + 24 * (87.5 * 0.1 + 12.5 * 0.6));
    }

    /** One step at its lowest load is as hard to serve as all of them, so a budget changes nothing. */
    @Test
    void soItDoesWhereOnlyAFewStepsDeviate() {
        Plan plan = planner(24, buying(ELECTRICITY, 0.6).limit(45).build(), 0.8)
                .servingDeviations(
                        Deviation.of("load").byShare(-0.3, 0.2).budget(3).build())
                .solve();

        assertProven(plan, 87.5 + 24 * (87.5 * 0.1 + 12.5 * 0.6));
    }

    /** Just below the minimum load of a size G, the day costs 24 × 0.3 × 0.4 G. At 120 kW it costs 864 − 4.8 G. They meet at 112.5. */
    @ParameterizedTest
    @ValueSource(ints = {1, 4, 24})
    void theDearestLoadMovesWithTheGeneratorsSize(int steps) {
        Plan plan = planner(steps, market(ELECTRICITY, 0.3), 0.4)
                .pricingDeviations(Deviation.of("load").byShare(-0.7, 0.2).build())
                .solve();

        assertProven(plan, 112.5 + 324);
    }
}
