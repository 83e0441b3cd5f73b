package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.ortools.Natives;
import dev.iesplan.dro.internal.solver.ortools.Session.Use;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the solver for each kind of work in one solve, and holds them all to its deadline. */
public final class Solvers {
    private final Optional<Solver> preferred;
    private final Deadline deadline;

    private Solvers(Optional<Solver> preferred, Deadline deadline) {
        this.preferred = preferred;
        this.deadline = deadline;
    }

    /**
     * Starts the clock, once the native library is loaded.
     *
     * @throws Stopped if the caller is interrupted first
     */
    public static Solvers start(SolveOptions options) {
        Natives.requireAvailable(options.solver().orElse(Solver.GLOP), Deadline.after(Optional.empty()));
        return new Solvers(options.solver(), Deadline.after(options.timeLimit()));
    }

    /** For short work outside a solve. */
    public static Solvers untimed() {
        return new Solvers(Optional.empty(), Deadline.never());
    }

    /** For reading a result. That must still work after a stop, so only a stop that has yet to come ends it. */
    public static Solvers untilNextStop() {
        Deadline next = Deadline.after(Optional.empty());
        return new Solvers(Optional.empty(), next.isDue() ? Deadline.never() : next);
    }

    public Deadline deadline() {
        return deadline;
    }

    /** For a run of similar linear programs. */
    public LinearSolver warm() {
        return new LinearSolver(linear(), Use.WARM, deadline);
    }

    /** For many linear programs that each keep a basis of their own, which only HiGHS can be given. */
    public LinearSolver withBases() {
        return new LinearSolver(preferringHighs(), Use.WARM, deadline);
    }

    /** For one linear program that is large and degenerate. */
    public LinearSolver interior() {
        return new LinearSolver(preferringHighs(), Use.INTERIOR, deadline);
    }

    /** For one linear program. */
    public LinearSolver cold() {
        return new LinearSolver(linear(), Use.COLD, deadline);
    }

    private Solver preferringHighs() {
        return preferred
                .filter(Natives::givesDuals)
                .orElseGet(() -> Natives.hasHighs(deadline) ? Solver.HIGHS : Solver.GLOP);
    }

    /** Without duals, no bound could be checked. */
    private Solver linear() {
        return preferred.filter(Natives::givesDuals).orElse(Solver.GLOP);
    }

    /** Returns a solution of a program with integers or pairs, if a moderate search finds one. Finding none proves nothing. */
    public Optional<double[]> briefly(Program program, GapLimit gapLimit) {
        try (LinearSolver linear = warm()) {
            Result result = integer(linear).solve(program, linear.solve(program), gapLimit, Effort.MODERATE);
            return result instanceof Result.Solved solved ? Optional.of(solved.values()) : Optional.empty();
        } catch (Stopped outOfEffort) {
            deadline.check();
            return Optional.empty();
        }
    }

    /** For programs with integers or pairs, whose linear programs go to the given solver. */
    public IntegerSolver integer(LinearSolver linear) {
        List<Attempt> order = Stream.concat(
                        preferred
                                .filter(Natives::handlesIntegers)
                                .map(solver -> new Attempt(solver, Use.INTEGER))
                                .stream(),
                        Stream.of(
                                new Attempt(Solver.SCIP, Use.INTEGER),
                                new Attempt(Solver.SCIP, Use.INTEGER_AS_WRITTEN),
                                new Attempt(Solver.HIGHS, Use.INTEGER)))
                .distinct()
                .toList();
        return new IntegerSolver(order, linear, deadline);
    }
}
