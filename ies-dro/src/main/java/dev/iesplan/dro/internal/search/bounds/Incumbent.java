package dev.iesplan.dro.internal.search.bounds;

import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A design with a feasible, integer recourse in every scenario. Its cost is an upper bound.
 *
 * @param magnitude the sum of the sizes of the cost's terms
 */
@SuppressWarnings("ArrayRecordComponent")
public record Incumbent(
        double[] design, List<IntegerRecourse> recourses, double[] worst, double cost, double magnitude) {
    /** A scenario with less weight than this fraction of the mean is hardly looked after by the bounds. */
    private static final double NEGLECTED = 0.25;

    public boolean neglects(int scenario) {
        return worst[scenario] < NEGLECTED / worst.length;
    }

    /** How much better recourses might save, if none of them saves more than a slack. */
    double doubt(double slack) {
        return IntStream.range(0, worst.length)
                .filter(s -> worst[s] > 0)
                .mapToDouble(s -> worst[s] * Math.min(slack, recourses.get(s).doubt()))
                .sum();
    }

    /** The slack for each scenario that leaves a given doubt in all. Where few are in doubt, it is far larger than that. */
    double slackFor(double doubt) {
        double slack = doubt;
        for (int doublings = 0; doublings < 20 && doubt(2 * slack) <= doubt; doublings++) {
            slack *= 2;
        }
        return slack;
    }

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

    public boolean neglectsAny() {
        return IntStream.range(0, worst.length).anyMatch(this::neglects);
    }
}
