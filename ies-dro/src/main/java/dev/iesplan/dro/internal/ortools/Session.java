package dev.iesplan.dro.internal.ortools;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import dev.iesplan.dro.internal.ortools.Answer.Claim;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.solve.Solver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One native solver, kept from one program to the next where they have the same pattern. Not thread-safe. */
public final class Session implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Session.class);

    /** GLOP ends a program with fewer entries too soon for an interrupt to matter. */
    private static final int BRIEF_ENTRIES = 20_000;

    /** What the programs are, and so how the solver is set. */
    public enum Use {
        /** Many similar linear programs, each started from the last one's basis. */
        WARM,
        /** One linear program, presolved. */
        COLD,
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
    private @Nullable NativeSolver solver;
    private @Nullable NativeProgram held;

    public Session(Solver kind, Use use, Deadline deadline) {
        this.kind = kind;
        this.use = use;
        this.deadline = deadline;
    }

    public Solver kind() {
        return kind;
    }

    /** Solves a program without empty limits. The tolerance is for integer programs alone. */
    public Answer solve(Program program, GapLimit gapLimit) {
        deadline.check();
        try {
            if (solver != null && held != null && use == Use.WARM && held.canBecome(program)) {
                held.become(program);
            } else {
                close();
                solver = new NativeSolver(kind, use);
                held = new NativeProgram(solver.handle(), program, use.isInteger());
            }
            return run(solver, held.costUnit(), program, gapLimit);
        } catch (IllegalArgumentException e) {
            // A model with numbers out of the solver's range, or a status that the Java wrapper has no name for,
            // which is how HiGHS reports its time limit.
            LOG.debug("{} gave no answer", kind, e);
            close();
            return Answer.of(Claim.UNFINISHED);
        }
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
            solver = null;
            held = null;
        }
    }

    private Answer run(NativeSolver running, double costUnit, Program program, GapLimit gapLimit) {
        running.configure(
                use.isInteger()
                        ? Settings.integer(kind, gapLimit.relative(), gapLimit.absolute() / costUnit)
                        : Settings.linear(kind, program));
        boolean brief = kind == Solver.GLOP && program.matrix().value().length < BRIEF_ENTRIES;
        ResultStatus status = running.solve(gapLimit.relative(), deadline, brief);
        if (status == ResultStatus.INFEASIBLE || status == ResultStatus.UNBOUNDED) {
            return Answer.of(Claim.NO_OPTIMUM);
        }
        if (status != ResultStatus.OPTIMAL && status != ResultStatus.FEASIBLE) {
            close();
            return Answer.of(Claim.UNFINISHED);
        }
        MPSolutionResponse response = running.handle().createSolutionResponseProto();
        var values = new double[response.getVariableValueCount()];
        Arrays.setAll(values, j -> program.columns().clamp(j, response.getVariableValue(j)));
        var duals = new double[!use.isInteger() && Natives.givesDuals(kind) ? response.getDualValueCount() : 0];
        Arrays.setAll(duals, i -> response.getDualValue(i) * costUnit);
        Claim claim = status == ResultStatus.OPTIMAL ? Claim.OPTIMAL : Claim.UNFINISHED;

        double bound = Double.NEGATIVE_INFINITY;
        if (use.isInteger() && kind != Solver.HIGHS) {
            bound = response.getBestObjectiveBound() * costUnit;
        } else if (use.isInteger() && claim == Claim.OPTIMAL) {
            // What HiGHS calls its bound is its incumbent. All that is known is the gap that it was told to close.
            double incumbent = response.getObjectiveValue() * costUnit;
            bound = incumbent - gapLimit.at(incumbent);
        }
        return new Answer(claim, values, duals, bound);
    }
}
