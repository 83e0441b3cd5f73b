package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.Presolve;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.disjunctive.Strengthening;
import dev.iesplan.dro.internal.problem.blocks.BlockWindow;
import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Integrality;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a point of the master into a solution, whose blocks join exactly and keep their integers. It is a heuristic, and
 * what it finds is checked on the rows as written.
 *
 * <ol>
 *   <li>Integer links are decided, each between the two blocks that it joins.
 *   <li>Every block is solved with its integers, and with its links as they stand. If it must, it misses its shares.
 *   <li>Where that fails, windows of more and more blocks are solved with the links inside them set free.
 *   <li>Each period, and then the first stage, is settled for what the blocks have used.
 * </ol>
 */
public final class Joining {
    private static final Log LOG = Log.of(Joining.class);
    private static final int WIDEST_WINDOW = 16;

    /** Once there is a solution, a mixed-integer solver is asked only where it may save so many times the block's slack. */
    private static final double LARGE_DOUBT = 10;

    private final LinkedProblem problem;
    private final Blocks blocks;
    private final MasterColumns columns;
    private final Solvers solvers;

    /**
     * What came of a point.
     *
     * @param costs of each block's own columns; +∞ for a block that could not be joined
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Joined(Optional<Incumbent> solution, double[] costs) {}

    /** How near to its optimum a window is to be solved, and the effort that this is worth. */
    private record Aim(GapLimit slack, Effort effort) {}

    /** A window's program, and the values of the columns that it is given. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Task(int period, BlockWindow window, Program program, double[] given) {}

    public Joining(LinkedMaster master, Solvers solvers) {
        this.problem = master.problem();
        this.blocks = master.blocks();
        this.columns = master.columns();

        this.solvers = solvers;
    }

    /**
     * Joins the blocks at a point whose design is whole.
     *
     * @param known for a block, values of its own columns that fit the point but may break its integers
     * @param slack by how much all blocks together may cost more than they need
     * @param effort what a block that has a solution may spend to come within that
     */
    public Joined join(double[] point, IntFunction<Optional<double[]>> known, double slack, Effort effort) {
        var aim = new Aim(new GapLimit(0, slack / problem.weighing().weightOfBlocks()), effort);
        List<double[]> points = IntStream.range(0, problem.periods().size())
                .mapToObj(s -> columns.pointOf(s, point))
                .toList();
        for (int s = 0; s < points.size(); s++) {
            decideLinks(s, points.get(s), aim);
        }
        List<Boolean> solved = blocks.map((b, solver) -> {
            Block block = blocks.get(b);
            boolean isUnmoved =
                    Arrays.equals(block.window().givenIn(points.get(block.period())), columns.given(block, point));
            return solve(block, points.get(block.period()), known.apply(b).filter(any -> isUnmoved), solver, aim);
        });
        var costs = new double[blocks.count()];
        boolean isWhole = true;
        for (int s = 0, first = 0; s < points.size(); s++) {
            int count = partition(s).blockCount();
            var failed = new BitSet();
            for (int b = 0; b < count; b++) {
                failed.set(b, !solved.get(first + b));
            }
            if (!failed.isEmpty()) {
                LOG.debug("{} of {} blocks do not join by themselves", failed.cardinality(), count);
            }
            if (isWhole && !lacksCapacity(first, points.get(s), failed)) {
                repair(s, points.get(s), failed, aim);
            }
            isWhole = isWhole
                    && failed.isEmpty()
                    && SettlementProgram.settle(problem.periods().get(s), points.get(s), solvers);
            double[] own = problem.periods().get(s).costs(points.get(s));
            for (int b = 0; b < count; b++) {
                costs[first++] = failed.get(b) ? Double.POSITIVE_INFINITY : own[b];
            }
        }
        if (isWhole) {
            FirstStageSettlement.settle(problem, points, solvers);
        }
        return new Joined(isWhole ? problem.solution(points) : Optional.empty(), costs);
    }

    private void decideLinks(int period, double[] point, Aim aim) {
        Partition partition = partition(period);
        Program written = partition.program();
        double[] rounded = written.rounded(point);
        var open = new BitSet();
        for (int b = 0; b < partition.blockCount(); b++) {
            open.set(
                    b,
                    Arrays.stream(partition.columns(b)).anyMatch(j -> partition.isLink(j) && rounded[j] != point[j]));
        }
        // Windows that share no block are solved at once: those after the even blocks, the odd ones, and the last.
        for (int turn = 0; turn < 3; turn++) {
            int wanted = turn;
            int[] firsts = open.stream()
                    .filter(b -> (b == partition.blockCount() - 1 ? 2 : b % 2) == wanted)
                    .toArray();
            inWindows(period, firsts, 2, point, (window, block) -> withIntegerLinksOnly(window, block, partition), aim);
        }
        System.arraycopy(written.rounded(point), 0, point, 0, point.length);
    }

    private static Program withIntegerLinksOnly(BlockWindow window, Block block, Partition partition) {
        Program program = window.priced(block.penalty(), block.spread());
        IntPredicate isLink = k -> partition.isLink(window.own()[k - window.given().length]);
        return program.withIntegrality(new Integrality(
                Arrays.stream(program.integrality().integers()).filter(isLink).toArray(),
                Arrays.stream(program.integrality().pairs()).filter(isLink).toArray()));
    }

    private boolean solve(Block block, double[] point, Optional<double[]> known, LinearSolver solver, Aim aim) {
        BlockWindow window = block.window();
        Program rigid = block.rigid();
        double[] given = window.givenIn(point);
        PresolvedProgram presolved = block.presolved(rigid, given, solver);
        Program program = presolved.program();
        Optional<double[]> values = known.map(program::rounded)
                .filter(whole -> presolved.conflict().isEmpty()
                        && PrimalCheck.ofSolution(program, whole).isEmpty())
                .or(() -> solve(
                        new Task(block.period(), window, rigid, given),
                        presolved,
                        known.filter(any -> presolved.conflict().isEmpty()
                                        && PrimalCheck.ofRows(program, any).isEmpty())
                                .map(relaxed ->
                                        Solved.of(relaxed, program.objective(relaxed), program.objective(relaxed))),
                        solver,
                        aim))
                .or(() -> block.withLooseShares(partition(block.period()), given, solver)
                        .flatMap(loose -> solve(
                                new Task(block.period(), window, loose, given),
                                block.presolved(loose, given, solver),
                                Optional.empty(),
                                solver,
                                aim)));
        values.ifPresent(found -> window.copyOwn(found, point));
        return values.isPresent();
    }

    /** Whether a block fails even where it may miss every link. Then the design is at fault, and no window can help. */
    private boolean lacksCapacity(int first, double[] point, BitSet failed) {
        try (LinearSolver solver = solvers.withBases()) {
            var anySolution = new Aim(new GapLimit(1, 0), Effort.ROUNDING);
            return failed.stream().anyMatch(b -> {
                Block block = blocks.get(first + b);
                double[] given = block.window().givenIn(point);
                return solve(
                                new Task(block.period(), block.window(), block.lenient(), given),
                                block.presolved(block.lenient(), given, solver),
                                Optional.empty(),
                                solver,
                                anySolution)
                        .isEmpty();
            });
        }
    }

    private void repair(int period, double[] point, BitSet failed, Aim aim) {
        Partition partition = partition(period);
        int count = partition.blockCount();
        for (int width = 2; width <= WIDEST_WINDOW && width < 2 * count; width *= 2) {
            int size = Math.min(width, count);
            for (int shift : new int[] {0, size / 2, count % size}) {
                int[] firsts = IntStream.range(0, count / size)
                        .map(tile -> shift + tile * size)
                        .filter(first -> IntStream.range(first, first + size).anyMatch(b -> failed.get(b % count)))
                        .toArray();
                BiFunction<BlockWindow, Block, Program> rigid =
                        (window, block) -> window.priced(Double.POSITIVE_INFINITY, block.spread());
                for (int first : inWindows(
                        period, firsts, size, point, rigid, new Aim(aim.slack().times(size), aim.effort()))) {
                    for (int b = first; b < first + size; b++) {
                        failed.clear(b % count);
                        partition.measureShares(b % count, point);
                    }
                }
            }
        }
    }

    /** Solves windows that share no block, writes their values into the point, and returns the first blocks of those that had any. */
    private int[] inWindows(
            int period,
            int[] firsts,
            int size,
            double[] point,
            BiFunction<BlockWindow, Block, Program> pricing,
            Aim aim) {
        int offset =
                IntStream.range(0, period).map(s -> partition(s).blockCount()).sum();
        double[] before = firsts.length == 0 ? point : point.clone();
        var isSolved = new boolean[firsts.length];
        blocks.workers().forEach(firsts.length, k -> {
            BlockWindow window = BlockWindow.of(partition(period), firsts[k], size);
            Program program = pricing.apply(
                    window, blocks.get(offset + firsts[k] % partition(period).blockCount()));
            var presolved = new PresolvedProgram(
                    program, new Presolve(program, window.given().length), TrialPoint.at(window.givenIn(before)));
            try (LinearSolver solver = solvers.withBases()) {
                Optional<double[]> values = solve(
                        new Task(period, window, program, window.givenIn(before)),
                        presolved,
                        Optional.empty(),
                        solver,
                        aim);
                values.ifPresent(found -> window.copyOwn(found, point));
                isSolved[k] = values.isPresent();
            }
        });
        return IntStream.range(0, firsts.length)
                .filter(k -> isSolved[k])
                .map(k -> firsts[k])
                .toArray();
    }

    /** Only a solution is wanted and no bound, so the effort is limited. */
    private Optional<double[]> solve(
            Task task, PresolvedProgram presolved, Optional<Solved> known, LinearSolver solver, Aim aim) {
        if (presolved.conflict().isPresent()) {
            return Optional.empty();
        }
        Optional<Solved> best = Optional.empty();
        try {
            Result relaxed = known.isPresent() ? known.get() : solver.solve(presolved.program());
            if (!(solvers.integer(solver).solve(presolved.program(), relaxed, aim.slack(), Effort.ROUNDING)
                    instanceof Solved solved)) {
                return Optional.empty();
            }
            best = Optional.of(solved);
        } catch (Stopped stop) {
            solvers.deadline().check();
        }
        var cuts = new Strengthening(
                task.window().steps(partition(task.period()).cutting().steps()), Limits.at(task.given()));
        for (Effort effort : List.of(Effort.DIVE, Effort.BRIEF, Effort.MODERATE)) {
            GapLimit enough = effort == Effort.MODERATE ? aim.slack().times(LARGE_DOUBT) : aim.slack();
            if (best.filter(found -> effort.compareTo(aim.effort()) > 0 || enough.closes(found.cost(), found.bound()))
                    .isEmpty()) {
                best = Stream.concat(
                                cuts.solve(task.program(), task.given(), aim.slack(), effort, solver, solvers).stream(),
                                best.stream())
                        .min(Comparator.comparingDouble(Solved::cost));
            }
        }
        if (best.isEmpty()) {
            solvers.deadline().check();
        }
        return best.map(Solved::values);
    }

    private Partition partition(int period) {
        return problem.periods().get(period).partition();
    }
}
