package dev.iesplan.dro.internal.subproblem;

import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.internal.cut.TrialPoint;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;

/** The duals of a scenario's rows, with the design and the integers fixed. */
public final class MarginalCosts {
    private MarginalCosts() {}

    public static double[] of(Program written, double[] design, double[] own) {
        double[] point = Vectors.joined(design, own);
        try (LinearSolver solver = Solvers.untimed().warm()) {
            // A pair at rest may go either way. Holding it to one would price a step that it could serve as unserved.
            for (Program fixed : new Program[] {written.fixedAt(point, false), written.fixedAt(point, true)}) {
                var presolved = new PresolvedProgram(fixed, new Presolve(fixed, design.length), TrialPoint.at(design));
                if (solver.solve(presolved.program()) instanceof Solved solved
                        && presolved.program().keepsPairs(solved.values())) {
                    return presolved.dualsOfWrittenRows(solved.duals());
                }
            }
        } catch (Stopped e) {
            throw new SolverException("Marginal costs could not be found. " + e.getMessage(), null);
        }
        throw new SolverException("Marginal costs could not be found: the solution is too close to infeasible.", null);
    }
}
