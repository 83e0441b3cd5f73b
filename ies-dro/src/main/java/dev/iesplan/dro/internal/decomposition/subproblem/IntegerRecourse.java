package dev.iesplan.dro.internal.decomposition.subproblem;

import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;

/**
 * One scenario's recourse to one design, with its integers. Values are those of the scenario's own variables, and have
 * passed the check against its rows as written.
 *
 * @param magnitude the sum of the sizes of its cost's terms
 */
public record IntegerRecourse(ModelVersion version, Result result, double magnitude) {
    /** Whether solving it again to the gap would tell nothing new. */
    public boolean isSettled(GapLimit gapLimit) {
        return !(result instanceof Solved solved) || gapLimit.closes(solved.cost(), solved.bound());
    }

    /** How far its cost lies above its bound. */
    public double doubt() {
        return result instanceof Solved solved ? solved.cost() - solved.bound() : 0;
    }

    /** The cheaper of two recourses of one scenario to one design, with the higher of their bounds. */
    public IntegerRecourse better(IntegerRecourse other) {
        IntegerRecourse cheaper = cost() <= other.cost() ? this : other;
        if (result instanceof Solved one
                && other.result instanceof Solved two
                && cheaper.result instanceof Solved best) {
            Solved both = Solved.of(best.values(), best.cost(), Math.max(one.bound(), two.bound()));
            return new IntegerRecourse(cheaper.version, both, cheaper.magnitude);
        }
        return cheaper;
    }

    /** The same recourse, with a lower bound on any other. */
    public IntegerRecourse withBound(double bound) {
        return result instanceof Solved solved
                ? new IntegerRecourse(version, Solved.of(solved.values(), solved.cost(), bound), magnitude)
                : this;
    }

    /** Its cost: +∞ if it is infeasible, −∞ if it is unbounded. */
    public double cost() {
        if (result instanceof Solved solved) {
            return solved.cost();
        }
        return result instanceof Result.Infeasible ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
}
