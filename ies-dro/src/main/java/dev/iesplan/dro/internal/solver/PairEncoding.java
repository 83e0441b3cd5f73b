package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import java.util.BitSet;

/** Gives pairs a binary each, as they turn out to need one. The program's own columns keep their indices. */
final class PairEncoding {
    /** After this many rounds of finding more broken pairs, all get their binary. */
    private static final int PATIENCE = 3;

    private final Program program;
    private final BitSet tried = new BitSet();
    private Program encoded;
    private int rounds;

    PairEncoding(Program program) {
        this.program = program;
        this.encoded = program;
    }

    Program encoded() {
        return encoded;
    }

    /** Encodes the pairs that a point or a ray breaks, and returns whether any of them was new and has bounds. */
    boolean encodeBrokenBy(double[] point) {
        int[] pairs = program.integrality().pairs();
        var broken = new BitSet();
        for (int k = 0; k < pairs.length; k += 2) {
            broken.set(k, !tried.get(k) && Math.min(point[pairs[k]], point[pairs[k + 1]]) > 0);
        }
        if (broken.isEmpty()) {
            return false;
        }
        rounds++;
        ProgramBuilder builder = ProgramBuilder.from(encoded);
        Limits implied = Propagation.implied(program, program.columns());
        for (int k = 0; k < pairs.length; k += 2) {
            if (broken.get(k) || (rounds > PATIENCE && !tried.get(k))) {
                tried.set(k);
                encode(builder, pairs[k], pairs[k + 1], implied);
            }
        }
        boolean grew = builder.columnCount() > encoded.columnCount();
        encoded = builder.build();
        return grew;
    }

    /** first ≤ most(first) × on, second ≤ most(second) × (1 − on). */
    private void encode(ProgramBuilder builder, int first, int second, Limits implied) {
        double firstMost = most(first, second, implied);
        double secondMost = most(second, first, implied);
        if (Double.isFinite(firstMost + secondMost)) {
            int on = builder.addColumn(0, 1, true);
            builder.addRow(new SparseRow().add(first, 1).add(on, -firstMost), Double.NEGATIVE_INFINITY, 0);
            builder.addRow(new SparseRow().add(second, 1).add(on, secondMost), Double.NEGATIVE_INFINITY, secondMost);
        }
    }

    /** A purchase and a sale may each be bounded only while the other is 0. */
    private double most(int column, int other, Limits implied) {
        return Double.isFinite(implied.upper()[column])
                ? implied.upper()[column]
                : Propagation.implied(program, implied.with(other, 0, 0)).upper()[column];
    }
}
