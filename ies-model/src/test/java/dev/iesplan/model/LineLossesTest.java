package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.unit.Carrier.CO2;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.equipment.Line;
import dev.iesplan.model.equipment.Vent;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a line loses goes somewhere, and is no way to get rid of anything. All by hand. */
class LineLossesTest {
    /** Gives 20 kg of captured CO2 an hour. */
    private record Captured(String name) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return operation ->
                    operation.output(CO2, Flow.of(operation.scenario(), operation.values(Series.constant(20))));
        }
    }

    private static Line line(String name, Carrier carrier, String one, String other) {
        return Line.named(name)
                .carrier(carrier)
                .between(one, other)
                .efficiency(0.9)
                .capacity(Capacity.existing(100))
                .build();
    }

    @Test
    void whatAPipeLosesOfCo2IsEmitted() {
        Supplier<EnergySystem.Builder> plant =
                () -> site(line("pipe", CO2, "plant", "field")).at("plant", new Captured("capture"));

        Plan near = solve(hours(24), plant.get().at("field", Vent.of(CO2)));
        Plan far = solve(
                hours(24),
                plant.get()
                        .add(line("onward", CO2, "coast", "field"))
                        .at("field")
                        .at("coast", Vent.of(CO2)));

        assertThat(near.emissions()).isCloseTo(480, EXACT);
        assertThat(far.emissions()).isCloseTo(480, EXACT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b a", "a b c a"})
    void aLoopOfLinesBurnsNoSurplusWithoutAWarning(String route) {
        String[] places = route.split(" ", -1);
        List<Line> lines = IntStream.range(1, places.length)
                .mapToObj(k -> line("line " + k, ELECTRICITY, places[k - 1], places[k]))
                .toList();

        EnergySystem.Builder loop = site().add(lines);
        Arrays.stream(places).distinct().forEach(loop::at);

        Plan plan = solve(
                hours(1), loop.at("a", demand(ELECTRICITY, 10), grid("grid", -1).build()));

        assertThat(plan)
                .satisfiesAnyOf(
                        any -> assertThat(plan.dispatch(0).output("grid", ELECTRICITY)[0])
                                .isCloseTo(10, EXACT),
                        any -> assertThat(plan.warnings())
                                .anySatisfy(warning -> assertThat(warning)
                                        .contains(lines.stream().map(Line::name).toList())));
    }
}
