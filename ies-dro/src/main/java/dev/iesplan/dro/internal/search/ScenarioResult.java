package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.solve.Status;
import java.util.Optional;

/** One scenario at one design: how its solve ended, and its recourse unless a stop came first. */
public record ScenarioResult(int scenario, Status status, Optional<IntegerRecourse> recourse) {
    /** Takes the status from the recourse, or {@code solved} if it has values. */
    public static ScenarioResult of(IntegerRecourse recourse, Status solved) {
        Status status = recourse.result() instanceof Result.Solved
                ? solved
                : recourse.result() instanceof Result.Infeasible ? Status.INFEASIBLE : Status.UNBOUNDED;
        return new ScenarioResult(recourse.version().scenario(), status, Optional.of(recourse));
    }
}
