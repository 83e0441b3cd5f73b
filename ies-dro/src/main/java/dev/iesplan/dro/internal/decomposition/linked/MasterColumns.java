package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.blocks.Budget;
import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.solver.interior.InteriorPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The columns of a linked master: the design; for each block its links, its allowances and its cost θ; and each period's
 * settlement. It writes them, with the rows among them, into a program.
 */
public final class MasterColumns {
    private static final int NONE = -1;

    private final LinkedProblem problem;
    private final List<int[]> ofPeriod = new ArrayList<>();
    private final List<Integer> costs = new ArrayList<>();
    private final List<Integer> times = new ArrayList<>();
    private final BitSet links = new BitSet();

    private final List<Term> terms = new ArrayList<>();
    private final List<Integer> firstRows = new ArrayList<>();

    /** A term of the recourse's cost, as the master sees it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Term(int[] columns, double[] factors, double constant) {
        double at(double[] point) {
            return constant
                    + IntStream.range(0, columns.length)
                            .mapToDouble(k -> factors[k] * point[columns[k]])
                            .sum();
        }
    }

    /** Adds to a builder that holds the first stage. */
    MasterColumns(LinkedProblem problem, ProgramBuilder builder) {
        this.problem = problem;
        times.addAll(Collections.nCopies(problem.designSize(), InteriorPoint.TIMELESS));
        for (Period period : problem.periods()) {
            int[] columns = addColumns(period, builder);
            ofPeriod.add(columns);
            firstRows.add(builder.rowCount());
            addRows(period.partition(), columns, builder);
        }
    }

    /** The master's column for one of a period's, which must be shared. */
    public int of(int period, int column) {
        return ofPeriod.get(period)[column];
    }

    /** The column of a block's cost. Blocks are counted through all periods. */
    public int costOf(int block) {
        return costs.get(block);
    }

    public boolean isLink(int column) {
        return links.get(column);
    }

    /** The values in a point of the master that a block is given. */
    public double[] given(Block block, double[] point) {
        int[] columns = ofPeriod.get(block.period());
        return Arrays.stream(block.window().given())
                .mapToDouble(j -> point[columns[j]])
                .toArray();
    }

    /** A point of a period with the master's values in its shared columns, and 0 in the others. */
    public double[] pointOf(int period, double[] point) {
        return Arrays.stream(ofPeriod.get(period))
                .mapToDouble(column -> column == NONE ? 0 : point[column])
                .toArray();
    }

    /** A period's written rows that stand in the master: those of shared columns alone, and then its budgets. */
    public int[] writtenRows(int period) {
        Partition partition = problem.periods().get(period).partition();
        return IntStream.concat(
                        Arrays.stream(partition.masterRows()),
                        partition.budgets().stream().mapToInt(Budget::row))
                .toArray();
    }

    /** The master's row for the first of those. */
    public int firstRow(int period) {
        return firstRows.get(period);
    }

    /** Names its columns and rows. The result outlives the search, so it holds none of the periods' programs. */
    public Consumer<MasterExport.Labels> naming() {
        var names = new TreeMap<Integer, String>();
        var periods = new ArrayList<Consumer<MasterExport.Labels>>();
        for (int s = 0, block = 0; s < ofPeriod.size(); s++) {
            Partition partition = problem.periods().get(s).partition();
            ModelVersion version = problem.periods().get(s).version();
            int[] shared = ofPeriod.get(s);
            int firstRow = firstRow(s);
            var rows = new HashMap<Integer, Integer>();
            Arrays.stream(writtenRows(s)).forEach(i -> rows.put(i, firstRow + rows.size()));
            periods.add(labels -> labels.scenario(version, j -> shared[j], i -> rows.getOrDefault(i, NONE)));
            for (int b = 0; b < partition.blockCount(); b++) {
                names.put(costOf(block++), "cost of block " + block);
                for (int allowance : partition.allowanceColumns(b)) {
                    names.put(shared[allowance], "budget of block " + block);
                }
            }
        }
        return labels -> {
            names.forEach(labels::column);
            periods.forEach(period -> period.accept(labels));
        };
    }

    /** For each of a period's columns, the master's, or a negative number. */
    int[] ofPeriod(int period) {
        return ofPeriod.get(period);
    }

    List<Term> terms() {
        return terms;
    }

    /** The block that each column belongs to. */
    List<Integer> times() {
        return times;
    }

    private int[] addColumns(Period period, ProgramBuilder builder) {
        Partition partition = period.partition();
        Limits limits = partition.limits();
        var columns = new int[partition.columnCount()];
        Arrays.setAll(columns, j -> j < problem.designSize() ? j : NONE);
        IntConsumer add = j -> {
            times.add(Math.max(0, costs.size() - 1));
            columns[j] = builder.addColumn(limits.lower()[j], limits.upper()[j], partition.isInteger(j));
        };
        for (int block = 0; block < partition.blockCount(); block++) {
            times.add(costs.size());
            costs.add(builder.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false));
            terms.add(new Term(new int[] {costOf(costs.size() - 1)}, new double[] {1}, 0));
            Arrays.stream(partition.columns(block))
                    .filter(partition::isLink)
                    .forEach(add.andThen(j -> links.set(columns[j])));
            Arrays.stream(partition.allowanceColumns(block)).forEach(add);
        }
        int[] settlement = period.settlement();
        Arrays.stream(settlement).forEach(add);
        double[] cost = period.program().cost();
        int[] priced = IntStream.concat(IntStream.range(0, problem.designSize()), Arrays.stream(settlement))
                .filter(j -> cost[j] != 0)
                .toArray();
        terms.add(new Term(
                Arrays.stream(priced).map(j -> columns[j]).toArray(),
                Arrays.stream(priced).mapToDouble(j -> cost[j]).toArray(),
                period.program().offset()));
        int[] pairs = period.program().integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            if (partition.isShared(pairs[k])) {
                builder.addPair(columns[pairs[k]], columns[pairs[k + 1]]);
            }
        }
        return columns;
    }

    private static void addRows(Partition partition, int[] columns, ProgramBuilder builder) {
        var row = new SparseRow();
        for (int i : partition.masterRows()) {
            addRow(partition.program(), i, columns, j -> true, row, builder);
        }
        for (Budget budget : partition.budgets()) {
            Arrays.stream(budget.allowances()).forEach(allowance -> row.add(columns[allowance], 1));
            addRow(
                    partition.program(),
                    budget.row(),
                    columns,
                    j -> partition.cutting().blockOf(j) == Steps.NONE,
                    row,
                    builder);
        }
    }

    private static void addRow(
            Program written, int i, int[] columns, IntPredicate stays, SparseRow row, ProgramBuilder builder) {
        Matrix matrix = written.matrix();
        for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
            if (stays.test(matrix.column()[k])) {
                row.add(columns[matrix.column()[k]], matrix.value()[k]);
            }
        }
        builder.addRow(row, written.rows().lower()[i], written.rows().upper()[i]);
    }
}
