package dev.iesplan.dro.internal.decomposition.subproblem;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.solver.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** What one scenario's linear relaxation says of a trial. */
public sealed interface RelaxedRecourse {

    /** The optimality cuts of the wanted scenarios that have an optimum. */
    static SortedMap<Integer, Cut> optimalityCuts(Map<Integer, RelaxedRecourse> relaxations, IntPredicate wanted) {
        var cuts = new TreeMap<Integer, Cut>();
        relaxations.forEach((s, relaxation) -> {
            if (wanted.test(s) && relaxation instanceof Optimal optimal) {
                cuts.put(s, optimal.optimality());
            }
        });
        return cuts;
    }
    /**
     * The relaxation has an optimum.
     *
     * @param whole the same recourse, if its integers and pairs hold once rounded
     */
    record Optimal(Result.Solved relaxed, Cut optimality, Optional<IntegerRecourse> whole) implements RelaxedRecourse {}

    /**
     * The trial cannot serve the scenario.
     *
     * @param optimality an optimality cut all the same, the first time that the scenario is asked
     */
    record Infeasible(List<Cut> feasibility, Optional<Cut> optimality) implements RelaxedRecourse {}

    /** The relaxation's cost falls without end. */
    record Unbounded(Result.Unbounded relaxed) implements RelaxedRecourse {}
}
