package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.bounds.Bounds;
import dev.iesplan.dro.internal.bounds.Incumbent;
import dev.iesplan.dro.internal.failure.Explanations;
import dev.iesplan.dro.internal.model.Stage;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Solves a problem without scenarios, in one piece. */
public final class SingleStage {
    private SingleStage() {}

    public static SearchResult solve(Stage<?> stage, SolveOptions options) {
        Solvers solvers = Solvers.start(options);
        Program program = stage.program();
        var bounds = new Bounds(
                Search.gap(options, false), Vectors.typicalSize(program.cost()), options, solvers.deadline());
        Stopped stop;
        try (LinearSolver linear = solvers.cold()) {
            Result result = solvers.integer(linear)
                    .solveDirectly(program, bounds.gapLimit().times(0.9));
            if (result instanceof Result.Solved solved) {
                double magnitude = Vectors.magnitude(program.cost(), solved.values());
                bounds.offer(new Incumbent(solved.values(), List.of(), new double[0], solved.cost(), magnitude));
                bounds.raiseLower(solved.bound());
                stop = solvers.deadline().isDue() ? solvers.deadline().stopped() : LinearSolver.failure();
            } else if (result instanceof Result.Unbounded unbounded) {
                stop = Explanations.unbounded(stage.variables(), unbounded.ray(), OptionalInt.empty(), "");
            } else {
                stop = new Stopped(Status.INFEASIBLE, "The rows and bounds cannot all be met.");
            }
        } catch (Stopped stopped) {
            stop = stopped;
        }
        bounds.finish(0);
        return SearchResult.of(bounds, Optional.of(stop), Method.SHARED_RECOURSE, Optional.empty());
    }
}
