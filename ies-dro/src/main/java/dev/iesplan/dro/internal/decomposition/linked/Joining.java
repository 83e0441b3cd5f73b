package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.Presolve;
import dev.iesplan.dro.internal.decomposition.PresolvedProgram;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.disjunctive.Strengthening;
import dev.iesplan.dro.internal.problem.blocks.BlockWindow;
import dev.iesplan.dro.internal.problem.blocks.BlockWindow.Allowances;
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
import dev.iesplan.dro.internal.solver.ortools.Basis;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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
 *   <li>Blocks whose relaxations miss their links are joined first, without their integers.
 *   <li>Integer links are decided, each between the two blocks that it joins.
 *   <li>Every block is solved with its integers, and with its links and allowances as they stand.
 *   <li>Where that fails, windows of more and more blocks are solved with the links inside them set free.
 *   <li>Where that fails too, both are tried again with the allowances at a penalty.
 *   <li>Each period, and then the first stage, is settled for what the blocks have used.
 *   <li>If they have used too much, more and more of them are solved again with the penalty as a price on all that they use.
 * </ol>
 */
public final class Joining {
    private static final Log LOG = Log.of(Joining.class);
    private static final int WIDEST_WINDOW = 16;

    /** Where more than this fraction of the blocks cannot keep their allowances, their neighbours have none to spare either. */
    private static final double FEW_FAILURES = 0.25;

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

    /**
     * How near to its optimum a window is to be solved, and the effort that this is worth.
     *
     * @param isRelaxed whether its integers are left out
     */
    private record Aim(GapLimit slack, Effort effort, boolean isRelaxed) {}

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
        var aim = new Aim(new GapLimit(0, slack / problem.weighing().weightOfBlocks()), effort, false);
        List<double[]> points = IntStream.range(0, problem.periods().size())
                .mapToObj(s -> columns.pointOf(s, point))
                .toList();
        // Most points that cannot be joined fail without their integers too, and that is far quicker to find out.
        BitSet failed = unjoined(
                points, b -> known.apply(b).isEmpty(), any -> Optional.empty(), new Aim(aim.slack(), effort, true));
        if (failed.isEmpty()) {
            IntStream.range(0, points.size()).forEach(s -> decideLinks(s, points.get(s), aim));
            IntPredicate isUnmoved = b -> Arrays.equals(
                    blocks.get(b).window().givenIn(points.get(blocks.get(b).period())),
                    columns.given(blocks.get(b), point));
            failed = unjoined(points, any -> true, b -> known.apply(b).filter(any -> isUnmoved.test(b)), aim);
        }
        double[] costs = IntStream.range(0, points.size())
                .mapToObj(s -> Arrays.stream(
                        problem.periods().get(s).costs(points.get(s)),
                        0,
                        partition(s).blockCount()))
                .flatMapToDouble(own -> own)
                .toArray();
        failed.stream().forEach(b -> costs[b] = Double.POSITIVE_INFINITY);
        return new Joined(failed.isEmpty() ? withinBudgets(points, aim) : Optional.empty(), costs);
    }

    /** Solves the wanted blocks with their links met, and their allowances too where that can be done. Returns those that fail. */
    private BitSet unjoined(
            List<double[]> points, IntPredicate wanted, IntFunction<Optional<double[]>> known, Aim aim) {
        BitSet failed = unjoined(points, wanted, known, Allowances.KEPT, aim);
        boolean mayHelp = failed.stream().anyMatch(b -> blocks.get(b).window().hasAllowance());
        return mayHelp ? unjoined(points, failed::get, any -> Optional.empty(), Allowances.PRICED, aim) : failed;
    }

    /** Solves each by itself, or else in a window. */
    private BitSet unjoined(
            List<double[]> points,
            IntPredicate wanted,
            IntFunction<Optional<double[]>> known,
            Allowances allowances,
            Aim aim) {
        var failed = new BitSet();
        blocks.map(
                        wanted,
                        (b, solver) -> solve(
                                blocks.get(b),
                                points.get(blocks.get(b).period()),
                                known.apply(b),
                                allowances,
                                solver,
                                aim))
                .forEach((b, isSolved) -> failed.set(b, !isSolved));
        for (int s = 0, first = 0; s < points.size(); first += partition(s++).blockCount()) {
            int count = partition(s).blockCount();
            BitSet own = failed.get(first, first + count);
            boolean hasAllowance = blocks.get(first).window().hasAllowance();
            if (own.isEmpty()
                    || (allowances == Allowances.KEPT && hasAllowance && own.cardinality() > FEW_FAILURES * count)) {
                continue;
            }
            LOG.debug("{} of {} blocks do not join by themselves", own.cardinality(), count);
            if (lacksCapacity(first, points.get(s), own, aim)) {
                break;
            }
            boolean isRepaired = repair(s, points.get(s), own, allowances, aim);
            for (int b = 0; b < count; b++) {
                failed.set(first + b, own.get(b));
            }
            if (!isRepaired && (allowances == Allowances.PRICED || !hasAllowance)) {
                break;
            }
        }
        return failed;
    }

    private Optional<Incumbent> withinBudgets(List<double[]> points, Aim aim) {
        Optional<Incumbent> solution = Settling.of(problem, points, solvers);
        int count = blocks.count();
        for (int stride = Integer.highestOneBit(count); solution.isEmpty() && stride > 0; stride /= 2) {
            // Each turn takes the blocks halfway between those before, so that they lie in every part of every budget.
            int half = stride;
            blocks.map(
                    b -> blocks.get(b).window().hasCap() && (b + 1) % (2 * half) == half,
                    (b, solver) -> solve(
                            blocks.get(b),
                            points.get(blocks.get(b).period()),
                            Optional.empty(),
                            Allowances.SPARED,
                            solver,
                            aim));
            LOG.debug("Some blocks spare their allowances: one in {}", stride);
            solution = Settling.of(problem, points, solvers);
        }
        return solution;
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
        for (int turn = 0; turn < 3 && aim.effort() != Effort.ROUNDING; turn++) {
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

    private boolean solve(
            Block block,
            double[] point,
            Optional<double[]> known,
            Allowances allowances,
            LinearSolver solver,
            Aim aim) {
        BlockWindow window = block.window();
        Program rigid = window.joined(block.penalty(), block.spread(), allowances);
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
                        aim));

        values.ifPresent(found -> window.copyOwn(found, point));
        return values.isPresent();
    }

    /** Whether a block fails even where it may miss every link. Then the design is at fault, and no window can help. */
    private boolean lacksCapacity(int first, double[] point, BitSet failed, Aim aim) {
        try (LinearSolver solver = solvers.withBases()) {
            var anySolution = new Aim(new GapLimit(1, 0), Effort.ROUNDING, aim.isRelaxed());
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

    /** Returns whether all that failed are joined now. */
    private boolean repair(int period, double[] point, BitSet failed, Allowances allowances, Aim aim) {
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
                        (window, block) -> window.joined(block.penalty(), block.spread(), allowances);
                for (int first : inWindows(
                        period,
                        firsts,
                        size,
                        point,
                        rigid,
                        new Aim(aim.slack().times(size), aim.effort(), aim.isRelaxed()))) {
                    for (int b = first; b < first + size; b++) {
                        failed.clear(b % count);
                        partition.measureAllowances(b % count, point);
                    }
                }
            }
        }
        return failed.isEmpty();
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
        int count = partition(period).blockCount();
        var wanted = new BitSet();
        Arrays.stream(firsts).forEach(first -> wanted.set(offset + first % count));
        // Windows of one size are alike, so each starts from the basis of the last one on its solver.
        var bases = new ConcurrentHashMap<LinearSolver, Basis>();
        var solved = blocks.map(wanted::get, (b, solver) -> {
            BlockWindow window = BlockWindow.of(partition(period), b - offset, size);
            Program program = pricing.apply(window, blocks.get(b));
            double[] given = window.givenIn(before);
            var presolved = new PresolvedProgram(program, new Presolve(program, given.length), TrialPoint.at(given));
            solver.use(bases.computeIfAbsent(solver, any -> new Basis()));
            // That a window has no solution needs no proof, which would take a second solve from cold.
            if (presolved.conflict().isPresent()
                    || solver.claimed(presolved.program()).isEmpty()) {
                return false;
            }
            Optional<double[]> values =
                    solve(new Task(period, window, program, given), presolved, Optional.empty(), solver, aim);
            values.ifPresent(found -> window.copyOwn(found, point));
            return values.isPresent();
        });
        return Arrays.stream(firsts)
                .filter(first -> solved.getOrDefault(offset + first % count, false))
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
            if (aim.isRelaxed() && relaxed instanceof Solved solved) {
                return Optional.of(solved.values());
            }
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
