package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Mends multipliers that prove nothing because a reduced cost, however small, points where its column has no bound. Each
 * such cost is moved into one of the column's rows. Any multipliers give a valid bound, so this can do no harm.
 */
public final class DualRepair {
    /** Mending one column may break another, which the next sweep takes up. */
    private static final int SWEEPS = 4;

    private final Program program;
    private final double[] multipliers;
    private final double[] reduced;

    private DualRepair(Program program, DualBound bound) {
        this.program = program;
        this.multipliers = bound.multipliers().clone();
        this.reduced = bound.reducedCosts().clone();
    }

    /** Returns the bound itself if it is finite, and else the best that mending makes of it. */
    public static DualBound of(Program program, DualBound given) {
        DualBound bound = given;
        for (int sweep = 0; sweep < SWEEPS && Double.isInfinite(bound.value()); sweep++) {
            bound = DualBound.of(program, new DualRepair(program, bound).swept());
        }
        return Double.isFinite(bound.value()) ? bound : given;
    }

    private double[] swept() {
        Matrix matrix = program.matrix();
        Map<Integer, List<Entry>> broken = new TreeMap<>();
        for (int i = 0; i < program.rowCount(); i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                if (matrix.value()[k] != 0 && isBroken(matrix.column()[k], reduced[matrix.column()[k]])) {
                    broken.computeIfAbsent(matrix.column()[k], j -> new ArrayList<>())
                            .add(new Entry(i, matrix.value()[k]));
                }
            }
        }
        broken.forEach((column, entries) -> entries.stream()
                .filter(entry ->
                        isBroken(column, reduced[column]) && allows(entry.row(), reduced[column] / entry.value()))
                .min(Comparator.comparingInt((Entry entry) -> harm(entry, column))
                        .thenComparing(entry -> -Math.abs(entry.value())))
                .ifPresent(entry -> move(entry, column)));
        return multipliers;
    }

    private boolean isBroken(int column, double reducedCost) {
        return reducedCost != 0 && Double.isInfinite(program.columns().heldBy(column, reducedCost));
    }

    private boolean allows(int row, double change) {
        double changed = multipliers[row] + change;
        return Math.abs(changed) <= Tolerances.ROUNDING * Math.abs(change)
                || Double.isFinite(program.rows().heldBy(row, changed));
    }

    /** How many other columns the move would break. */
    private int harm(Entry entry, int column) {
        Matrix matrix = program.matrix();
        double change = reduced[column] / entry.value();
        int count = 0;
        for (int k = matrix.start()[entry.row()]; k < matrix.start()[entry.row() + 1]; k++) {
            int j = matrix.column()[k];
            double term = change * matrix.value()[k];
            boolean isLost = Math.abs(change) <= Tolerances.ROUNDING * Math.abs(multipliers[entry.row()]);
            count += j != column && !isLost && isBroken(j, reduced[j] - term) ? 1 : 0;
        }
        return count;
    }

    private void move(Entry entry, int column) {
        Matrix matrix = program.matrix();
        double change = reduced[column] / entry.value();
        double changed = multipliers[entry.row()] + change;
        multipliers[entry.row()] = Math.abs(changed) <= Tolerances.ROUNDING * Math.abs(change) ? 0 : changed;
        for (int k = matrix.start()[entry.row()]; k < matrix.start()[entry.row() + 1]; k++) {
            reduced[matrix.column()[k]] -= change * matrix.value()[k];
        }
        reduced[column] = 0;
    }

    private record Entry(int row, double value) {}
}
