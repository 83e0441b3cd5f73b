package dev.iesplan.dro.internal.model;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.ProgramBuilder;
import dev.iesplan.dro.internal.program.Propagation;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.linear.Range;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** The ways to answer {@code Model.range}. */
@FunctionalInterface
public interface Ranges {
    /** Bounds the cost of a program as written so far. */
    Range of(Program program);

    /** By interval arithmetic, and by linear programs only where that leaves a side open. */
    static Ranges quick(Program firstStage, LinearSolver solver) {
        return program -> {
            Range quick = propagated(program);
            return new Range(
                    Double.isFinite(quick.lower()) ? quick.lower() : least(program, 1, firstStage, solver, quick),
                    Double.isFinite(quick.upper()) ? quick.upper() : -least(program, -1, firstStage, solver, quick));
        };
    }

    /** By two linear programs. */
    static Ranges tight(Program firstStage, LinearSolver solver) {
        return program -> {
            Range quick = propagated(program);
            if (quick.lower() == quick.upper()) {
                return quick;
            }
            double lower = Math.max(quick.lower(), least(program, 1, firstStage, solver, quick));
            double upper = Math.min(quick.upper(), -least(program, -1, firstStage, solver, quick));
            return new Range(lower, Math.max(lower, upper));
        };
    }

    /** With the answers that were given before. */
    static Ranges replayed(List<Range> answers) {
        Iterator<Range> next = answers.iterator();
        return program -> {
            if (!next.hasNext()) {
                throw notRepeatable();
            }
            return next.next();
        };
    }

    static InvalidInputException notRepeatable() {
        return new InvalidInputException("The recourse wrote a different model when it was called again. It must"
                + " depend on its arguments alone: keep random numbers and changing state out of it.");
    }

    private static Range propagated(Program program) {
        Limits limits = Propagation.implied(program, program.columns());
        return new Range(
                program.offset() + Propagation.least(program.cost(), 1, limits),
                program.offset() - Propagation.least(program.cost(), -1, limits));
    }

    /** The least of {@code sign} times the cost, moved out by the solvers' precision. */
    private static double least(Program program, int sign, Program firstStage, LinearSolver solver, Range quick) {
        ProgramBuilder whole = ProgramBuilder.from(program);
        whole.addRows(firstStage, 0, 0);
        double[] cost = Arrays.stream(program.cost()).map(c -> sign * c).toArray();
        Result result = solver.solve(whole.build().withCost(cost));
        if (result instanceof Result.Solved solved) {
            return sign * program.offset() + solved.bound() - 1e-9 * Vectors.magnitude(cost, solved.values());
        }
        // Where nothing is feasible every bound is true, and a finite one lets the solve say so.
        return result instanceof Result.Unbounded
                ? Double.NEGATIVE_INFINITY
                : sign * Math.max(quick.lower(), Math.min(quick.upper(), 0));
    }
}
