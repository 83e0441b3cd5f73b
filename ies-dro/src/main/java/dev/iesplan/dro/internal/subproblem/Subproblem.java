package dev.iesplan.dro.internal.subproblem;

import dev.iesplan.dro.internal.cut.TrialPoint;
import dev.iesplan.dro.internal.model.ModelVersion;
import dev.iesplan.dro.internal.model.Stage;
import dev.iesplan.dro.internal.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One scenario's program, without its names. */
record Subproblem(Program program, Presolve presolve, ModelVersion version) {
    /** Shares whatever it can with a scenario that is likely to be similar. */
    static Subproblem of(Stage<?> stage, int scenario, boolean tight, int designSize, @Nullable Subproblem similar) {
        Program program = similar == null ? stage.program() : stage.program().sharingWith(similar.program);
        Presolve presolve = similar != null && similar.presolve.fits(program)
                ? similar.presolve
                : new Presolve(program, designSize);
        return new Subproblem(
                program, presolve, new ModelVersion(scenario, tight, stage.ranges(), program.contentHash()));
    }

    /** Another program of the same pattern. It has no ranges to tighten, since writing it again would undo the change. */
    Subproblem with(Program other) {
        return new Subproblem(
                other, presolve, new ModelVersion(version.scenario(), version.tight(), List.of(), version.hash()));
    }

    PresolvedProgram at(TrialPoint trial) {
        return new PresolvedProgram(program, presolve, trial);
    }
}
