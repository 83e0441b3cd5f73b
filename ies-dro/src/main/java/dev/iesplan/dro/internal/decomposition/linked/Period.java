package dev.iesplan.dro.internal.decomposition.linked;

import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.blocks.Partition;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Program;
import java.util.stream.IntStream;

/** A long scenario, cut into blocks. */
public record Period(Partition partition, ModelVersion version) {
    public Program program() {
        return partition.program();
    }

    /** The cost of a point in each block, and then what belongs to none. */
    double[] costs(double[] point) {
        var costs = new double[partition.blockCount() + 1];
        costs[costs.length - 1] = program().offset();
        for (int j = 0; j < program().columnCount(); j++) {
            costs[Math.floorMod(partition.cutting().blockOf(j), costs.length)] +=
                    program().cost()[j] * point[j];
        }
        return costs;
    }

    /** Whether a column belongs to no block and is not the design's. Such columns settle the period. */
    boolean settles(int column) {
        return column >= partition.designSize() && partition.cutting().blockOf(column) == Steps.NONE;
    }

    int[] settlement() {
        return IntStream.range(0, program().columnCount()).filter(this::settles).toArray();
    }
}
