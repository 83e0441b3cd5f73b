package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Design;
import dev.iesplan.model.Diagnosis;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.Imbalance;
import dev.iesplan.model.Plan;
import dev.iesplan.model.PlannedCapacity;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A park of a few kW and one of a few GW are the same problem, so no tolerance or bound may be absolute. */
class ParkScaleTest {
    private static final double GAP = 1e-5;
    private static final double REFERENCE_COST = 38968.25;
    private static final Plan ORIGINAL = plan(1, "");

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 1000})
    void everyPowerMultipliedGivesThePlanMultiplied(double factor) {
        Plan scaled = plan(factor, "");

        assertThat(scaled.status()).isEqualTo(Status.OPTIMAL);
        assertThat(scaled.cost() / factor).isCloseTo(REFERENCE_COST, withinPercentage(100 * GAP));
        // The optimum is flat, so sizes may differ by a few per cent. The design must be as good in the original park.
        Design scaledBack = scaled.design();
        for (PlannedCapacity size : ORIGINAL.capacities()) {
            double value = Math.min(size.upper(), scaled.capacity(size.name()) / factor);
            assertThat(value).as(size.name()).isCloseTo(size.value(), within(10 + 0.15 * size.value()));
            scaledBack = scaledBack.with(size.name(), value);
        }
        Evaluation original = ORIGINAL.system()
                .evaluate(
                        scaledBack,
                        ORIGINAL.scenarios(),
                        SolveOptions.defaults().gap(1e-6));
        assertThat(original.failed()).isEmpty();
        assertThat(original.underWorstCase(ORIGINAL.ambiguity()).cost())
                .isCloseTo(REFERENCE_COST, withinPercentage(200 * GAP));
        assertThat(scaled.evaluate(scaled.scenarios()).failed()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 1000})
    void everyPowerMultipliedGivesTheSameDiagnosis(double factor) {
        Diagnosis original = plan(1, "electricChiller.max=300").diagnosis().orElseThrow();

        Diagnosis scaled = plan(factor, "electricChiller.max=300").diagnosis().orElseThrow();

        assertThat(scaled.bindingLimits()).containsExactly("electricChiller", "absorptionChiller");
        assertThat(scaled.imbalances().stream().mapToDouble(Imbalance::amount).sum() / factor)
                .isCloseTo(
                        original.imbalances().stream()
                                .mapToDouble(Imbalance::amount)
                                .sum(),
                        withinPercentage(0.1));
    }

    private static Plan plan(double factor, String overrides) {
        ParkParameters parameters = Fixtures.parameters(overrides);
        for (Map.Entry<String, String> figure : parameters.asMap().entrySet()) {
            if (figure.getKey().matches(".*\\.(max|limit|storageLimit|interval)")) {
                parameters = parameters.with(figure.getKey(), Double.parseDouble(figure.getValue()) * factor);
            }
        }
        List<Scenario> days = Fixtures.days("days-10.csv").list().stream()
                .map(day -> scaled(day, factor))
                .toList();
        return ReferencePark.of(parameters)
                .system()
                .plan(ScenarioSet.of(days))
                .radii(0.2, 0.05)
                .options(SolveOptions.defaults().gap(GAP).timeLimit(Duration.ofSeconds(40)))
                .solve();
    }

    private static Scenario scaled(Scenario day, double factor) {
        Scenario.Builder scaled = Scenario.named(day.name()).step(day.step()).series("pv", day.series("pv"));
        for (String demand : List.of("electricity", "heat", "cold")) {
            scaled.series(demand, Series.named(demand).times(factor).in(day));
        }
        return scaled.build();
    }
}
