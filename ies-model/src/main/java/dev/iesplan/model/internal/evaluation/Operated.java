package dev.iesplan.model.internal.evaluation;

import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.model.internal.writer.OperatingStage;
import dev.iesplan.model.internal.writer.SizingStage;
import java.util.List;
import java.util.Optional;

/**
 * A design in operation.
 *
 * @param values of its first stage
 * @param periods the operation of each, or nothing where no shortfall makes one possible
 */
public record Operated(SizingStage sizes, Values values, List<Optional<Outcome<OperatingStage>>> periods) {}
