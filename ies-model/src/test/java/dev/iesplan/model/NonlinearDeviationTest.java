package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.load;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A worst case is proven only for what is linear in the deviations. Anything else must be refused, however well it hides. */
class NonlinearDeviationTest {
    private static final Deviation[] TENTH = {
        Deviation.of("load").byShare(-0.1, 0.1).build(),
        Deviation.of("pv").byShare(-0.1, 0.1).build()
    };

    /** The load runs from 81 to 99 kW, and PV from 94.5 to 115.5. */
    private static Planner planner(int steps, Unit consumer) {
        var day = Scenario.named("day")
                .step(Duration.ofHours(1))
                .series("load", DoubleStream.generate(() -> 90).limit(steps).toArray())
                .series("pv", DoubleStream.generate(() -> 105).limit(steps).toArray());
        Unit engine = Converter.named("engine")
                .output(ELECTRICITY, 1)
                .capacity(sized(500, 1))
                .build();
        return site(consumer, engine).build().plan(ScenarioSet.of(day.build())).gap(1e-6);
    }

    private static Unit rest(DoubleBinaryOperator ofLoadAndPv) {
        return Demand.named("rest")
                .carrier(ELECTRICITY)
                .power(Series.named("load").combine(Series.named("pv"), ofLoadAndPv))
                .build();
    }

    static Stream<Named<DoubleBinaryOperator>> bends() {
        return Stream.of(
                Named.of("a kink near one corner", (load, pv) -> Math.max(0, load - pv)),
                Named.of("a jump at one end", (load, pv) -> load > 98.99 ? 5 : 0),
                Named.of("a narrow peak inside", (load, pv) -> Math.max(0, 0.3 - Math.abs(load - 87))),
                Named.of("a product", (load, pv) -> load * pv / 1000));
    }

    @ParameterizedTest
    @MethodSource("bends")
    void aSeriesThatBendsIsRefusedByItsUnit(DoubleBinaryOperator bend) {
        for (int steps : new int[] {1, 24}) {
            Planner planner = planner(steps, rest(bend));

            assertThat(problemsOf(() -> planner.servingDeviations(TENTH).solve()))
                    .singleElement()
                    .asString()
                    .contains("\"rest\"", "not linear");
            assertThat(problemsOf(() -> planner.pricingDeviations(TENTH).solve()))
                    .singleElement()
                    .asString()
                    .contains("\"rest\"", "not linear");
        }
    }

    @Test
    void aKinkThatNoDeviationReachesDoesNoHarm() {
        Plan plan = planner(1, rest((load, pv) -> Math.max(0, 2 * load - pv)))
                .servingDeviations(TENTH)
                .solve();

        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        assertThat(plan.capacity("engine")).isCloseTo(2 * 99 - 94.5, EXACT);
    }

    /** It works the kink out by itself, from the series of two steps. */
    private record Pump(String name) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return operation -> {
                Scenario day = operation.scenario();
                var power = new double[day.steps()];
                power[0] = Math.max(0, day.series("load")[0] - day.series("pv")[day.steps() - 1]);
                operation.input(ELECTRICITY, Flow.of(day, power));
            };
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 24})
    void aKinkInAUnitsOwnCodeIsRefused(int steps) {
        assertThat(problemsOf(() -> planner(steps, new Pump("pump"))
                        .servingDeviations(TENTH)
                        .solve()))
                .singleElement()
                .asString()
                .contains("\"pump\"", "not linear");
    }
}
