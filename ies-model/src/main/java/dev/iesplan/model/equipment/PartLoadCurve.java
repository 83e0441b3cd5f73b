package dev.iesplan.model.equipment;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.model.unit.Flow;
import dev.iesplan.model.unit.Operation;
import dev.iesplan.model.unit.Size;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Flows that are piecewise linear in the load. The capacity that is online is shared between two neighbouring points,
 * which keeps the curve exact while the capacity is still being chosen.
 *
 * <pre>
 * Σ weight(j) = online          load = Σ weight(j) × share(j)
 * </pre>
 */
final class PartLoadCurve {
    private final List<Breakpoint> points;

    /** The flows for each kW of load when running at a share of capacity. */
    record Breakpoint(double share, Mode mode) {}

    PartLoadCurve(Attributes check, List<Breakpoint> partLoads, Mode fullLoad) {
        partLoads.forEach(point -> check.rules().shareBelowOne("a part load", point.share()));
        if (partLoads.stream().map(Breakpoint::share).distinct().count() < partLoads.size()) {
            check.rules().problem("a part load is given twice. Give each once.");
        }
        this.points = Stream.concat(
                        partLoads.stream().sorted(Comparator.comparingDouble(Breakpoint::share)),
                        Stream.of(new Breakpoint(1, fullLoad)))
                .toList();
    }

    double leastLoad() {
        return points.get(0).share() < 1 ? points.get(0).share() : 0;
    }

    List<Mode> modes() {
        return points.stream().map(Breakpoint::mode).toList();
    }

    /** Returns the load that runs in each of {@link #modes()}. */
    List<Flow> write(Operation operation, Rating rating, Size size) {
        List<Flow> weights = IntStream.range(0, points.size())
                .mapToObj(j -> Rating.load(operation, "atPoint" + (j + 1), size))
                .toList();
        List<Flow> loads = IntStream.range(0, points.size())
                .mapToObj(j -> weights.get(j).times(points.get(j).share()))
                .toList();
        Flow online = rating.apply(operation, size, sum(loads));
        if (!size.isZero()) {
            Flow shared = sum(weights);
            operation.requireEachStep("partLoad", t -> shared.at(t).equalTo(online.at(t)));
            if (points.size() > 2) {
                keepToNeighbours(operation, size, weights);
            }
        }
        return loads;
    }

    // Even a convex curve needs this: at a negative price, wasting fuel between far points would pay.
    private static void keepToNeighbours(Operation operation, Size size, List<Flow> weights) {
        if (Double.isInfinite(size.upper())) {
            throw new InvalidInputException(
                    "it has part loads, but its capacity has no upper limit. Give it one with Capacity.upTo.");
        }
        int pieces = weights.size() - 1;
        for (int t = 0; t < operation.scenario().steps(); t++) {
            String step = "[" + (t + 1) + "]";
            List<Variable> onPiece = IntStream.rangeClosed(1, pieces)
                    .mapToObj(piece -> operation.binary("onPiece" + piece + step))
                    .toList();
            operation.require("onePiece" + step, Expression.sum(onPiece).equalTo(1));
            for (int j = 0; j <= pieces; j++) {
                Expression beside = Expression.sum(onPiece.subList(Math.max(0, j - 1), Math.min(pieces, j + 1)));
                operation.require(
                        "partLoad[" + (t + 1) + "," + (j + 1) + "]",
                        weights.get(j).at(t).atMost(beside.times(size.upper())));
            }
        }
    }

    private static Flow sum(List<Flow> flows) {
        return flows.stream().reduce(Flow::plus).orElseThrow();
    }
}
