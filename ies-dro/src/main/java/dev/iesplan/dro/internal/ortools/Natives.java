package dev.iesplan.dro.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.solve.Solver;

/** Loads OR-Tools, and knows what each solver in it can do. */
public final class Natives {
    private static volatile boolean loaded;

    private Natives() {}

    public static boolean handlesIntegers(Solver solver) {
        return solver != Solver.GLOP && solver != Solver.CLP;
    }

    /** SCIP has no duals, and what HiGHS returns for one is the row's activity. */
    public static boolean givesDuals(Solver solver) {
        return solver != Solver.SCIP && solver != Solver.HIGHS;
    }

    public static void requireAvailable(Solver solver) {
        create(solver, handlesIntegers(solver)).delete();
    }

    static MPSolver create(Solver solver, boolean integer) {
        load();
        // By name, since the Java enum of solver types lacks HiGHS.
        boolean mixed = integer || solver == Solver.SCIP;
        MPSolver created =
                MPSolver.createSolver(solver + (mixed ? "_MIXED_INTEGER_PROGRAMMING" : "_LINEAR_PROGRAMMING"));
        if (created == null) {
            throw new SolverException(
                    "Solver " + solver + " is not available: OR-Tools found no licensed installation of it. "
                            + hint(solver) + ", or choose one that is bundled: GLOP, CLP, SCIP or HIGHS.",
                    null);
        }
        return created;
    }

    private static void load() {
        if (loaded) {
            return;
        }
        try {
            Loader.loadNativeLibraries();
            // The loader swallows its failures, so only a native call shows whether it worked.
            loaded = MPSolver.infinity() > 0;
        } catch (LinkageError | RuntimeException e) {
            throw new SolverException(
                    "OR-Tools' native library did not load on " + System.getProperty("os.name") + " "
                            + System.getProperty("os.arch") + ". Its jar for this platform (such as"
                            + " ortools-linux-x86-64) must be on the class path, and java.io.tmpdir ("
                            + System.getProperty("java.io.tmpdir") + ") must allow writing and executing files.",
                    e);
        }
    }

    private static String hint(Solver solver) {
        return switch (solver) {
            case GUROBI -> "Install it and set GUROBI_HOME";
            case XPRESS -> "Install it and set XPRESSDIR";
            default -> "Use a build of OR-Tools that is linked against it";
        };
    }
}
