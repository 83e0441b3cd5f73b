package dev.iesplan.dro.internal.bounds;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import java.util.List;

/**
 * A design with a feasible, integer recourse in every scenario. Its cost is an upper bound.
 *
 * @param magnitude the sum of the sizes of the cost's terms
 */
@SuppressWarnings("ArrayRecordComponent")
public record Incumbent(
        double[] design, List<IntegerRecourse> recourses, double[] worst, double cost, double magnitude) {
    public static Incumbent of(
            Program firstStage, double[] design, List<IntegerRecourse> recourses, WorstCaseOracle worstCase) {
        double[] costs = recourses.stream().mapToDouble(IntegerRecourse::cost).toArray();
        double[] worst = worstCase.distribution(costs);
        return new Incumbent(
                design,
                recourses,
                worst,
                firstStage.objective(design) + Vectors.dot(worst, costs),
                firstStage.magnitude(design)
                        + Vectors.dot(
                                worst,
                                recourses.stream()
                                        .mapToDouble(IntegerRecourse::magnitude)
                                        .toArray()));
    }
}
