package dev.iesplan.dro.internal.subproblem;

import dev.iesplan.dro.internal.model.ModelVersion;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.solver.Result;

/** The verdict on one scenario at one design, integers included. Values are those of the scenario's own variables. */
public record IntegerRecourse(ModelVersion version, Result result) {
    /** Whether solving it again to the tolerance would tell nothing new. */
    public boolean isSettled(GapLimit gapLimit) {
        return !(result instanceof Result.Solved solved) || gapLimit.closes(solved.cost(), solved.bound());
    }

    /** The cheaper of two operations of one scenario at one design, with the higher of their bounds. */
    public IntegerRecourse better(IntegerRecourse other) {
        IntegerRecourse cheaper = cost() <= other.cost() ? this : other;
        if (result instanceof Result.Solved one
                && other.result instanceof Result.Solved two
                && cheaper.result instanceof Result.Solved best) {
            return new IntegerRecourse(
                    cheaper.version, Result.Solved.of(best.values(), best.cost(), Math.max(one.bound(), two.bound())));
        }
        return cheaper;
    }

    /** Its cost: +∞ if it is infeasible, −∞ if it is unbounded. */
    public double cost() {
        if (result instanceof Result.Solved solved) {
            return solved.cost();
        }
        return result instanceof Result.Infeasible ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
