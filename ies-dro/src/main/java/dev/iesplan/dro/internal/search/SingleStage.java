package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.search.failure.Explanations;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Optional;

/** Solves a problem without scenarios, in one piece. */
public final class SingleStage {
    private SingleStage() {}

    public static SearchResult solve(Stage<?> stage, SolveOptions options) {
        return Run.of(options, run -> solve(stage, run), stop -> SearchResult.of(stop, Method.SHARED_RECOURSE));
    }

    private static SearchResult solve(Stage<?> stage, Run run) {
        Program program = stage.program();
        Solvers solvers = run.solvers();
        Bounds bounds = run.bounds(program, CostScale.of(program.cost()), false);
        Stopped stop;

        try (LinearSolver linear = solvers.cold()) {
            Result result = solvers.integer(linear)
                    .solveDirectly(program, bounds.gapLimit().times(0.9));
            if (result instanceof Result.Solved solved) {
                Optional<Violation> violation = PrimalCheck.ofSolution(program, solved.values());
                if (violation.isPresent()) {
                    throw new Stopped(violation.get());
                }
                double magnitude = program.magnitude(solved.values());
                bounds.offer(new Incumbent(solved.values(), List.of(), new double[0], solved.cost(), magnitude));
                bounds.raiseLower(solved.bound());
                stop = solvers.deadline().isDue() ? solvers.deadline().stopped() : Stopped.imprecise();
            } else if (result instanceof Result.Unbounded unbounded) {
                stop = Explanations.unbounded(stage.variables(), unbounded.ray());
            } else {
                stop = new Stopped(Status.INFEASIBLE, "The rows and bounds cannot all be met.");
            }
        } catch (Stopped stopped) {
            stop = stopped.naming(stage::nameOf);
        }
        bounds.finish(0);
        return SearchResult.of(bounds, Optional.of(stop), Method.SHARED_RECOURSE, Optional.empty());
    }
}
