package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.blocks.Cutting;
import dev.iesplan.dro.internal.problem.blocks.FirstStageUse;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import java.util.stream.IntStream;

/**
 * What the automatic method does. Benders decomposition solves every subproblem a few times for each variable of the design, and
 * the whole problem's time grows with the square of their number. So many subproblems favour the first, and a large design the second.
 */
final class MethodChoice {
    /** With no more scenarios than this, the whole problem is the faster whatever the design. */
    static final int FEW_SCENARIOS = 3;

    /** It is the faster too, where the design has this many variables for each subproblem. */
    private static final int WIDE = 3;

    /** Cuts on a continuous design reach a gap of at least this quickly, so there the design must be wider. */
    private static final double LOOSE_GAP = 1e-4;

    private static final int WIDE_AT_LOOSE_GAP = 20;

    /** A long scenario counts as one subproblem for each so many of its columns to one of the design's. */
    private static final int COLUMNS_PER_VARIABLE = 50;

    private MethodChoice() {}

    /** The choice before anything is known of the problem but its number of scenarios. */
    static Method of(SolveOptions options, int scenarios) {
        if (options.method() != Method.AUTOMATIC) {
            return options.method();
        }
        return scenarios <= FEW_SCENARIOS ? Method.SHARED_RECOURSE : Method.DECOMPOSED;
    }

    /** Whether the design is so large that no decomposition pays, by scenarios or by blocks. */
    static boolean isWide(Subproblems subproblems, FirstStageUse use, boolean areCut, double gap) {
        boolean isLoose = !areCut
                && gap >= LOOSE_GAP
                && subproblems.models().first().program().integrality().isNone();
        long sizes = IntStream.range(0, use.designSize()).filter(use::isSize).count();
        long block = Math.max(Cutting.COLUMNS_PER_BLOCK, COLUMNS_PER_VARIABLE * sizes);
        return sizes
                >= (isLoose ? WIDE_AT_LOOSE_GAP : WIDE)
                        * Math.max(subproblems.count(), subproblems.columnCount() / block);
    }

    /** After so many iterations that do not halve the gap, the whole problem would have been the faster, and the method turns to it. */
    static int patience(SolveOptions options, int scenarios) {
        return options.method() == Method.AUTOMATIC ? 10 + scenarios / 2 : Integer.MAX_VALUE;
    }
}
