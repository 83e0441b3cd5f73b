package dev.iesplan.dro.internal.solver.ortools;

import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.solver.ortools.Answer.Claim;
import dev.iesplan.dro.solve.Solver;
import org.jspecify.annotations.Nullable;

/** One native solver, kept from one program to the next where they have the same pattern. Not thread-safe. */
public final class Session implements AutoCloseable {
    private static final Log LOG = Log.of(Session.class);

    /** What the programs are, and so how the solver is set. */
    public enum Use {
        /** Many similar linear programs, each started from the last one's basis. */
        WARM,
        /** One linear program, presolved. */
        COLD,
        /** The same, by the interior-point method where the solver has one. */
        INTERIOR,
        /** One mixed-integer program. Pairs are not passed on. */
        INTEGER,
        /** The same without presolve: slower, but with other faults. */
        INTEGER_AS_WRITTEN;

        boolean isInteger() {
            return this == INTEGER || this == INTEGER_AS_WRITTEN;
        }
    }

    private final Solver kind;
    private final Use use;
    private final Deadline deadline;
    private @Nullable Backend backend;
    private boolean isStrict;
    private @Nullable Basis basis;

    public Session(Solver kind, Use use, Deadline deadline) {
        this.kind = kind;
        this.use = use;
        this.deadline = deadline;
    }

    public Solver kind() {
        return kind;
    }

    /** Starts the next solves from a basis, and keeps their end in it. */
    public void use(Basis start) {
        basis = start;
    }

    /** Solves a linear program without empty limits. */
    public Answer solve(Program program) {
        return solve(program, GapLimit.NONE, Long.MAX_VALUE);
    }

    /** Solves a program without empty limits, to a gap or a number of nodes if it has integers. */
    public Answer solve(Program program, GapLimit gapLimit, long nodes) {
        deadline.check();
        if (backend == null || use != Use.WARM || !backend.canContinueWith(program)) {
            close();
            // CPLEX cannot be given a limit on nodes, so SCIP does the brief searches.
            Solver able = kind == Solver.CPLEX && nodes < Long.MAX_VALUE ? Solver.SCIP : kind;
            backend = able == Solver.HIGHS ? new HighsBackend(use, deadline) : new MpSolverBackend(able, use, deadline);
        }
        if (basis != null) {
            backend.use(basis);
        }
        Answer answer;
        try {
            answer = backend.solve(program, gapLimit, nodes);
        } catch (IllegalArgumentException e) {
            LOG.debug("{} gave no answer", kind, e);
            answer = Answer.of(Claim.UNFINISHED);
        }
        if (answer.claim() == Claim.UNFINISHED) {
            close();
        }
        return answer;
    }

    /** Has the solver that gave the last answer work to its least tolerances, and returns whether that is new. */
    public boolean beStrict() {
        if (backend == null || isStrict) {
            return false;
        }
        backend.beStrict();
        isStrict = true;
        return true;
    }

    @Override
    public void close() {
        if (backend != null) {
            backend.close();
            backend = null;
            isStrict = false;
        }
    }
}
