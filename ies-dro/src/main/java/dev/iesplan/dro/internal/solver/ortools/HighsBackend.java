package dev.iesplan.dro.internal.solver.ortools;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Deadline;
import dev.iesplan.dro.internal.solver.ortools.Answer.Claim;
import dev.iesplan.dro.internal.solver.ortools.Session.Use;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The HiGHS that OR-Tools ships, through its own C interface. {@code MPSolver} hides its duals, its bound, its best
 * solution at a limit, and the way to interrupt it.
 */
final class HighsBackend implements Backend {
    /** One for all solves, since each callback holds native memory until it is collected. */
    private static final HighsApi.Interrupt COPY_FLAG =
            (reason, message, progress, reply, flag) -> reply.setInt(0, flag.getInt(0));

    private static final int DEVEX = 1;

    /** A linear program with more columns and no basis goes to the interior-point method. */
    private static final int MOST_FOR_SIMPLEX = 20_000;

    private final HighsApi api;
    private final Use use;
    private final Deadline deadline;
    private final Watchdog watchdog;
    private final Pointer highs;
    private final Memory stopFlag = new Memory(Integer.BYTES);
    private @Nullable Program held;
    private Basis last = new Basis();
    private Basis next = last;

    HighsBackend(Use use, Deadline deadline) {
        this.api = Natives.highs(deadline);
        this.use = use;
        this.deadline = deadline;
        this.watchdog = new Watchdog(deadline);
        this.highs = api.create();
        api.setBoolOptionValue(highs, "output_flag", 0);
        api.setIntOptionValue(highs, "threads", 1);
        api.setDoubleOptionValue(highs, "small_matrix_value", Tolerances.LEAST_COEFFICIENT);
        api.setCallback(highs, COPY_FLAG, stopFlag);
        if (use == Use.WARM) {
            // A few pivots from a good basis do not repay exact edge weights, nor a perturbation and its removal.
            api.setIntOptionValue(highs, "simplex_dual_edge_weight_strategy", DEVEX);
            api.setDoubleOptionValue(highs, "dual_simplex_cost_perturbation_multiplier", 0);
        }
        if (use == Use.WARM || use == Use.INTEGER_AS_WRITTEN) {
            api.setStringOptionValue(highs, "presolve", "off");
        }
    }

    @Override
    public boolean canContinueWith(Program program) {
        return true;
    }

    @Override
    public void use(Basis basis) {
        next = basis;
    }

    @Override
    public Answer solve(Program program, GapLimit gapLimit, long nodes) {
        double costUnit = Vectors.unit(program.cost());
        boolean isHeld = held != null && hasSameMatrix(held, program) && change(program, costUnit);
        if (!isHeld) {
            pass(program, costUnit);
        }
        Basis start = next.fits(program) ? next : last;
        if (start.fits(program) && !(isHeld && start.equals(last))) {
            int[] rows = Arrays.copyOf(start.rows, program.rowCount());
            Arrays.fill(rows, start.rows.length, rows.length, HighsApi.BASIC);
            api.setBasis(highs, start.columns, rows);
        }
        held = program;
        if (use == Use.COLD || use == Use.INTERIOR) {
            api.setStringOptionValue(
                    highs,
                    "solver",
                    use == Use.INTERIOR || program.columnCount() > MOST_FOR_SIMPLEX ? "ipm" : "choose");
        }
        api.setDoubleOptionValue(highs, "mip_rel_gap", gapLimit.relative());
        api.setDoubleOptionValue(highs, "mip_abs_gap", gapLimit.absolute() / costUnit);
        api.setIntOptionValue(highs, "mip_max_nodes", (int) Math.min(nodes, Integer.MAX_VALUE));
        api.setDoubleOptionValue(highs, "time_limit", Math.max(0, deadline.secondsLeft()) + 0.02);
        api.zeroAllClocks(highs);
        return run(program) ? answer(program, costUnit) : Answer.of(Claim.UNFINISHED);
    }

    @Override
    public void beStrict() {
        api.setDoubleOptionValue(highs, "primal_feasibility_tolerance", Tolerances.STRICT);
        api.setDoubleOptionValue(highs, "dual_feasibility_tolerance", Tolerances.STRICT);
    }

    @Override
    public void close() {
        watchdog.afterwards(() -> {
            api.destroy(highs);
            stopFlag.close();
        });
    }

    private static boolean hasSameMatrix(Program one, Program other) {
        return one.rowCount() == other.rowCount()
                && one.matrix().extendsPatternOf(other.matrix())
                && Arrays.equals(one.matrix().value(), other.matrix().value())
                && one.columnCount() == other.columnCount();
    }

    /** Keeps the factorization of the basis too, and returns whether the new numbers were taken. */
    private boolean change(Program program, double costUnit) {
        Limits columns = program.columns().copy();
        Limits rows = program.rows().copy();
        int status = Math.min(
                api.changeColsBoundsByRange(highs, 0, columns.size() - 1, columns.lower(), columns.upper()),
                api.changeRowsBoundsByRange(highs, 0, rows.size() - 1, rows.lower(), rows.upper()));
        api.changeObjectiveOffset(highs, program.offset() / costUnit);
        if (held == null || !Arrays.equals(held.cost(), program.cost())) {
            status =
                    Math.min(status, api.changeColsCostByRange(highs, 0, columns.size() - 1, costs(program, costUnit)));
        }
        return status != HighsApi.ERROR;
    }

    private static double[] costs(Program program, double unit) {
        return Arrays.stream(program.cost()).map(cost -> cost / unit).toArray();
    }

    private void pass(Program program, double costUnit) {
        var integrality = new int[program.columnCount()];
        for (int j : program.integrality().integers()) {
            integrality[j] = 1;
        }
        Matrix matrix = program.matrix();
        // JNA writes arrays back after a call, and these are shared between threads, so it gets copies.
        int status = api.passMip(
                highs,
                program.columnCount(),
                program.rowCount(),
                matrix.value().length,
                HighsApi.ROW_WISE,
                HighsApi.MINIMIZE,
                program.offset() / costUnit,
                costs(program, costUnit),
                program.columns().lower().clone(),
                program.columns().upper().clone(),
                program.rows().lower().clone(),
                program.rows().upper().clone(),
                matrix.start().clone(),
                matrix.column().clone(),
                matrix.value().clone(),
                hasIntegers(program) ? integrality : null);
        if (status == HighsApi.ERROR) {
            throw new IllegalArgumentException("HiGHS refuses the program's numbers.");
        }
    }

    /** Returns whether the solve ended without an error, and was not left behind. */
    private boolean run(Program program) {
        stopFlag.setInt(0, 0);
        // HiGHS refuses a thread on which the application has run it with several threads. It then gets a new one.
        if (!hasIntegers(program) && program.isSmall() && api.run(highs) != HighsApi.ERROR) {
            return true;
        }
        for (int reason :
                new int[] {HighsApi.SIMPLEX_INTERRUPT, HighsApi.INTERIOR_POINT_INTERRUPT, HighsApi.MIP_INTERRUPT}) {
            api.startCallback(highs, reason);
        }
        return watchdog.run(() -> api.run(highs), () -> stopFlag.setInt(0, 1)).orElse(HighsApi.ERROR) != HighsApi.ERROR;
    }

    private Answer answer(Program program, double costUnit) {
        int status = api.getModelStatus(highs);
        if (status >= HighsApi.INFEASIBLE && status <= HighsApi.UNBOUNDED) {
            return Answer.of(Claim.NO_OPTIMUM);
        }
        var point = new int[1];
        api.getIntInfoValue(highs, "primal_solution_status", point);
        if (status != HighsApi.OPTIMAL && (point[0] != HighsApi.FEASIBLE_POINT || !hasIntegers(program))) {
            return Answer.of(Claim.UNFINISHED);
        }
        var values = new double[program.columnCount()];
        var duals = new double[program.rowCount()];
        api.getSolution(highs, values, null, null, hasIntegers(program) ? null : duals);
        Arrays.setAll(values, j -> program.columns().clamp(j, values[j]));
        Arrays.setAll(duals, i -> duals[i] * costUnit);
        var bound = new double[1];
        api.getDoubleInfoValue(highs, hasIntegers(program) ? "mip_dual_bound" : "objective_function_value", bound);
        if (use == Use.WARM) {
            next.columns = new int[values.length];
            next.rows = new int[duals.length];
            api.getBasis(highs, next.columns, next.rows);
            last = next;
        }
        return new Answer(
                status == HighsApi.OPTIMAL ? Claim.OPTIMAL : Claim.UNFINISHED, values, duals, bound[0] * costUnit);
    }

    private boolean hasIntegers(Program program) {
        return use.isInteger() && program.integrality().integers().length > 0;
    }
}
