package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.worstcase.deviation.Directions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Looks for bad deviations without proving anything, by going from each point to the vertex at which its cut is highest. */
final class MountainClimbing {
    private static final int MOST_STEPS = 8;
    private static final int MOST_CRITICAL_POINTS = 12;

    /** How far a probe goes from a vertex toward a corner of the box, to find what is about to fail there. */
    private static final double[] OVERSHOOTS = {0.5, 0.25, 0.1, 0.03};

    private final RecourseOracle oracle;
    private final Directions directions;
    private final LinearSolver onSet;
    private final Set<List<Double>> visited = new HashSet<>();

    MountainClimbing(RecourseOracle oracle, LinearSolver onSet) {
        this.oracle = oracle;
        this.directions = oracle.recourse.directions();
        this.onSet = onSet;
    }

    /** Starts from the corners of the box, where all deviates at once. */
    void fromCorners() {
        int[] parameter = directions.parameter();
        IntPredicate isSecond = k -> k > 0 && parameter[k - 1] == parameter[k];
        boolean hasTwoSides = IntStream.range(0, directions.count()).anyMatch(isSecond);
        for (int side = 0; side < (hasTwoSides ? 2 : 1) && !oracle.hasFailed(); side++) {
            int second = side;
            fromCorner(IntStream.range(0, directions.count())
                    .mapToDouble(k -> isSecond.test(k)
                            ? second
                            : k + 1 < parameter.length && isSecond.test(k + 1) ? 1 - second : 1)
                    .toArray());
        }
    }

    /** Starts from the first few of the points at which a rule's inequalities press hardest. */
    void fromCritical(List<double[]> points) {
        points.stream().limit(MOST_CRITICAL_POINTS).forEach(this::along);
    }

    /** Starts from the vertex that lies farthest along a slope, and returns it. */
    private double[] along(double[] slope) {
        double[] first = directions.farthest(slope, onSet).orElseThrow();
        double[] point = first;
        for (int step = 0;
                step < MOST_STEPS && visited.add(Arrays.stream(point).boxed().toList());
                step++) {
            RecourseOracle.RecourseValue response = oracle.evaluate(point);
            if (response.isFeasible() && (!oracle.separation.isPriced() || oracle.hasFailed())) {
                break;
            }
            point = directions.farthest(response.cut().slope(), onSet).orElseThrow();
        }
        return first;
    }

    private void fromCorner(double[] corner) {
        RecourseOracle.RecourseValue atCorner = oracle.relax(corner);
        double[] vertex = along(atCorner.cut().slope());
        for (int k = 0; k < OVERSHOOTS.length && !atCorner.isFeasible() && !oracle.hasFailed(); k++) {
            vertex = along(oracle.relax(Vectors.between(vertex, corner, OVERSHOOTS[k]))
                    .cut()
                    .slope());
        }
        if (oracle.separation.isPriced() && !oracle.hasFailed()) {
            along(oracle.relax(new double[corner.length]).cut().slope());
            along(oracle.relax(Vectors.between(oracle.worstPoint(), corner, OVERSHOOTS[1]))
                    .cut()
                    .slope());
        }
    }
}
