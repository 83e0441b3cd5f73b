package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.linked.Block;
import dev.iesplan.dro.internal.decomposition.linked.Blocks;
import dev.iesplan.dro.internal.decomposition.linked.Joining;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.decomposition.linked.LinkedProblem;
import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.problem.blocks.BlockWindow;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.solver.Effort;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Column-and-constraint generation on blocks, for the gap that cuts cannot close. The blocks whose integers cost most
 * enter the master, twice as many each time. With all of them inside it is the whole problem, so this is exact and it ends.
 */
public final class BlockGeneration {
    /** So many blocks enter at first, and up to four times as many enter all at once. */
    private static final int FEW = 4;

    private final LinkedProblem problem;
    private final LinkedMaster master;
    private final Blocks blocks;
    private final Joining joining;
    private final Bounds bounds;
    private final Solvers solvers;
    private final BitSet inside = new BitSet();

    /** The first of each embedded block's own columns in the master. */
    private final Map<Integer, Integer> firstColumns = new HashMap<>();

    public BlockGeneration(LinkedMaster master, Bounds bounds, Solvers solvers) {
        this.problem = master.problem();
        this.master = master;
        this.blocks = master.blocks();
        this.joining = new Joining(master, solvers);

        this.bounds = bounds;
        this.solvers = solvers;
    }

    public int insideCount() {
        return inside.cardinality();
    }

    /**
     * Goes on until the box is closed.
     *
     * @param firstGaps each block's integrality gap, as far as one is known; none to let all enter at once
     * @return the result of the whole problem, if it has no optimum; its ray is that of the first period with one
     */
    public Optional<Result> closeGap(Optional<double[]> firstGaps) {
        Optional<double[]> gaps = firstGaps.filter(any -> blocks.count() > 4 * FEW);
        double fraction = 0.5;
        while (!bounds.areClosedHere()) {
            boolean wasWhole = insideCount() == blocks.count();
            enter(gaps);
            boolean isWhole = insideCount() == blocks.count();
            Result result = solveMaster(bounds.gapLimit().times(fraction));
            if (result instanceof Result.Infeasible || (isWhole && result instanceof Result.Unbounded)) {
                return Optional.of(result);
            }
            gaps = Optional.empty();
            if (result instanceof Solved solved) {
                bounds.raiseLower(solved.bound());
                boolean isNew = master.addWorstCase(solved.values());
                gaps = Optional.of(join(solved.values(), isWhole));
                if (wasWhole && !isNew && !bounds.areClosedHere()) {
                    solvers.deadline().check();
                    fraction /= 10;
                }
                if (fraction < 1e-3) {
                    throw Stopped.imprecise();
                }
            }
            bounds.endIteration(insideCount());
        }
        return Optional.empty();
    }

    /** A point or ray of the master, as one of each period. */
    public List<double[]> points(double[] values) {
        List<double[]> points = IntStream.range(0, problem.periods().size())
                .mapToObj(s -> master.columns().pointOf(s, values))
                .toList();
        inside.stream()
                .forEach(b -> blocks.get(b)
                        .window()
                        .copyOwn(own(b, values), points.get(blocks.get(b).period())));
        return points;
    }

    /** The master with the blocks that are inside. */
    public MasterExport export() {
        Program program = program();
        int firstInside = master.base().columnCount();
        return new MasterExport(
                program,
                master.columns()
                        .naming()
                        .andThen(labels -> IntStream.range(firstInside, program.columnCount())
                                .forEach(j -> labels.column(j, "inside a block " + (j + 1)))));
    }

    private void enter(Optional<double[]> gaps) {
        if (gaps.isEmpty()) {
            inside.set(0, blocks.count());
            return;
        }
        IntStream.range(0, blocks.count())
                .filter(b -> !inside.get(b))
                .boxed()
                .sorted(Comparator.comparingDouble(b -> -gaps.get()[b]))
                .limit(Math.max(FEW, insideCount()))
                .toList()
                .forEach(inside::set);
    }

    private Result solveMaster(GapLimit gapLimit) {
        try (LinearSolver linear = solvers.cold()) {
            return solvers.integer(linear).solveDirectly(program(), gapLimit);
        }
    }

    private Program program() {
        ProgramBuilder builder = master.withCuts(b -> !inside.get(b));
        inside.stream().forEach(b -> embed(b, builder));
        return builder.build();
    }

    /** Adds a block's columns and rows, and θ ≥ its cost. Its slacks stay fixed at 0. */
    private void embed(int b, ProgramBuilder builder) {
        Block block = blocks.get(b);
        Program program = block.window().program();
        int[] given = block.window().given();
        firstColumns.put(b, builder.columnCount());
        int shift = builder.addColumns(program, given.length);
        IntUnaryOperator column = j -> j < given.length ? master.columns().of(block.period(), given[j]) : j + shift;
        builder.addRows(program, column);
        var row = new SparseRow();

        IntStream.range(0, program.columnCount())
                .filter(j -> program.cost()[j] != 0)
                .forEach(j -> row.add(column.applyAsInt(j), -program.cost()[j]));
        builder.addRow(row.add(master.columns().costOf(b), 1), 0, Double.POSITIVE_INFINITY);
    }

    /** Offers the solution at the master's point, and returns how far each block's cost lies above the master's. */
    private double[] join(double[] values, boolean isWhole) {
        var gaps = new double[blocks.count()];
        if (isWhole) {
            problem.solution(points(values)).ifPresent(bounds::offer);
            return gaps;
        }
        master.relax(values, any -> true, true).forEach((b, answer) -> master.add(b, values, answer.cuts()));
        Joining.Joined joined = joining.join(
                values,
                b -> Optional.of(b).filter(inside::get).map(any -> own(b, values)),
                bounds.gapLimit().at(master.total(values)) / 4,
                Effort.MODERATE);
        joined.solution().ifPresent(bounds::offer);
        Arrays.setAll(gaps, b -> joined.costs()[b] - values[master.columns().costOf(b)]);
        return gaps;
    }

    private double[] own(int block, double[] values) {
        BlockWindow window = blocks.get(block).window();
        int first = Objects.requireNonNull(firstColumns.get(block));
        return Arrays.copyOfRange(
                values, first, first + window.own().length + window.slacks().size());
    }
}
