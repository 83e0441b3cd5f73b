package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import java.util.List;
import java.util.Optional;

/**
 * A stage as it was written.
 *
 * @param program of a recourse: the first stage's columns come first, but not its rows or cost
 * @param steps as they were declared
 * @param handles what the user's callback returned
 * @param variables the stage's own
 * @param ranges the answers that {@code Model.range} gave, with which it can be written again
 */
public record Stage<T>(
        Program program,
        Steps steps,
        T handles,
        Scope scope,
        List<Variable> variables,
        List<Row> rows,
        List<Range> ranges) {

    /** The name of the row or variable at fault, unless it is not one of this stage's own. */
    public Optional<String> nameOf(Violation violation) {
        int index = violation.index() - (violation.isOfRow() ? 0 : program.columnCount() - variables.size());
        if (index < 0 || index >= (violation.isOfRow() ? rows : variables).size()) {
            return Optional.empty();
        }
        return Optional.of(
                violation.isOfRow()
                        ? rows.get(index).name()
                        : variables.get(index).name());
    }
}
