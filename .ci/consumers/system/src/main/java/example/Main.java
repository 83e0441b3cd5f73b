package example;

import static dev.iesplan.model.unit.Carrier.ELECTRICITY;

import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.time.Duration;

/** A mill with a kind of equipment that the library does not have. */
public final class Main {
    private Main() {}

    /** Gives what its size and the river allow. */
    private record WaterWheel(String name) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            var size = sizing.capacity(Capacity.upTo(100).costing(1.5).forHorizon(), "kW");
            return operation -> {
                var power = operation.flow("power", size);
                double[] river = operation.values(Series.named("river"));
                operation.requireEachStep("river", step -> power.at(step).atMost(river[step]));
                operation.output(ELECTRICITY, power);
            };
        }
    }

    public static void main(String[] arguments) {
        var wheel = new WaterWheel("wheel");
        var plan = EnergySystem.builder()
                .add(wheel)
                .add(Market.named("grid").carrier(ELECTRICITY).price(1).build())
                .add(Demand.named("mill").carrier(ELECTRICITY).power(10).build())
                .build()
                .plan(ScenarioSet.of(Scenario.named("day")
                        .step(Duration.ofHours(1))
                        .series("river", 4, 8)
                        .build()))
                .solve();

        // The first 4 kW save 2 each and the next only 1, so 4 × 1.5 + 2 × 6.
        if (Math.abs(plan.cost() - 18) > 1e-3 || Math.abs(plan.capacity(wheel) - 4) > 1e-3) {
            throw new AssertionError(plan.cost() + " for " + plan.design());
        }
        System.out.println("ies-model alone: " + plan.design());
    }
}
