package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.recourse.Operation;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.solve.Status;
import java.util.Optional;

/** One scenario at one design: how its solve ended, and its operation unless a stop came first. */
public record Appraisal(int scenario, Status status, Optional<Operation> operation) {
    /** Takes the status from the operation, or {@code solved} if it has values. */
    public static Appraisal of(Operation operation, Status solved) {
        Status status = operation.result() instanceof Result.Solved
                ? solved
                : operation.result() instanceof Result.Infeasible ? Status.INFEASIBLE : Status.UNBOUNDED;
        return new Appraisal(operation.edition().scenario(), status, Optional.of(operation));
    }
}
