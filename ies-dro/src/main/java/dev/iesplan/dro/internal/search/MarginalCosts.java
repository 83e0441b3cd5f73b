package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.internal.decomposition.Presolve;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.level.LinkedDuals;
import dev.iesplan.dro.internal.decomposition.linked.LinkedProblem;
import dev.iesplan.dro.internal.decomposition.linked.Period;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.blocks.Cutting;
import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The duals of a scenario's rows, with the design and the integers fixed. */
public final class MarginalCosts {
    private MarginalCosts() {}

    /**
     * The duals near a point that has the design's columns first.
     *
     * @param isOptimal whether the point was found under the program's own costs. If not, its pairs are first left free
     */
    public static double[] of(
            Program written, Steps steps, ModelVersion version, double[] design, double[] point, boolean isOptimal) {
        Solvers solvers = Solvers.untilNextStop();
        try (LinearSolver solver = solvers.warm()) {
            // A pair at rest may go either way. Holding it to one would price a step that it could serve as unserved.
            var tried = new ArrayList<>(List.of(written.fixedAt(point, false), written.fixedAt(point, true)));
            if (!isOptimal) {
                tried.add(0, written.withIntegersAt(point));
            }

            for (Program fixed : tried) {
                if (Cutting.isLong(written, steps)) {
                    Optional<double[]> duals = byBlocks(fixed, steps, version, design, solvers);
                    if (duals.isPresent()) {
                        return duals.get();
                    }
                    continue;
                }
                var presolved = new PresolvedProgram(fixed, new Presolve(fixed, design.length), TrialPoint.at(design));
                if (solver.solve(presolved.program()) instanceof Solved solved
                        && presolved.program().keepsPairs(solved.values())) {
                    return presolved.dualsOfWrittenRows(solved.duals());
                }
            }
        } catch (Stopped e) {
            String message = "Marginal costs could not be found. " + e.getMessage();
            throw e.isFromOutside() ? new NoSolutionException(message) : new SolverException(message, null);
        }
        throw new SolverException("Marginal costs could not be found: the solution is too close to infeasible.", null);
    }

    private static Optional<double[]> byBlocks(
            Program fixed, Steps steps, ModelVersion version, double[] design, Solvers solvers) {
        var period = new Period(
                new Partition(
                        fixed,
                        FirstStageUse.of(design.length, List.of(fixed)),
                        Cutting.chosen(fixed, design.length, steps)),
                version);
        try (var workers = new Workers(SolveOptions.defaults(), solvers.deadline())) {
            return LinkedDuals.of(LinkedProblem.at(design, period), solvers, workers);
        }
    }
}
