package dev.iesplan.dro.internal.decomposition.linked;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a block's relaxation says of a trial point.
 *
 * @param values of its own columns and slacks; empty if it is infeasible
 * @param cost without the margins on its slacks; +∞ if it is infeasible, and −∞ if it is unbounded
 * @param missed how far it misses what it must meet, in units of its penalty
 * @param isJoined whether it meets its links, so that it can only have missed allowances
 * @param strayed how far it strays from settled budgets, in units of its spread
 */
@SuppressWarnings("ArrayRecordComponent")
public record BlockAnswer(
        double[] values, double cost, double missed, boolean isJoined, double strayed, List<BlockCut> cuts) {
    BlockAnswer with(BlockCut cut) {
        return new BlockAnswer(
                values,
                cost,
                missed,
                isJoined,
                strayed,
                Stream.concat(cuts.stream(), Stream.of(cut)).toList());
    }

    static BlockAnswer without(double cost, List<BlockCut> cuts) {
        return new BlockAnswer(new double[0], cost, 0, false, 0, cuts);
    }
}
