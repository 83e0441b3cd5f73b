package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.decomposition.linked.MasterColumns.Term;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.solver.interior.InteriorPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The worst mean of the recourse's terms, as costs and rows of a linked master. */
final class WorstMean {
    /** The time of a column that no row has shown yet. */
    private static final int UNSEEN = -1;

    private final Weighing weighing;
    private final List<Term> terms;
    private final List<List<Integer>> termsOfItem = new ArrayList<>();
    private final List<double[]> worstCases = new ArrayList<>();

    /** The column of the worst mean, for a set that has no dual. */
    private final OptionalInt column;

    /** Adds to the master, and to the times of its columns. */
    WorstMean(Weighing weighing, List<Term> terms, ProgramBuilder builder, List<Integer> times) {
        this.weighing = weighing;
        this.terms = terms;
        IntStream.range(0, weighing.itemCount()).forEach(item -> termsOfItem.add(new ArrayList<>()));
        for (int term = 0; term < terms.size(); term++) {
            if (weighing.itemOf(term) == Weighing.OBSERVED) {
                builder.addOffset(spell(term, 1, builder::addCost));
            } else {
                termsOfItem.get(weighing.itemOf(term)).add(term);
            }
        }
        Optional<Program> dual = weighing.dual();
        if (dual.isPresent()) {
            column = OptionalInt.empty();
            addDual(dual.get(), builder, times);
        } else {
            column = OptionalInt.of(builder.addColumn(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false));
            builder.addCost(column.getAsInt(), 1);
            times.add(InteriorPoint.TIMELESS);
            note(weighing.worst(new double[terms.size()]));
        }
    }

    /** Keeps a distribution, if the master needs such and lacks this one. Returns whether it did. */
    boolean note(double[] distribution) {
        return column.isPresent()
                && worstCases.stream().noneMatch(known -> Arrays.equals(known, distribution))
                && worstCases.add(distribution);
    }

    /** Adds a row for each distribution that was kept. */
    void addWorstCases(ProgramBuilder builder) {
        var row = new SparseRow();
        for (double[] distribution : worstCases) {
            double constant = 0;
            for (int item = 0; item < distribution.length; item++) {
                constant += distribution[item] == 0 ? 0 : spellItem(item, -distribution[item], row::add);
            }
            builder.addRow(row.add(column.orElseThrow(), 1), -constant, Double.POSITIVE_INFINITY);
        }
    }

    private void addDual(Program dual, ProgramBuilder builder, List<Integer> times) {
        int items = weighing.itemCount();
        int shift = builder.addColumns(dual, items);
        builder.addOffset(dual.offset());
        for (int j = 0; j < dual.columnCount(); j++) {
            if (j < items) {
                builder.addOffset(spellItem(j, dual.cost()[j], builder::addCost));
            } else {
                builder.addCost(j + shift, dual.cost()[j]);
                times.add(UNSEEN);
            }
        }
        Matrix matrix = dual.matrix();
        var row = new SparseRow();
        for (int i = 0; i < dual.rowCount(); i++) {
            double constant = 0;
            var latest = new int[] {0};
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int j = matrix.column()[k];
                if (j < items) {
                    constant += spellItem(j, matrix.value()[k], (at, value) -> {
                        row.add(at, value);
                        latest[0] = times.get(at) == InteriorPoint.TIMELESS
                                ? latest[0]
                                : Math.max(latest[0], times.get(at));
                    });
                } else {
                    row.add(j + shift, matrix.value()[k]);
                    // A column of one row lies with that row's items, which come first in it.
                    times.set(j + shift, times.get(j + shift) == UNSEEN ? latest[0] : InteriorPoint.TIMELESS);
                }
            }
            builder.addRow(row, dual.rows().lower()[i] - constant, dual.rows().upper()[i] - constant);
        }
        times.replaceAll(time -> time == UNSEEN ? InteriorPoint.TIMELESS : time);
    }

    /** Passes on the columns of a multiple of an item, and returns its constant. */
    private double spellItem(int item, double factor, BiConsumer<Integer, Double> columns) {
        double constant = 0;
        for (int term : termsOfItem.get(item)) {
            constant += spell(term, factor, columns);
        }
        return constant;
    }

    private double spell(int index, double factor, BiConsumer<Integer, Double> columns) {
        Term term = terms.get(index);
        double weight = factor * weighing.factor(index);
        for (int k = 0; k < term.columns().length; k++) {
            columns.accept(term.columns()[k], weight * term.factors()[k]);
        }
        return weight * term.constant();
    }
}
