package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.recourse.Subproblems;
import dev.iesplan.dro.internal.solver.Solvers;

/** What the parts of one solve share. */
record Context(Program firstStage, Subproblems subproblems, WorstCase worstCase, Cuts cuts, Solvers solvers) {
    Context(Program firstStage, Subproblems subproblems, WorstCase worstCase, Solvers solvers) {
        this(firstStage, subproblems, worstCase, new Cuts(subproblems.count()), solvers);
    }

    Sample everyScenario() {
        return Sample.all(subproblems.count(), worstCase);
    }

    Master master(Sample sample) {
        return new Master(firstStage, sample, cuts, subproblems.costUnit(), solvers);
    }
}
