package dev.iesplan.dro.internal.linked;

import dev.iesplan.dro.internal.blocks.Partition;
import dev.iesplan.dro.internal.blocks.Steps;
import dev.iesplan.dro.internal.model.ModelVersion;
import dev.iesplan.dro.internal.program.Program;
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

    /** The columns that belong to no block and are not the design's. They settle the period. */
    int[] settlement() {
        return IntStream.range(partition.designSize(), program().columnCount())
                .filter(j -> partition.cutting().blockOf(j) == Steps.NONE)
                .toArray();
    }
}
