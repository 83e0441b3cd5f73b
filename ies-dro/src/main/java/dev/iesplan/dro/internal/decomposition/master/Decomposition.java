package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;

/** What the parts of one solve share. */
public record Decomposition(
        Program firstStage, Subproblems subproblems, WorstCaseOracle worstCase, CutPool cuts, Solvers solvers) {
    public Decomposition(Program firstStage, Subproblems subproblems, WorstCaseOracle worstCase, Solvers solvers) {
        this(firstStage, subproblems, worstCase, new CutPool(subproblems.count()), solvers);
    }

    /** The same problem for the designs in a narrower box. It inherits the cuts, and keeps its further ones to itself. */
    public Decomposition within(Limits box) {
        return new Decomposition(firstStage.withColumns(box), subproblems.within(box), worstCase, cuts.copy(), solvers);
    }

    public Limits box() {
        return firstStage.columns();
    }

    public ScenarioSample everyScenario() {
        return ScenarioSample.all(subproblems.count(), worstCase);
    }

    public Master master(ScenarioSample sample) {
        return new Master(firstStage, sample, cuts, subproblems.costScale(), solvers);
    }
}
