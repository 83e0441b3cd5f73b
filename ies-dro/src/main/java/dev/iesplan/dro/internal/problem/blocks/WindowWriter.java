package dev.iesplan.dro.internal.problem.blocks;

import dev.iesplan.dro.internal.problem.blocks.BlockWindow.Slack;
import dev.iesplan.dro.internal.problem.blocks.Budget.Allowance;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Copies a window's rows and columns out of its scenario. */
final class WindowWriter {
    /** Missing an allowance costs this fraction of missing a link, since any other block can make up for it. */
    private static final double ALLOWANCE_PENALTY = 0.125;

    private final Partition partition;
    private final Program written;
    private final Matrix matrix;
    private final int[] blocks;
    private final BitSet inside = new BitSet();
    private final int[] own;
    private final int[] rows;
    private final int[] given;
    private final Map<Integer, List<Allowance>> allowancesByRow = new TreeMap<>();
    private final ProgramBuilder builder = new ProgramBuilder();
    private final SparseRow row = new SparseRow();
    private final List<Slack> slacks = new ArrayList<>();

    WindowWriter(Partition partition, int first, int count) {
        this.partition = partition;
        this.written = partition.program();
        this.matrix = written.matrix();
        this.blocks = IntStream.range(first, first + count)
                .map(block -> Math.floorMod(block, partition.blockCount()))
                .toArray();
        for (int block : blocks) {
            inside.set(block);
            partition
                    .allowances(block)
                    .forEach(allowance -> allowancesByRow
                            .computeIfAbsent(allowance.budget().row(), any -> new ArrayList<>())
                            .add(allowance));
        }
        this.own = ofBlocks(partition::columns)
                .filter(j -> !partition.isLink(j) || (count > 1 && isFreed(j)))
                .sorted()
                .toArray();
        IntStream ofFreedLinks = Arrays.stream(own)
                .filter(partition::isLink)
                .flatMap(j -> partition.masterRowsOf(j).stream().mapToInt(i -> i));
        this.rows = IntStream.concat(ofBlocks(partition::rows), ofFreedLinks.distinct())
                .sorted()
                .toArray();
        IntStream inRows = Arrays.stream(rows).flatMap(partition::columnsOf);
        this.given = Stream.of(inRows, ofBlocks(partition::columns), ofBlocks(partition::allowanceColumns))
                .flatMapToInt(columns -> columns)
                .filter(j -> partition.isShared(j) && Arrays.binarySearch(own, j) < 0)
                .distinct()
                .sorted()
                .toArray();
    }

    BlockWindow window() {
        Arrays.stream(given).forEach(j -> addColumn(j, false));
        Arrays.stream(own).forEach(j -> addColumn(j, partition.isInteger(j)));
        int[] pairs = written.integrality().pairs();
        ofBlocks(partition::pairs)
                .filter(k ->
                        k % 2 == 0 && local(pairs[k]) >= given.length && Arrays.binarySearch(own, pairs[k + 1]) >= 0)
                .forEach(k -> builder.addPair(local(pairs[k]), local(pairs[k + 1])));
        Arrays.stream(rows).forEach(this::addRow);
        allowancesByRow.forEach(this::addBudget);
        int[] writtenRows = IntStream.concat(
                        Arrays.stream(rows), allowancesByRow.keySet().stream().mapToInt(i -> i))
                .toArray();
        return new BlockWindow(builder.build(), given, own, writtenRows, List.copyOf(slacks));
    }

    private boolean isFreed(int link) {
        return partition.reach(link).stream().allMatch(inside::get);
    }

    /** A link's cost is its own block's, so that each block's cost is that of its steps. */
    private void addColumn(int j, boolean isInteger) {
        if (j >= written.columnCount()) {
            builder.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
            return;
        }
        int column = builder.addColumn(
                written.columns().lower()[j], written.columns().upper()[j], isInteger);
        int block = partition.cutting().blockOf(j);
        builder.addCost(column, block != Steps.NONE && inside.get(block) ? written.cost()[j] : 0);
    }

    private void addRow(int i) {
        double onLink = Double.POSITIVE_INFINITY;
        double onOwn = Double.POSITIVE_INFINITY;
        double dearest = 0;
        boolean hasLink = false;
        boolean hasIntegerLink = false;
        for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
            int j = matrix.column()[k];
            int column = local(j);
            double size = Math.abs(matrix.value()[k]);
            row.add(column, matrix.value()[k]);
            if (size > 0 && column >= given.length) {
                onOwn = Math.min(onOwn, size);
                dearest = Math.max(dearest, Math.abs(written.cost()[j]) / size);
            } else if (size > 0
                    && (j >= partition.designSize() || partition.design().isAllowance(j))) {
                onLink = Math.min(onLink, size);
                hasLink |= j >= partition.designSize();
                hasIntegerLink |= partition.isInteger(j);
            }
        }
        if (Double.isFinite(onLink)) {
            // One unit of an integer stands for a whole plant or a start, so its miss is measured by what it moves.
            Slack slack = !hasLink
                    ? ofAllowance(i, onLink)
                    : hasIntegerLink
                            ? new Slack(dearest, 1 / Math.min(onLink, onOwn), Slack.Role.LINK)
                            : new Slack(0, 1 / onLink, Slack.Role.LINK);
            addSlacks(i, slack, slack);
        }
        builder.addRow(row, written.rows().lower()[i], written.rows().upper()[i]);
    }

    /** What the blocks use, less their allowances, is held to the sides that the whole row has. */
    private void addBudget(int i, List<Allowance> allowances) {
        double largest = 0;
        for (Allowance allowance : allowances) {
            row.add(local(allowance.column()), -1);
            for (int k : allowance.entries()) {
                row.add(local(matrix.column()[k]), matrix.value()[k]);
                largest = Math.max(largest, Math.abs(matrix.value()[k]));
            }
        }
        Budget budget = allowances.get(0).budget();
        if (budget.isPriced()) {
            double scale = Math.max(-budget.leastRate(), budget.mostRate());
            addSlacks(
                    i,
                    new Slack(-budget.leastRate(), scale, Slack.Role.SETTLED),
                    new Slack(budget.mostRate(), scale, Slack.Role.SETTLED));
        } else {
            Slack slack = ofAllowance(i, largest == 0 ? 1 : largest);
            addSlacks(i, slack, slack);
        }

        builder.addRow(row, side(written.rows().lower()[i]), side(written.rows().upper()[i]));
    }

    private Slack ofAllowance(int i, double coefficient) {
        return new Slack(
                0,
                ALLOWANCE_PENALTY / coefficient,
                Double.isFinite(written.rows().width(i)) ? Slack.Role.QUOTA : Slack.Role.CAP);
    }

    private void addSlacks(int i, Slack under, Slack over) {
        if (Double.isFinite(written.rows().lower()[i])) {
            row.add(builder.addColumn(0, 0, false), 1);
            slacks.add(under);
        }
        if (Double.isFinite(written.rows().upper()[i])) {
            row.add(builder.addColumn(0, 0, false), -1);
            slacks.add(over);
        }
    }

    private static double side(double limit) {
        return Double.isFinite(limit) ? 0 : limit;
    }

    private int local(int column) {
        int index = Arrays.binarySearch(own, column);
        return index >= 0 ? given.length + index : Arrays.binarySearch(given, column);
    }

    private IntStream ofBlocks(IntFunction<int[]> indices) {
        return Arrays.stream(blocks).flatMap(block -> Arrays.stream(indices.apply(block)));
    }
}
