package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.recourse.Operation;
import java.util.List;

/**
 * A design with a feasible, integer operation of every scenario. Its cost is an upper bound.
 *
 * @param magnitude the sum of the sizes of the cost's terms
 */
@SuppressWarnings("ArrayRecordComponent")
public record Incumbent(double[] design, List<Operation> operations, double[] worst, double cost, double magnitude) {
    static Incumbent of(Program firstStage, double[] design, List<Operation> operations, WorstCase worstCase) {
        double[] costs = operations.stream().mapToDouble(Operation::cost).toArray();
        double[] worst = worstCase.distribution(costs);
        return new Incumbent(
                design,
                operations,
                worst,
                firstStage.objective(design) + Vectors.dot(worst, costs),
                Vectors.magnitude(firstStage.cost(), design) + Vectors.magnitude(worst, costs));
    }
}
