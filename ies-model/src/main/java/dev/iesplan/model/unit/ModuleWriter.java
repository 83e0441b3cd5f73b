package dev.iesplan.model.unit;

import dev.iesplan.dro.linear.Constraint;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes the variables and rows of a whole unit, or of one of its modules, whose number then follows the step's.
 *
 * @param module counted from 1; 0 for the whole unit
 */
record ModuleWriter(Operation operation, int module) {
    Flow flow(String name) {
        return module == 0
                ? operation.flow(name)
                : Flow.of(operation.scenario(), t -> operation.inStep(t, operation.nonNegative(label(name, t))));
    }

    Flow integers(String name, double most) {
        return Flow.of(operation.scenario(), t -> operation.inStep(t, operation.integer(label(name, t), 0, most)));
    }

    void requireEachStep(String name, IntFunction<Constraint> constraint) {
        if (module == 0) {
            operation.requireEachStep(name, constraint);
        } else {
            IntStream.range(0, operation.scenario().steps()).forEach(t -> require(name, t, constraint.apply(t)));
        }
    }

    void require(String name, int step, Constraint constraint) {
        operation.require(label(name, step), constraint);
    }

    /** Returns a name that tells this module's from the others'. */
    String named(String name) {
        return module == 0 ? name : name + "OfModule" + module;
    }

    private String label(String name, int step) {
        return name + "[" + (step + 1) + (module == 0 ? "" : "," + module) + "]";
    }
}
