package dev.iesplan.dro.internal.recourse;

import dev.iesplan.dro.internal.solver.Result;
import java.util.Optional;

/** What one scenario's linear relaxation says of a trial. */
public sealed interface Probe {
    /**
     * The relaxation has an optimum.
     *
     * @param whole the same operation, if its integers and pairs hold once rounded
     */
    record Served(Result.Solved relaxed, Cut optimality, Optional<Operation> whole) implements Probe {}

    /**
     * The trial cannot serve the scenario.
     *
     * @param optimality an optimality cut all the same, the first time that the scenario is asked
     */
    record Refused(Cut feasibility, Optional<Cut> optimality) implements Probe {}

    /** The relaxation's cost falls without end. */
    record Bottomless(Result.Unbounded relaxed) implements Probe {}
}
