package dev.iesplan.dro.internal.worstcase.adversary;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bounds the cost over a polytope with few vertices. With its integers set, a recourse's cost is convex, and so is highest at a
 * vertex. An assignment is sought that does for all the vertices at which earlier ones failed. Where there is none, the polytope is split,
 * and each part gets its own. So assignments are added as Zhao and Zeng (2012) add them, but no big number is needed.
 */
final class VertexEnumeration {
    private static final int ASSIGNMENTS_PER_PART = 8;
    private static final double CLOSING_IN = 0.6;

    private final RecourseOracle oracle;
    private final Deque<Polytope> open = new ArrayDeque<>();
    private double bound = Double.NEGATIVE_INFINITY;

    /** A vertex, and the recourse there under an assignment. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Test(double[] point, RecourseOracle.RecourseValue response) {}

    private VertexEnumeration(RecourseOracle oracle) {
        this.oracle = oracle;
    }

    /** Returns the bound, or +∞ if a point has no recourse or so many parts do not suffice. */
    static double bound(RecourseOracle oracle, Polytope whole, long mostParts) {
        var enumeration = new VertexEnumeration(oracle);
        boolean holds = enumeration.cover(whole, oracle.worstPoint());
        for (long parts = 1; holds && !enumeration.open.isEmpty(); parts++) {
            Polytope part = enumeration.open.remove();
            holds = parts < mostParts && enumeration.cover(part, part.centre());
        }
        return holds ? enumeration.bound : Double.POSITIVE_INFINITY;
    }

    /** Bounds a part or splits it, and returns whether it could do either. */
    private boolean cover(Polytope part, double[] start) {
        RecourseOracle.RecourseValue atStart = oracle.evaluate(start);
        if (!atStart.isFeasible()) {
            return false;
        }
        var critical = new ArrayList<>(List.of(start));
        Limits assignment = oracle.assignment(atStart.values());
        while (true) {
            RecourseOracle.Lifted program = oracle.lift(assignment, start);
            Test dearest = null;
            for (Polytope.Vertex vertex : part.vertices()) {
                var test = new Test(vertex.point, oracle.solve(program, vertex.point));
                if (test.response().cost() > oracle.worstCost()
                        && !oracle.evaluate(vertex.point).isFeasible()) {
                    return false;
                }
                dearest = dearest == null
                                || test.response().cost() > dearest.response().cost()
                        ? test
                        : dearest;
            }
            if (!approach(Objects.requireNonNull(dearest), start, atStart.cost())) {
                return false;
            }
            double most = oracle.worstCost() + oracle.separation.tolerance();
            if (dearest.response().cost() <= most) {
                bound = Math.max(bound, dearest.response().cost());
                return true;
            }
            critical.add(dearest.point());
            Optional<Limits> common = critical.size() > ASSIGNMENTS_PER_PART
                    ? Optional.empty()
                    : oracle.commonAssignment(critical, most - oracle.separation.tolerance() / 4);
            if (common.isEmpty()) {
                return split(part, start, dearest);
            }
            assignment = common.get();
        }
    }

    /**
     * The worst case may lie right before a vertex at which other integers become possible, as just below a minimum load. So this
     * tries points ever closer to the vertex, while their cost closes in on the assignment's. Returns false if one has no recourse.
     */
    private boolean approach(Test vertex, double[] start, double costAtStart) {
        double target = vertex.response().cost();
        double missing = target - costAtStart;
        for (double left = 0.5;
                Double.isFinite(target) && target > oracle.worstCost() + oracle.separation.tolerance();
                left /= 3) {
            double before = missing;
            missing = target
                    - oracle.evaluate(Vectors.between(vertex.point(), start, left))
                            .cost();
            if (!(missing < CLOSING_IN * before)) {
                break;
            }
        }
        return !oracle.hasFailed();
    }

    /** Splits where the assignment stops serving, or else halfway to the vertex along the direction in which it falls furthest behind. */
    private boolean split(Polytope part, double[] start, Test failed) {
        double[] slope = failed.response().cut().slope();
        double limit = -failed.response().cut().constant();
        if (failed.response().isFeasible() || Polytope.excess(failed.point(), slope, limit) <= 0) {
            double[] free = oracle.evaluate(failed.point()).cut().slope();
            double[] behind = IntStream.range(0, slope.length)
                    .mapToDouble(k -> (failed.point()[k] - start[k])
                            * (Math.abs(failed.response().cut().slope()[k] - free[k]) + oracle.separation.tolerance()))
                    .toArray();
            int along = Vectors.largest(behind, 0);
            if (along < 0) {
                return false;
            }
            slope = new double[slope.length];
            slope[along] = 1;
            limit = (failed.point()[along] + start[along]) / 2;
        }
        Stream.of(
                        part.below(slope, limit),
                        part.below(Arrays.stream(slope).map(value -> -value).toArray(), -limit))
                .filter(half -> !half.vertices().isEmpty())
                .forEach(open::add);
        return true;
    }
}
