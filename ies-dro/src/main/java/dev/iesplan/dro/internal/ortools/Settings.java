package dev.iesplan.dro.internal.ortools;

import dev.iesplan.dro.internal.ortools.Session.Use;
import dev.iesplan.dro.solve.Solver;

/** Each solver's own option string. */
final class Settings {
    /** Without this HiGHS prints a banner. */
    private static final String HIGHS = "output_flag=false\nthreads=1\n";

    /** Without this SCIP takes Ctrl-C away from the JVM. */
    private static final String SCIP = "misc/catchctrlc = FALSE\n";

    /** Answers are checked against the program, by a rule that follows its scale; GLOP's own rule does not. */
    private static final String GLOP = "change_status_to_imprecise:false ";

    private Settings() {}

    /**
     * @param size rows and columns. GLOP can cycle, so it gets far more pivots than a program of that size needs, and no
     *     more.
     */
    static String linear(Solver solver, int size) {
        return switch (solver) {
            case GLOP -> GLOP + "max_number_of_iterations:" + (1000 + 20L * size) + " " + System.getProperty("glop", "");
            case HIGHS -> HIGHS;
            case SCIP -> SCIP;
            default -> "";
        };
    }

    static String integer(Solver solver, double relativeGap, double absoluteGap) {
        return switch (solver) {
            // HiGHS ignores OR-Tools' generic gap.
            case HIGHS -> HIGHS + "mip_rel_gap=" + relativeGap + "\nmip_abs_gap=" + absoluteGap + "\n";
            case SCIP ->
                SCIP + "limits/absgap = " + absoluteGap + "\n"
                        + System.getProperty("scip", "").replace(';', '\n');
            default -> "";
        };
    }
}
