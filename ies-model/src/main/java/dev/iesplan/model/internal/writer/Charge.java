package dev.iesplan.model.internal.writer;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.calendar.Slice;
import dev.iesplan.model.unit.CostKind;
import java.util.List;
import java.util.OptionalInt;

/**
 * One item of the cost.
 *
 * @param unit the name of the unit or rule that pays it
 * @param kind its heading
 * @param amount money for one scenario's length
 * @param time the slices that it is paid for, or none if it is for all the time
 * @param isAnnuity whether it stands for an investment that is paid up front
 */
public record Charge(String unit, CostKind kind, Expression amount, List<Slice> time, boolean isAnnuity) {
    Charge(String unit, CostKind kind, Expression amount) {
        this(unit, kind, amount, List.of(), false);
    }

    /** Returns the one part that it is paid for, if a scenario is cut after every so many steps and it lies within one. */
    public OptionalInt part(int steps) {
        if (time.size() != 1) {
            return OptionalInt.empty();
        }
        Scenario.Span span = time.get(0).span();
        return span.from() / steps == (span.to() - 1) / steps
                ? OptionalInt.of(span.from() / steps)
                : OptionalInt.empty();
    }
}
