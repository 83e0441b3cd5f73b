package dev.iesplan.dro.internal.model;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import java.util.List;

/**
 * A stage as it was written.
 *
 * @param program of a recourse: the first stage's columns come first, but not its rows or cost
 * @param handles what the user's callback returned
 * @param variables the stage's own
 * @param ranges the answers that {@code Model.range} gave, with which it can be written again
 */
public record Stage<T>(
        Program program, T handles, Scope scope, List<Variable> variables, List<Row> rows, List<Range> ranges) {}
