package dev.iesplan.dro.internal.recourse;

import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;

/** The duals of a scenario's rows, with the design and the integers fixed. */
public final class MarginalCosts {
    private MarginalCosts() {}

    public static double[] of(Program written, double[] design, double[] own) {
        double[] point = Arrays.copyOf(design, design.length + own.length);
        System.arraycopy(own, 0, point, design.length, own.length);
        try (LinearSolver solver = Solvers.untimed().warm()) {
            // A pair at rest may go either way. Holding it to one would price a step that it could serve as unserved.
            for (Program fixed : new Program[] {written.fixedAt(point, false), written.fixedAt(point, true)}) {
                var folded = new FoldedProgram(fixed, new Folding(fixed, design.length), Trial.at(design));
                if (solver.solve(folded.program()) instanceof Solved solved
                        && folded.program().keepsPairs(solved.values())) {
                    return folded.pricesOfWrittenRows(solved.prices());
                }
            }
        } catch (Stopped e) {
            throw new SolverException("Marginal costs could not be found. " + e.getMessage(), null);
        }
        throw new SolverException("Marginal costs could not be found: the solution is too close to infeasible.", null);
    }
}
