package dev.iesplan.dro.internal.solver.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.solve.Solver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives access to the native solvers, and knows what each can do. */
public final class Natives {
    private static @Nullable HighsApi highs;

    private Natives() {}

    public static boolean handlesIntegers(Solver solver) {
        return solver != Solver.GLOP && solver != Solver.CLP;
    }

    public static boolean givesDuals(Solver solver) {
        return solver != Solver.SCIP;
    }

    /** Throws {@link SolverException} if the solver is not there, and {@link Stopped} if the deadline comes first. */
    public static void requireAvailable(Solver solver, Deadline deadline) {
        if (solver == Solver.HIGHS) {
            highs(deadline);
        } else {
            create(solver, handlesIntegers(solver), deadline).delete();
        }
    }

    /** Whether HiGHS can be reached. JNA needs a folder that allows executing files, which the other solvers may not. */
    public static boolean hasHighs(Deadline deadline) {
        List<Path> loaded = NativeLoader.await(deadline);
        try {
            highs(loaded);
            return true;
        } catch (SolverException e) {
            return false;
        }
    }

    static MPSolver create(Solver solver, boolean integer, Deadline deadline) {
        NativeLoader.await(deadline);
        MPSolver created =
                MPSolver.createSolver(solver + (integer ? "_MIXED_INTEGER_PROGRAMMING" : "_LINEAR_PROGRAMMING"));
        if (created == null) {
            throw new SolverException(
                    "Solver " + solver + " is not available: OR-Tools found no licensed installation of it. "
                            + hint(solver) + ", or choose one that is bundled: GLOP, CLP, SCIP or HIGHS.",
                    null);
        }
        return created;
    }

    static HighsApi highs(Deadline deadline) {
        return highs(NativeLoader.await(deadline));
    }

    /** OR-Tools has loaded the library already, so the system also knows it by its bare name. */
    private static synchronized HighsApi highs(List<Path> loaded) {
        if (highs == null) {
            String library = loaded.stream()
                    .filter(file -> file.getFileName().toString().contains("highs"))
                    .map(Path::toString)
                    .findFirst()
                    .orElse(Platform.isWindows() ? "highs" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1");
            FunctionMapper prefixed = (bound, method) -> "Highs_" + method.getName();
            try {
                highs = Native.load(library, HighsApi.class, Map.of(Library.OPTION_FUNCTION_MAPPER, prefixed));
            } catch (LinkageError e) {
                throw new SolverException(
                        "Solver HIGHS is not available: JNA could not bind " + library + ". Set the system property"
                                + " jna.tmpdir to a folder that allows executing files, or choose GLOP, CLP or SCIP.",
                        e);
            }
        }
        return highs;
    }

    private static String hint(Solver solver) {
        return switch (solver) {
            case GUROBI -> "Install it and set GUROBI_HOME";
            case XPRESS -> "Install it and set XPRESSDIR";
            default -> "Use a build of OR-Tools that is linked against it";
        };
    }
}
