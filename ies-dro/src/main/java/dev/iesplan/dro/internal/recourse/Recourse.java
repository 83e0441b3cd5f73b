package dev.iesplan.dro.internal.recourse;

import dev.iesplan.dro.internal.model.Stage;
import dev.iesplan.dro.internal.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One scenario's program, without its names. */
record Recourse(Program program, Folding folding, Edition edition) {
    /** Shares whatever it can with a scenario that is likely to be similar. */
    static Recourse of(Stage<?> stage, int scenario, boolean tight, int designSize, @Nullable Recourse similar) {
        Program program = similar == null ? stage.program() : stage.program().sharingWith(similar.program);
        Folding folding =
                similar != null && similar.folding.fits(program) ? similar.folding : new Folding(program, designSize);
        return new Recourse(program, folding, new Edition(scenario, tight, stage.ranges(), program.contentHash()));
    }

    /** Another program of the same pattern. It has no ranges to tighten, since writing it again would undo the change. */
    Recourse with(Program other) {
        return new Recourse(
                other, folding, new Edition(edition.scenario(), edition.tight(), List.of(), edition.hash()));
    }

    FoldedProgram at(Trial trial) {
        return new FoldedProgram(program, folding, trial);
    }
}
