package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.solver.ortools.Natives;
import dev.iesplan.dro.internal.solver.ortools.Session;
import dev.iesplan.dro.solve.Solver;

/** A solver, and the way in which it is tried. */
record Attempt(Solver solver, Session.Use use) {
    /** A reserve that is not there is passed over. */
    boolean isAvailable(Deadline deadline) {
        return solver != Solver.HIGHS || Natives.hasHighs(deadline);
    }

    Session open(Deadline deadline) {
        return new Session(solver, use, deadline);
    }
}
