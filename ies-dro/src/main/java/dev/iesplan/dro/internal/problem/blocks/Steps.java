package dev.iesplan.dro.internal.problem.blocks;

import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The step that each column of a program belongs to, if any.
 *
 * @param ofColumn counted from 0, or {@link #NONE}
 */
@SuppressWarnings("ArrayRecordComponent")
public record Steps(int[] ofColumn) {
    public static final int NONE = -1;

    /** A variable that is tied to a step only through more others than this stays without one, which is valid too. */
    private static final int ROUNDS = 6;

    public int count() {
        return Arrays.stream(ofColumn).max().orElse(NONE) + 1;
    }

    /**
     * Gives a step to each column from {@code first} on that has none, if the rows that it stands in lie together. A row
     * over more steps than the reach says nothing, and a column whose rows lie farther apart belongs to no step.
     */
    public Steps inferred(Program program, int first, int reach) {
        int count = count();
        int[] steps = Arrays.copyOf(ofColumn, program.columnCount());
        Matrix matrix = program.matrix();
        boolean found = true;
        for (int round = 0; round < ROUNDS && found; round++) {
            Map<Integer, Arc> ends = new HashMap<>();
            for (int i = 0; i < program.rowCount(); i++) {
                Arc row = null;
                for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                    int j = matrix.column()[k];
                    if (j >= first && steps[j] == NONE) {
                        row = row == null ? Arc.of(matrix, i, steps, count) : row;
                        if (row.isWithin(reach)) {
                            ends.computeIfAbsent(j, column -> new Arc(count)).add(row.last());
                        }
                    }
                }
            }
            ends.values().removeIf(arc -> !arc.isWithin(reach));
            ends.forEach((column, arc) -> steps[column] = arc.first());
            found = !ends.isEmpty();
        }
        return new Steps(steps);
    }

    /** For each step, how many rows reach from before it to it or beyond. Those over the scenario's end count nowhere. */
    int[] crossings(Program program) {
        var crossings = new int[count() + 1];
        for (int i = 0; i < program.rowCount(); i++) {
            Arc arc = Arc.of(program.matrix(), i, ofColumn, crossings.length - 1);
            if (arc.isWithin(crossings.length) && arc.first() < arc.last()) {
                crossings[arc.first() + 1]++;
                crossings[arc.last() + 1]--;
            }
        }
        for (int t = 1; t < crossings.length; t++) {
            crossings[t] += crossings[t - 1];
        }
        return crossings;
    }

    /** A short stretch that holds some steps. It may run over the end of the scenario, which is often a cycle. */
    private static final class Arc {
        private final int count;
        private int low = Integer.MAX_VALUE;
        private int high = NONE;

        // The same with time turned by half a cycle.
        private int turnedLow = Integer.MAX_VALUE;
        private int turnedHigh = NONE;

        Arc(int count) {
            this.count = count;
        }

        static Arc of(Matrix matrix, int row, int[] steps, int count) {
            var arc = new Arc(count);
            for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
                if (steps[matrix.column()[k]] != NONE) {
                    arc.add(steps[matrix.column()[k]]);
                }
            }
            return arc;
        }

        void add(int step) {
            low = Math.min(low, step);
            high = Math.max(high, step);
            turnedLow = Math.min(turnedLow, (step + count / 2) % count);
            turnedHigh = Math.max(turnedHigh, (step + count / 2) % count);
        }

        boolean isWithin(int reach) {
            return high != NONE && Math.min(high - low, turnedHigh - turnedLow) <= reach;
        }

        int first() {
            return wraps() ? Math.floorMod(turnedLow - count / 2, count) : low;
        }

        int last() {
            return wraps() ? Math.floorMod(turnedHigh - count / 2, count) : high;
        }

        private boolean wraps() {
            return turnedHigh - turnedLow < high - low;
        }
    }
}
