package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.model.history.Scenario;
import java.util.Map;
import java.util.Objects;

/** Writes a system's two stages: it has each unit write its part, and then closes the stage. */
public final class SystemWriter {
    private SystemWriter() {}

    /** Writes the sizes without the shared billing periods, for a model that is only looked at. */
    public static SizingStage sizes(Model model, Formulation formulation) {
        return sizes(model, formulation, Map.of(), Findings.throwing());
    }

    /** Writes one scenario. */
    public static OperatingStage operation(Model model, SizingStage sizes, Scenario scenario) {
        return operation(model, sizes, scenario, Findings.throwing());
    }

    static SizingStage sizes(
            Model model, Formulation formulation, Map<PeriodSettlement.Metered, Range> ranges, Findings findings) {
        var stage = new SizingStage(model, formulation, findings);
        WritingOrder.writeAll(
                formulation.system().units(),
                (unit, order) -> findings.guard(
                        unit.name(),
                        null,
                        "",
                        () -> stage.operateBy(
                                unit.name(),
                                Objects.requireNonNull(
                                        unit.size(new UnitSizing(stage, order, unit.name())), "its operator"))));
        stage.close(ranges);
        return stage;
    }

    static OperatingStage operation(Model model, SizingStage sizes, Scenario scenario, Findings findings) {
        var stage = new OperatingStage(model, sizes, scenario, findings);
        WritingOrder.writeAll(sizes.formulation().system().units(), (unit, order) -> {
            var operation = new UnitOperation(stage, order, unit.name());
            stage.guard(unit.name(), () -> sizes.operator(unit.name()).operate(operation));
            operation.finish();
        });
        stage.close();
        return stage;
    }
}
