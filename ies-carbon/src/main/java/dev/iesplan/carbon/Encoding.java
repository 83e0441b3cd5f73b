package dev.iesplan.carbon;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import dev.iesplan.dro.linear.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Writes a piecewise-linear cost in incremental form: one variable for the part of each segment that is used.
 *
 * <p>Where the slope rises, minimizing fills the segments in order by itself. Where it falls, a binary z says that the
 * amount is past that kink: for each segment of the convex run before it, filled ≥ z × length, and for each of the run
 * after it, filled ≤ z × length. Relaxed, these rows give the convex envelope.
 *
 * <p>An end segment that is the steepest (on the right) or flattest (on the left) never pays to use out of turn. It
 * needs no such row, and so no finite length. The same then holds for the next one in. The rest are called tied. One
 * loose row on each side still keeps the untied ones in turn, so that the cost is exact even under binaries that are
 * only good to within a gap.
 */
final class Encoding {
    private final Model model;
    private final String name;
    private final Expression amount;
    private final Range domain;

    Encoding(Model model, String name, Expression amount, Range domain) {
        this.model = model;
        this.name = name;
        this.amount = amount;
        this.domain = domain;
    }

    /** Returns the cost, given the consecutive segments that the amount can reach. */
    Expression write(List<Segment> reachable) {
        if (reachable.size() == 1) {
            return line(reachable.get(0));
        }
        SegmentRun tied = tied(reachable);
        List<Segment> segments = withOpenEnds(reachable, tied);
        int origin = origin(segments);
        double start = boundary(segments, origin);

        var parts = new ArrayList<Part>();
        Expression total = Expression.constant(start);
        Expression cost =
                Expression.constant(segments.get(Math.max(0, origin - 1)).at(start));
        for (int k = 0; k < segments.size(); k++) {
            double length = segments.get(k).length();
            Variable used = model.variable(name + ".tier" + (k + 1), 0, length);
            Expression signed = k < origin ? used.negated() : used;
            parts.add(new Part(used, k < origin, length, reachable.get(k).length()));
            total = total.plus(signed);
            cost = cost.plus(signed.times(segments.get(k).slope()));
        }
        model.require(name + ".amount", amount.equalTo(total));
        keepInOrder(parts, convexRuns(segments, tied), origin);
        return cost;
    }

    private Expression line(Segment segment) {
        if (Double.isFinite(domain.lower()) || Double.isFinite(domain.upper())) {
            model.require(name + ".amount", amount.between(domain.lower(), domain.upper()));
        }
        return segment.slope() == 0
                ? Expression.constant(segment.at(0))
                : amount.times(segment.slope()).plus(segment.at(0));
    }

    private void keepInOrder(List<Part> parts, List<SegmentRun> runs, int origin) {
        for (int r = 1; r < runs.size(); r++) {
            int kink = runs.get(r).from();
            // Like the parts, a binary counts away from the origin, so that no long length lands in a constant.
            Expression past = kink <= origin
                    ? model.binary(name + ".belowTier" + (kink + 1)).negated().plus(1)
                    : model.binary(name + ".reachesTier" + (kink + 1));
            for (int k = runs.get(r - 1).from(); k < runs.get(r).to(); k++) {
                Part part = parts.get(k);
                if (k < kink) {
                    model.require(name + ".fillsTier" + (k + 1), part.filled().atLeast(past.times(part.length())));
                } else {
                    model.require(name + ".opensTier" + (k + 1), part.filled().atMost(past.times(part.length())));
                }
            }
            if (r == 1) {
                allowOnlyIf(
                        past.negated().plus(1),
                        "lowest",
                        parts.subList(0, runs.get(0).from()),
                        Part::empty);
            }
            if (r == runs.size() - 1) {
                allowOnlyIf(past, "highest", parts.subList(runs.get(r).to(), parts.size()), Part::filled);
            }
        }
    }

    /** The limit is twice what can be reached, so that it never binds where it allows. */
    private void allowOnlyIf(Expression allowed, String end, List<Part> untied, Function<Part, Expression> use) {
        List<Part> bounded =
                untied.stream().filter(part -> Double.isFinite(part.reach())).toList();
        if (!bounded.isEmpty()) {
            double limit = 2 * bounded.stream().mapToDouble(Part::reach).sum();
            Expression sum = Expression.sum(bounded.stream().map(use).toList());
            model.require(name + "." + end + "Tiers", sum.atMost(allowed.times(limit)));
        }
    }

    /** Lifts the range's limit from ends that do not need it, since a redundant bound would distort marginal costs. */
    private List<Segment> withOpenEnds(List<Segment> reachable, SegmentRun tied) {
        var segments = new ArrayList<>(reachable);
        int last = segments.size() - 1;
        Segment lowest = segments.get(0);
        Segment highest = segments.get(last);
        if (!tied.contains(0)) {
            segments.set(0, lowest.between(domain.lower(), lowest.to()));
        } else if (Double.isInfinite(lowest.from())) {
            throw noBound("lower");
        }
        if (!tied.contains(last)) {
            segments.set(last, highest.between(highest.from(), domain.upper()));
        } else if (Double.isInfinite(highest.to())) {
            throw noBound("upper");
        }
        return segments;
    }

    private InvalidInputException noBound(String side) {
        return new InvalidInputException("Piecewise-linear cost \"" + name + "\": the amount has no " + side
                + " bound, but needs one, because the price per unit falls as the amount grows. Limit the variables"
                + " that make up the amount (such as a capacity or a purchase) before it is priced, or use a price"
                + " that never falls.");
    }

    private static SegmentRun tied(List<Segment> segments) {
        int count = segments.size();
        int from = count;
        int to = 0;
        double steepest = Double.NEGATIVE_INFINITY;
        double flattest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            double fromLeft = segments.get(k).slope();
            double fromRight = segments.get(count - 1 - k).slope();
            to = fromLeft < steepest ? k + 1 : to;
            from = fromRight > flattest ? count - 1 - k : from;
            steepest = Math.max(steepest, fromLeft);
            flattest = Math.min(flattest, fromRight);
        }
        return new SegmentRun(from, to);
    }

    private static List<SegmentRun> convexRuns(List<Segment> segments, SegmentRun tied) {
        var runs = new ArrayList<SegmentRun>();
        int from = tied.from();
        for (int k = from + 1; k <= tied.to(); k++) {
            if (k == tied.to() || segments.get(k).slope() < segments.get(k - 1).slope()) {
                runs.add(new SegmentRun(from, k));
                from = k;
            }
        }
        return runs;
    }

    /** Returns the boundary nearest 0. Parts count outward from it, so that a distant end costs no precision. */
    private static int origin(List<Segment> segments) {
        int origin = 0;
        for (int k = 1; k <= segments.size(); k++) {
            if (Math.abs(boundary(segments, k)) < Math.abs(boundary(segments, origin))) {
                origin = k;
            }
        }
        return origin;
    }

    private static double boundary(List<Segment> segments, int index) {
        return index == 0 ? segments.get(0).from() : segments.get(index - 1).to();
    }

    /**
     * A segment's variable, which counts away from the origin.
     *
     * @param reach how much of the length lies within the amount's range
     */
    private record Part(Variable used, boolean belowOrigin, double length, double reach) {
        Expression filled() {
            return belowOrigin ? used.negated().plus(length) : used;
        }

        Expression empty() {
            return belowOrigin ? used : used.negated().plus(length);
        }
    }

    /** The segments from one index up to, but without, another. */
    private record SegmentRun(int from, int to) {
        boolean contains(int index) {
            return index >= from && index < to;
        }
    }
}
