package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.decomposition.Presolve;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.solver.ortools.Basis;
import dev.iesplan.dro.solve.Status;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lift-and-project cuts of one scenario or block, which hold for the designs in one box, and the basis that goes with them.
 * Not thread-safe.
 */
public final class Strengthening {
    private static final Log LOG = Log.of(Strengthening.class);

    private static final int MOST_ROUNDS = 10;

    /** A cut with more room than this fraction of its terms is dropped. It is found again in less time than it would cost. */
    private static final double IDLE = 0.02;

    private final Steps steps;
    private final Limits box;
    private List<Inequality> cuts;
    private Basis basis;

    /** A program with its cuts, and the optimum of its relaxation. */
    public record Relaxed(PresolvedProgram presolved, Result result) {}

    private Strengthening(Steps steps, Limits box, List<Inequality> cuts, Basis basis) {
        this.steps = steps;
        this.box = box;
        this.cuts = cuts;
        this.basis = basis;
    }

    /**
     * Starts without cuts.
     *
     * @param steps of the program's columns
     * @param box the limits of its first columns, which are given to it
     */
    public Strengthening(Steps steps, Limits box) {
        this(steps, box, List.of(), new Basis());
    }

    /** A copy that goes its own way, in a box inside this one. */
    public Strengthening within(Limits narrower) {
        return new Strengthening(steps, narrower, cuts, basis.withRows(any -> true));
    }

    /** The program with the cuts, and within the box. */
    public Program appliedTo(Program written) {
        return withCuts(confined(written));
    }

    private Program confined(Program written) {
        return ImpliedLimits.withSalesLimited(CoefficientTightening.of(Propagation.withWholeLimits(
                written.withColumns(written.columns().startingWith(box)))));
    }

    private Program withCuts(Program confined) {
        ProgramBuilder builder = ProgramBuilder.from(confined);
        var row = new SparseRow();
        cuts.forEach(cut -> cut.addTo(builder, row));
        return builder.build();
    }

    /**
     * Solves the relaxation at a design, and adds cuts until two rounds in a row gain less than the slack. Returns
     * nothing, and drops the cuts, if the solvers cannot cope with them.
     */
    public Optional<Relaxed> relax(Program written, double[] design, double slack, LinearSolver solver) {
        return relax(written, design, slack, MOST_ROUNDS, solver);
    }

    private Optional<Relaxed> relax(Program written, double[] design, double slack, int rounds, LinearSolver solver) {
        try {
            return Optional.of(separate(written, design, slack, rounds, solver));
        } catch (Stopped stop) {
            if (stop.status() != Status.NUMERICAL_FAILURE) {
                throw stop;
            }
            LOG.debug("Cuts are dropped: {}", stop.getMessage());
            cuts = List.of();
            basis = new Basis();
            return Optional.empty();
        }
    }

    /**
     * Solves the program with its integers at a design, after cuts at the root. Returns nothing if the effort finds no
     * solution. A denial that rests on cuts is not passed on, since a design on the edge may miss them by rounding.
     */
    public Optional<Result.Solved> solve(
            Program written, double[] design, GapLimit gapLimit, Effort effort, LinearSolver linear, Solvers solvers) {
        try {
            return relax(
                            written,
                            design,
                            gapLimit.absolute() / 10,
                            effort.compareTo(Effort.DIVE) <= 0 ? 0 : MOST_ROUNDS,
                            linear)
                    .map(relaxed -> solvers.integer(linear)
                            .solve(relaxed.presolved().program(), relaxed.result(), gapLimit, effort))
                    .filter(Result.Solved.class::isInstance)
                    .map(Result.Solved.class::cast);
        } catch (Stopped stop) {
            LOG.debug("No solution with cuts: {}", stop.getMessage());
            return Optional.empty();
        }
    }

    private Relaxed separate(Program written, double[] design, double slack, int rounds, LinearSolver solver) {
        solver.use(basis);
        Program confined = confined(written);
        var costs = new double[MOST_ROUNDS + 1];
        for (int round = 0; ; round++) {
            Program program = withCuts(confined);
            var presolve = new Presolve(program, design.length);
            var presolved = new PresolvedProgram(program, presolve, TrialPoint.at(design));
            Result result = presolved.conflict().isPresent()
                    ? Result.Infeasible.UNEXPLAINED
                    : solver.solve(presolved.program());
            if (!(result instanceof Result.Solved solved)) {
                return new Relaxed(presolved, result);
            }
            costs[round] = solved.cost();
            double[] point = Vectors.joined(design, solved.values());
            List<Inequality> found = round == rounds || (round >= 2 && costs[round] - costs[round - 2] < slack)
                    ? List.of()
                    : LiftAndProject.separate(program, design.length, steps, point);
            if (found.isEmpty()) {
                dropIdleCuts(confined.rowCount(), point, presolve);
                return new Relaxed(presolved, result);
            }
            cuts = Stream.concat(cuts.stream(), found.stream()).toList();
        }
    }

    private void dropIdleCuts(int written, double[] point, Presolve presolve) {
        IntPredicate stays = row -> row < written || cuts.get(row - written).room(point) <= IDLE;
        var keptRows = new BitSet();
        IntStream.range(0, written + cuts.size())
                .filter(stays)
                .map(presolve::rowOf)
                .filter(row -> row >= 0)
                .forEach(keptRows::set);
        basis = basis.withRows(keptRows::get);
        cuts = cuts.stream().filter(cut -> cut.room(point) <= IDLE).toList();
    }
}
