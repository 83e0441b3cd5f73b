package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.solve.Solver;
import java.util.Arrays;

/** Each solver's own option string. */
final class Settings {
    /** Without this SCIP takes Ctrl-C away from the JVM. */
    private static final String SCIP = "misc/catchctrlc = FALSE\n";

    /** With both of these at work, SCIP calls feasible programs infeasible where the steps of a day are independent. */
    private static final String SCIP_SOUND = """
            constraints/components/maxprerounds = 0
            constraints/components/propfreq = -1
            presolving/sparsify/maxrounds = 0
            """;

    /** Each of these would solve the root's linear program once more from cold, which is most of a master's time. */
    private static final String SCIP_LEAN = """
            heuristics/clique/freq = -1
            heuristics/locks/freq = -1
            heuristics/vbounds/freq = -1
            presolving/maxrestarts = 0
            """;

    /** Answers are checked against the program, by a rule that follows its scale; GLOP's own rule does not. */
    private static final String GLOP = "change_status_to_imprecise:false ";

    /** GLOP can go below the others in its dual tolerance, which tiny probabilities need. */
    static final String GLOP_STRICT =
            " primal_feasibility_tolerance:" + Tolerances.STRICT + " dual_feasibility_tolerance:" + Tolerances.ROUNDING;

    /** GLOP scales anew for each solve, which is a sixth of a warm one. Coefficients between these two need none. */
    private static final double LEAST_UNSCALED = 1e-3;

    private static final double MOST_UNSCALED = 1e6;

    private Settings() {}

    /** CPLEX gets nothing, since the text that OR-Tools takes for it depends on how that was built. */
    static String integer(Solver solver, double absoluteGap, long nodes) {
        return switch (solver) {
            case SCIP ->
                SCIP + SCIP_SOUND + SCIP_LEAN + "limits/absgap = " + absoluteGap + "\nlimits/totalnodes = " + nodes
                        + "\n";
            case GUROBI -> "MIPGapAbs " + absoluteGap + "\nNodeLimit " + nodes;
            case XPRESS -> "MIPABSSTOP " + absoluteGap + " MAXNODE " + Math.min(nodes, Integer.MAX_VALUE);
            default -> "";
        };
    }

    static String glop(Program program, boolean isWarm) {
        // It can cycle, so it gets far more pivots than a program of this size needs, and no more.
        long pivots = 1000 + 20L * (program.rowCount() + program.columnCount());
        double[] entries = program.matrix().value();
        double least = Vectors.smallest(entries);
        boolean isModerate =
                least >= LEAST_UNSCALED && Arrays.stream(entries).allMatch(value -> Math.abs(value) <= MOST_UNSCALED);
        // Its scaling goes by geometric means, which one tiny probability throws off.
        boolean scales = least >= Tolerances.TINY && !(isWarm && isModerate);
        return GLOP + "max_number_of_iterations:" + pivots + " use_scaling:" + scales;
    }
}
