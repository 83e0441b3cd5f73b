package dev.iesplan.dro.internal.decomposition.subproblem;

import dev.iesplan.dro.internal.decomposition.Presolve;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.disjunctive.ImpliedLimits;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One scenario's program, without its names. */
record Subproblem(Program program, Steps steps, Presolve presolve, ModelVersion version) {
    /** Shares whatever it can with a scenario that is likely to be similar. */
    static Subproblem of(Stage<?> stage, int scenario, boolean tight, int designSize, @Nullable Subproblem similar) {
        Program limited = ImpliedLimits.addedTo(Propagation.withWholeLimits(stage.program()), designSize);
        Program program = similar == null ? limited : limited.sharingWith(similar.program);
        Presolve presolve = similar != null && similar.presolve.fits(program)
                ? similar.presolve
                : new Presolve(program, designSize);
        Steps steps = similar != null
                        && Arrays.equals(similar.steps.ofColumn(), stage.steps().ofColumn())
                ? similar.steps
                : stage.steps();
        return new Subproblem(
                program,
                steps,
                presolve,
                new ModelVersion(
                        scenario, tight, stage.ranges(), stage.program().contentHash()));
    }

    /** Another program of the same pattern. It has no ranges to tighten, since writing it again would undo the change. */
    Subproblem with(Program other) {
        return new Subproblem(
                other,
                steps,
                presolve,
                new ModelVersion(version.scenario(), version.tight(), List.of(), version.hash()));
    }

    /** Returns what a solver's values break of the rows as written, if anything. */
    Optional<Violation> check(double[] design, double[] own) {
        return PrimalCheck.ofSolution(program, Vectors.joined(design, own));
    }

    /** Returns the recourse that a result stands for, with its cost as written, unless its values fail the check. */
    Optional<IntegerRecourse> accept(double[] design, Result result) {
        if (!(result instanceof Result.Solved solved)) {
            return Optional.of(new IntegerRecourse(version, result, 0));
        }
        double[] point = Vectors.joined(design, solved.values());
        return PrimalCheck.ofSolution(program, point).isPresent()
                ? Optional.empty()
                : Optional.of(new IntegerRecourse(
                        version,
                        Result.Solved.of(solved.values(), program.objective(point), solved.bound()),
                        program.magnitude(point)));
    }

    /** The program as written, for the designs in a box. */
    Program within(Limits box) {
        return program.withColumns(program.columns().startingWith(box));
    }

    PresolvedProgram at(TrialPoint trial) {
        return new PresolvedProgram(program, presolve, trial);
    }
}
