package dev.iesplan.dro.internal.decomposition.subproblem;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.solver.Result;
import java.util.Optional;

/** What one scenario's linear relaxation says of a trial. */
public sealed interface RelaxedRecourse {
    /**
     * The relaxation has an optimum.
     *
     * @param whole the same recourse, if its integers and pairs hold once rounded
     */
    record Optimal(Result.Solved relaxed, Cut optimality, Optional<IntegerRecourse> whole) implements RelaxedRecourse {}

    /**
     * The trial cannot serve the scenario.
     *
     * @param optimality an optimality cut all the same, the first time that the scenario is asked
     */
    record Infeasible(Cut feasibility, Optional<Cut> optimality) implements RelaxedRecourse {}

    /** The relaxation's cost falls without end. */
    record Unbounded(Result.Unbounded relaxed) implements RelaxedRecourse {}
}
