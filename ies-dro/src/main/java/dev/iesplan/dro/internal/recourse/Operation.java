package dev.iesplan.dro.internal.recourse;

import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.solver.Result;

/** The verdict on one scenario at one design, integers included. Values are those of the scenario's own variables. */
public record Operation(Edition edition, Result result) {
    public boolean isWithin(Tolerance tolerance) {
        return result instanceof Result.Solved solved && tolerance.closes(solved.cost(), solved.bound());
    }

    /** Its cost: +∞ if it is infeasible, −∞ if it is unbounded. */
    public double cost() {
        if (result instanceof Result.Solved solved) {
            return solved.cost();
        }
        return result instanceof Result.Infeasible ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
