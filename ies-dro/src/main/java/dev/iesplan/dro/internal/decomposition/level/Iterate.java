package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.linked.BlockAnswer;
import java.util.List;
import java.util.Optional;

/** A trial point, and what each block's relaxation costs there. */
@SuppressWarnings("ArrayRecordComponent")
record Iterate(double[] point, List<BlockAnswer> answers) {
    boolean isFeasible() {
        return answers.stream().allMatch(answer -> Double.isFinite(answer.cost()));
    }

    boolean isUnbounded() {
        return answers.stream().anyMatch(answer -> answer.cost() == Double.NEGATIVE_INFINITY);
    }

    /** A block's values, if they meet its links. */
    Optional<double[]> joined(int block) {
        return Optional.of(answers.get(block)).filter(BlockAnswer::isJoined).map(BlockAnswer::values);
    }
}
