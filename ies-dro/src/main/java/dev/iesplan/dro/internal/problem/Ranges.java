package dev.iesplan.dro.internal.problem;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.linear.Range;
import java.util.Iterator;
import java.util.List;

/** A way to answer {@code Model.range}. */
@FunctionalInterface
public interface Ranges {
    /** Bounds the cost, without its offset, of a program as written so far. */
    Range of(Program program, Steps steps, boolean mayBeRough);

    /** With the answers that were given before. */
    static Ranges replayed(List<Range> answers) {
        Iterator<Range> next = answers.iterator();
        return (program, steps, mayBeRough) -> {
            if (!next.hasNext()) {
                throw notRepeatable();
            }
            return next.next();
        };
    }

    static InvalidInputException notRepeatable() {
        return new InvalidInputException("The recourse wrote a different model when it was called again. It must"
                + " depend on its arguments alone: keep random numbers and changing state out of it.");
    }
}
