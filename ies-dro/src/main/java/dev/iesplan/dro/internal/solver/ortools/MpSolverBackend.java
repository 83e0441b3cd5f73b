package dev.iesplan.dro.internal.solver.ortools;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverParameters.IntegerParam;
import com.google.ortools.linearsolver.MPSolverParameters.LpAlgorithmValues;
import com.google.ortools.linearsolver.MPSolverParameters.PresolveValues;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.solver.ortools.Answer.Claim;
import dev.iesplan.dro.internal.solver.ortools.Session.Use;
import dev.iesplan.dro.solve.Solver;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A solver behind OR-Tools' {@code MPSolver}. */
final class MpSolverBackend implements Backend {
    private final Solver kind;
    private final Use use;
    private final Deadline deadline;
    private final Watchdog watchdog;
    private final MPSolver handle;
    private final MPSolverParameters parameters;
    private @Nullable NativeProgram held;
    private boolean isStrict;
    private double @Nullable [] configuredFor;

    MpSolverBackend(Solver kind, Use use, Deadline deadline) {
        this.kind = kind;
        this.use = use;
        this.deadline = deadline;
        this.watchdog = new Watchdog(deadline);
        this.handle = Natives.create(kind, use.isInteger(), deadline);
        this.parameters = new MPSolverParameters();
        if (use == Use.WARM || use == Use.INTEGER_AS_WRITTEN) {
            parameters.setIntegerParam(IntegerParam.PRESOLVE, PresolveValues.PRESOLVE_OFF.swigValue());
        }
        if (use == Use.WARM) {
            // After a change of limits it is the dual that stays feasible.
            parameters.setIntegerParam(IntegerParam.LP_ALGORITHM, LpAlgorithmValues.DUAL.swigValue());
        }
    }

    @Override
    public boolean canContinueWith(Program program) {
        return held != null && held.canBecome(program);
    }

    @Override
    public Answer solve(Program program, GapLimit gapLimit, long nodes) {
        if (held == null) {
            held = new NativeProgram(handle, program, use.isInteger());
        } else {
            held.become(program);
        }
        double costUnit = held.costUnit();
        configure(program, new GapLimit(gapLimit.relative(), gapLimit.absolute() / costUnit), nodes);
        ResultStatus status = run(program);
        if (status == ResultStatus.INFEASIBLE || status == ResultStatus.UNBOUNDED) {
            return Answer.of(Claim.NO_OPTIMUM);
        }
        if (status != ResultStatus.OPTIMAL && status != ResultStatus.FEASIBLE) {
            return Answer.of(Claim.UNFINISHED);
        }
        MPSolutionResponse response = handle.createSolutionResponseProto();
        var values = new double[response.getVariableValueCount()];
        Arrays.setAll(values, j -> program.columns().clamp(j, response.getVariableValue(j)));
        var duals = new double[use.isInteger() ? 0 : response.getDualValueCount()];
        Arrays.setAll(duals, i -> response.getDualValue(i) * costUnit);
        return new Answer(
                status == ResultStatus.OPTIMAL ? Claim.OPTIMAL : Claim.UNFINISHED,
                values,
                duals,
                use.isInteger() ? response.getBestObjectiveBound() * costUnit : Double.NEGATIVE_INFINITY);
    }

    @Override
    public void beStrict() {
        isStrict = true;
        configuredFor = null;
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, Tolerances.STRICT);
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.DUAL_TOLERANCE, Tolerances.STRICT);
    }

    @Override
    public void close() {
        watchdog.afterwards(() -> {
            handle.delete();
            parameters.delete();
        });
    }

    private void configure(Program program, GapLimit gapLimit, long nodes) {
        if (use.isInteger()) {
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gapLimit.relative());
            handle.setSolverSpecificParametersAsString(Settings.integer(kind, gapLimit.absolute(), nodes));
        } else if (kind == Solver.GLOP
                && !Arrays.equals(configuredFor, program.matrix().value())) {
            configuredFor = program.matrix().value();
            handle.setSolverSpecificParametersAsString(
                    Settings.glop(program, use == Use.WARM) + (isStrict ? Settings.GLOP_STRICT : ""));
        }
        // CLP's clock counts the processor time of every thread, so its limit only ends a solve that was left behind.
        double seconds = deadline.secondsLeft()
                * (kind == Solver.CLP ? Runtime.getRuntime().availableProcessors() : 1);
        if (seconds < Integer.MAX_VALUE) {
            handle.setTimeLimit(Math.max(1, (long) (seconds * 1000) + 20));
        }
    }

    private ResultStatus run(Program program) {
        Supplier<ResultStatus> solve = () -> handle.solve(parameters);
        if (kind == Solver.GLOP && program.isSmall()) {
            return solve.get();
        }
        Supplier<ResultStatus> inTurn = () -> ClpTurns.take(deadline, solve).orElse(ResultStatus.NOT_SOLVED);
        return watchdog.run(kind == Solver.CLP ? inTurn : solve, handle::interruptSolve)
                .orElse(ResultStatus.NOT_SOLVED);
    }
}
