package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the few rows around an integer or a pair: those of its step, with the little that they reach beyond it. */
final class Neighbourhoods {
    /** The search ends here, which matters where variables have no steps. */
    private static final int MOST_COLUMNS = 40;

    /** Enough for the level or the state of the step before. Whole further steps take ten times as long, and add little. */
    private static final int MOST_OUTSIDE = 2;

    private final Program program;
    private final int designSize;
    private final int[] steps;
    private final int[] start;
    private final int[] rowOfEntry;

    /** Some rows as a program of their own, whose columns are a sorted selection of the whole's. */
    @SuppressWarnings("ArrayRecordComponent")
    record Neighbourhood(Program program, int[] columns) {}

    Neighbourhoods(Program program, int designSize, Steps steps) {
        this.program = program;
        this.designSize = designSize;
        this.steps = steps.ofColumn();
        Matrix matrix = program.matrix();
        start = new int[program.columnCount() + 1];
        for (int j : matrix.column()) {
            start[j + 1]++;
        }
        IntStream.range(1, start.length).forEach(j -> start[j] += start[j - 1]);
        rowOfEntry = new int[matrix.column().length];
        int[] next = start.clone();
        for (int i = 0; i < matrix.rowCount(); i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                rowOfEntry[next[matrix.column()[k]]++] = i;
            }
        }
    }

    Neighbourhood around(Disjunction disjunction) {
        BitSet core = core(disjunction);
        var columns = (BitSet) core.clone();
        var rows = new BitSet();
        collect(core, core, MOST_OUTSIDE, rows, columns);
        var reached = (BitSet) columns.clone();
        collect(reached, reached, 0, rows, columns);
        int[] selection = columns.stream().toArray();
        var builder = new ProgramBuilder();
        for (int j : selection) {
            builder.addColumn(
                    program.columns().lower()[j],
                    program.columns().upper()[j],
                    program.integrality().isInteger(j));
        }
        Matrix matrix = program.matrix();
        var row = new SparseRow();
        for (int i = rows.nextSetBit(0); i >= 0; i = rows.nextSetBit(i + 1)) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                row.add(Arrays.binarySearch(selection, matrix.column()[k]), matrix.value()[k]);
            }
            builder.addRow(row, program.rows().lower()[i], program.rows().upper()[i]);
        }
        return new Neighbourhood(builder.build(), selection);
    }

    /** The nearest columns of the same step, by a breadth-first search through short rows. */
    private BitSet core(Disjunction disjunction) {
        var core = new BitSet();
        var queue = new ArrayList<>(
                List.of(disjunction.one().column(), disjunction.other().column()));
        queue.forEach(core::set);
        int step = steps[disjunction.one().column()];
        Matrix matrix = program.matrix();
        for (int next = 0; next < queue.size(); next++) {
            for (int e = start[queue.get(next)]; e < start[queue.get(next) + 1]; e++) {
                int from = matrix.start()[rowOfEntry[e]];
                int to = matrix.start()[rowOfEntry[e] + 1];
                for (int k = from; k < to && to - from <= MOST_COLUMNS && queue.size() < MOST_COLUMNS; k++) {
                    int j = matrix.column()[k];
                    if (j >= designSize && steps[j] == step && !core.get(j)) {
                        core.set(j);
                        queue.add(j);
                    }
                }
            }
        }
        return core;
    }

    /** Takes the rows of some columns that have at most so many own columns outside a set, and all their columns. */
    private void collect(BitSet of, BitSet inside, int mostOutside, BitSet rows, BitSet columns) {
        Matrix matrix = program.matrix();
        for (int j = of.nextSetBit(designSize); j >= 0; j = of.nextSetBit(j + 1)) {
            for (int e = start[j]; e < start[j + 1]; e++) {
                int i = rowOfEntry[e];
                int outside = 0;
                for (int k = matrix.start()[i]; k < matrix.start()[i + 1] && outside <= mostOutside; k++) {
                    outside += matrix.column()[k] < designSize || inside.get(matrix.column()[k]) ? 0 : 1;
                }
                if (outside <= mostOutside && !rows.get(i)) {
                    rows.set(i);
                    for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                        columns.set(matrix.column()[k]);
                    }
                }
            }
        }
    }
}
