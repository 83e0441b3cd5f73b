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
 * vertex. A setting is sought that does for all the vertices at which earlier ones failed. Where there is none, the polytope is split,
 * and each part gets its own. So settings are added as Zhao and Zeng (2012) add them, but no big number is needed.
 */
final class Covering {
    private static final int SETTINGS_PER_PART = 8;

    private final Responder responder;
    private final Deque<Polytope> open = new ArrayDeque<>();
    private double bound = Double.NEGATIVE_INFINITY;

    /** A vertex, and the recourse there under a setting. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Test(double[] point, Responder.Response response) {}

    private Covering(Responder responder) {
        this.responder = responder;
    }

    /** Returns the bound, or +∞ if a point has no recourse or so many parts do not suffice. */
    static double bound(Responder responder, Polytope whole, long mostParts) {
        var covering = new Covering(responder);
        boolean holds = covering.cover(whole, responder.worstPoint());
        for (long parts = 1; holds && !covering.open.isEmpty(); parts++) {
            Polytope part = covering.open.remove();
            holds = parts < mostParts && covering.cover(part, part.centre());
        }
        return holds ? covering.bound : Double.POSITIVE_INFINITY;
    }

    /** Bounds a part or splits it, and returns whether it could do either. */
    private boolean cover(Polytope part, double[] start) {
        Responder.Response atStart = responder.respond(start);
        if (!atStart.isFeasible()) {
            return false;
        }
        var critical = new ArrayList<>(List.of(start));
        Limits setting = responder.setting(atStart.values());
        while (true) {
            Responder.Lifted program = responder.lift(setting, start);
            Test dearest = null;
            for (Polytope.Vertex vertex : part.vertices()) {
                var test = new Test(vertex.point, responder.solve(program, vertex.point));
                if (test.response().cost() > responder.worstCost()
                        && !responder.respond(vertex.point).isFeasible()) {
                    return false;
                }
                dearest = dearest == null
                                || test.response().cost() > dearest.response().cost()
                        ? test
                        : dearest;
            }
            double most = responder.worstCost() + responder.question.slack();
            if (Objects.requireNonNull(dearest).response().cost() <= most) {
                bound = Math.max(bound, dearest.response().cost());
                return true;
            }
            critical.add(dearest.point());
            Optional<Limits> common = critical.size() > SETTINGS_PER_PART
                    ? Optional.empty()
                    : responder.commonSetting(critical, most - responder.question.slack() / 4);
            if (common.isEmpty()) {
                return split(part, start, dearest);
            }
            setting = common.get();
        }
    }

    /** Splits where the setting stops serving, or else halfway to the vertex along the direction in which it falls furthest behind. */
    private boolean split(Polytope part, double[] start, Test failed) {
        double[] slope = failed.response().cut().slope();
        double limit = -failed.response().cut().constant();
        if (failed.response().isFeasible() || Polytope.excess(failed.point(), slope, limit) <= 0) {
            double[] free = responder.respond(failed.point()).cut().slope();
            double[] behind = IntStream.range(0, slope.length)
                    .mapToDouble(k -> (failed.point()[k] - start[k])
                            * (Math.abs(failed.response().cut().slope()[k] - free[k]) + responder.question.slack()))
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
