package dev.iesplan.dro.internal.problem.blocks;

import dev.iesplan.dro.internal.problem.blocks.Budget.Allowance;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Propagation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A long scenario's rows and columns, sorted into blocks and a master.
 *
 * <ul>
 *   <li>A column without a step is the master's.
 *   <li>A row within one block stays there.
 *   <li>A row that reaches a few columns of the block before makes those <em>links</em>, which are the master's too.
 *   <li>Any other row over several blocks is a {@link Budget}.
 * </ul>
 */
public final class Partition {
    /** With more links than this for one row, a budget makes the smaller master. */
    private static final int MOST_LINKS = 16;

    private static final int SEVERAL = -2;

    private final Program program;
    private final FirstStageUse design;
    private final Cutting cutting;
    private final BitSet links = new BitSet();
    private final int[][] columns;
    private final int[][] rows;
    private final int[] masterRows;
    private final List<Budget> budgets = new ArrayList<>();
    private final List<List<Allowance>> allowances = new ArrayList<>();
    private final Map<Integer, BitSet> reach = new HashMap<>();
    private final Map<Integer, List<Integer>> masterRowsOfLink = new HashMap<>();
    private final int[][] pairs;
    private final BitSet integers = new BitSet();
    private int columnCount;

    public Partition(Program program, FirstStageUse design, Cutting cutting) {
        this.program = program;
        this.design = design;
        this.cutting = cutting;
        this.columnCount = program.columnCount();
        Arrays.stream(program.integrality().integers()).forEach(integers::set);
        IntStream.range(0, blockCount()).forEach(block -> allowances.add(new ArrayList<>()));
        IntStream.range(0, program.rowCount()).forEach(this::findLinks);
        linkPairs();
        int[] owners = IntStream.range(0, program.rowCount())
                .map(row -> blockOf(row, j -> !links.get(j)))
                .toArray();
        columns = byBlock(program.columnCount(), cutting::blockOf);
        rows = byBlock(owners.length, row -> owners[row]);
        int[] paired = program.integrality().pairs();
        pairs = byBlock(paired.length, k -> cutting.blockOf(paired[k]));
        masterRows = IntStream.range(0, owners.length)
                .filter(row -> owners[row] == Steps.NONE)
                .toArray();
        for (int row = 0; row < owners.length; row++) {
            if (owners[row] == SEVERAL) {
                addBudget(row);
            } else {
                noteReach(row, owners[row]);
            }
        }
    }

    public Program program() {
        return program;
    }

    public int designSize() {
        return design.designSize();
    }

    public FirstStageUse design() {
        return design;
    }

    public Cutting cutting() {
        return cutting;
    }

    public int blockCount() {
        return cutting.blockCount();
    }

    /** The written columns, and then the budgets' allowances. */
    public int columnCount() {
        return columnCount;
    }

    /** Whether the master decides a column: the design, a link, one without a step, or an allowance of a budget. */
    public boolean isShared(int column) {
        return column >= program.columnCount() || links.get(column) || cutting.blockOf(column) == Steps.NONE;
    }

    public boolean isLink(int column) {
        return links.get(column);
    }

    public boolean isInteger(int column) {
        return integers.get(column);
    }

    /** The written rows that have only shared columns. */
    public int[] masterRows() {
        return masterRows;
    }

    public List<Budget> budgets() {
        return budgets;
    }

    /** The columns of a block's steps, its links among them. */
    public int[] columns(int block) {
        return columns[block];
    }

    /** The columns of a block's allowances in budgets. */
    public int[] allowanceColumns(int block) {
        return allowances.get(block).stream().mapToInt(Allowance::column).toArray();
    }

    /** Sets a block's allowances in a point to what its columns use there. */
    public void measureAllowances(int block, double[] point) {
        Matrix matrix = program.matrix();
        for (Allowance allowance : allowances.get(block)) {
            point[allowance.column()] = Arrays.stream(allowance.entries())
                    .mapToDouble(k -> matrix.value()[k] * point[matrix.column()[k]])
                    .sum();
        }
    }

    /** The limits of every column, with those on the allowances that the written rows imply. */
    public Limits limits() {
        var limits = new Limits(
                Arrays.copyOf(program.columns().lower(), columnCount),
                Arrays.copyOf(program.columns().upper(), columnCount));
        if (!budgets.isEmpty()) {
            Limits implied = Propagation.implied(program, program.columns());
            Matrix matrix = program.matrix();
            allowances.stream().flatMap(List::stream).forEach(allowance -> {
                for (int k : allowance.entries()) {
                    double value = matrix.value()[k];
                    limits.lower()[allowance.column()] +=
                            value == 0 ? 0 : value * implied.heldBy(matrix.column()[k], value);
                    limits.upper()[allowance.column()] +=
                            value == 0 ? 0 : value * implied.heldBy(matrix.column()[k], -value);
                }
            });
        }
        return limits;
    }

    int[] rows(int block) {
        return rows[block];
    }

    List<Allowance> allowances(int block) {
        return allowances.get(block);
    }

    /** The indices, in the program's pairs, of the block's columns. */
    int[] pairs(int block) {
        return pairs[block];
    }

    /** The blocks whose rows have a link. */
    BitSet reach(int link) {
        return reach.getOrDefault(link, new BitSet());
    }

    List<Integer> masterRowsOf(int link) {
        return masterRowsOfLink.getOrDefault(link, List.of());
    }

    private void findLinks(int row) {
        if (blockOf(row, j -> true) != SEVERAL) {
            return;
        }
        int[] blocks = columnsOf(row)
                .map(cutting::blockOf)
                .filter(block -> block != Steps.NONE)
                .distinct()
                .limit(3)
                .sorted()
                .toArray();
        boolean wraps = blocks[0] == 0 && blocks[1] == blockCount() - 1;
        if (blocks.length > 2 || !(wraps || blocks[1] == blocks[0] + 1)) {
            return;
        }
        int[] lower =
                columnsOf(row).filter(j -> cutting.blockOf(j) == blocks[0]).toArray();
        int[] higher =
                columnsOf(row).filter(j -> cutting.blockOf(j) == blocks[1]).toArray();
        // Of two blocks in all, each comes before the other.
        int[] earlier = wraps && (blockCount() > 2 || higher.length < lower.length) ? higher : lower;
        if (earlier.length <= MOST_LINKS) {
            Arrays.stream(earlier).forEach(links::set);
        }
    }

    /** A pair must be decided in one place. */
    private void linkPairs() {
        int[] paired = program.integrality().pairs();
        int before;
        do {
            before = links.cardinality();
            for (int k = 0; k < paired.length; k++) {
                int partner = paired[k ^ 1];
                if (!isShared(paired[k])
                        && (isShared(partner) || cutting.blockOf(partner) != cutting.blockOf(paired[k]))) {
                    links.set(paired[k]);
                }
            }
        } while (links.cardinality() > before);
    }

    /** The one block of a row's columns that count, or NONE, or SEVERAL. */
    private int blockOf(int row, IntPredicate counts) {
        Matrix matrix = program.matrix();
        int found = Steps.NONE;
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            int block = cutting.blockOf(matrix.column()[k]);
            if (block != Steps.NONE && block != found && counts.test(matrix.column()[k])) {
                if (found != Steps.NONE) {
                    return SEVERAL;
                }
                found = block;
            }
        }
        return found;
    }

    private void noteReach(int row, int owner) {
        Matrix matrix = program.matrix();
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            int j = matrix.column()[k];
            if (links.get(j) && owner == Steps.NONE) {
                masterRowsOfLink.computeIfAbsent(j, link -> new ArrayList<>()).add(row);
            } else if (links.get(j)) {
                reach.computeIfAbsent(j, link -> new BitSet()).set(owner);
            }
        }
    }

    private void addBudget(int row) {
        Matrix matrix = program.matrix();
        SortedMap<Integer, List<Integer>> entries = new TreeMap<>();
        var rates = new DoubleSummaryStatistics();
        for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
            int j = matrix.column()[k];
            if (cutting.blockOf(j) != Steps.NONE) {
                entries.computeIfAbsent(cutting.blockOf(j), block -> new ArrayList<>())
                        .add(k);
            } else if (j >= designSize() && matrix.value()[k] != 0) {
                rates.accept(-program.cost()[j] / matrix.value()[k] + 0.0);
            }
        }
        boolean isSettled = rates.getCount() > 0;
        var budget = new Budget(
                row,
                IntStream.range(columnCount, columnCount + entries.size()).toArray(),
                isSettled ? rates.getMin() : 0,
                isSettled ? rates.getMax() : 0);
        budgets.add(budget);
        entries.forEach((block, own) -> allowances
                .get(block)
                .add(new Allowance(
                        budget, columnCount++, own.stream().mapToInt(k -> k).toArray())));
    }

    IntStream columnsOf(int row) {
        Matrix matrix = program.matrix();
        return Arrays.stream(matrix.column(), matrix.start()[row], matrix.start()[row + 1]);
    }

    private int[][] byBlock(int count, IntUnaryOperator blockOf) {
        var builders = new IntStream.Builder[blockCount()];
        Arrays.setAll(builders, block -> IntStream.builder());
        for (int index = 0; index < count; index++) {
            int block = blockOf.applyAsInt(index);
            if (block >= 0) {
                builders[block].add(index);
            }
        }
        return Arrays.stream(builders).map(builder -> builder.build().toArray()).toArray(int[][]::new);
    }
}
