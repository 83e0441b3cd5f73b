package dev.iesplan.carbon;

import static dev.iesplan.dro.error.Validation.text;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A continuous cost that is linear in pieces of an amount, such as a tiered price or a cost curve with economies of
 * scale. Immutable. Amount and cost are in the user's own units.
 */
public final class PiecewiseLinear {
    private static final String SUBJECT = "Piecewise-linear function";

    private final List<Segment> segments;

    /** Takes segments that follow each other. */
    PiecewiseLinear(List<Segment> segments) {
        var merged = new ArrayList<Segment>();
        for (Segment segment : segments) {
            int last = merged.size() - 1;
            if (last >= 0 && merged.get(last).hasSlopeOf(segment)) {
                merged.set(last, merged.get(last).between(merged.get(last).from(), segment.to()));
            } else {
                merged.add(segment);
            }
        }
        this.segments = List.copyOf(merged);
    }

    /** Starts a function that is given by its points. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns slope × amount, for any amount. */
    public static PiecewiseLinear linear(double slope) {
        return builder().point(0, 0).slopeBelow(slope).slopeAbove(slope).build();
    }

    /**
     * Returns the cost of an amount of 0 or more, of which each tier's part has its own price. Prices may rise or fall.
     *
     * @param limits the amounts at which one tier ends and the next begins, rising; the last tier has no end
     * @param prices each tier's cost per unit of amount: one more than there are limits
     */
    public static PiecewiseLinear tiers(double[] limits, double[] prices) {
        var check = Validation.of("Tiers");
        check.require(
                        prices.length == limits.length + 1,
                        "the number of prices",
                        prices.length,
                        (limits.length + 1) + ", one more than the limits, since the last tier has no end")
                .throwIfInvalid();
        var segments = new ArrayList<Segment>();
        double from = 0;
        double cost = 0;
        for (int tier = 0; tier < prices.length; tier++) {
            double to = Double.POSITIVE_INFINITY;
            if (tier < limits.length) {
                to = limits[tier];
                check.require(to > from && Double.isFinite(to), "limit " + (tier + 1), to, finiteAbove(from));
            }
            check.finite("price " + (tier + 1), prices[tier]);
            segments.add(new Segment(from, to, prices[tier], from, cost));
            cost += prices[tier] * (to - from);
            from = to;
        }
        check.throwIfInvalid();
        return new PiecewiseLinear(segments);
    }

    /** Returns this function with every cost multiplied by a factor. */
    public PiecewiseLinear times(double factor) {
        Validation.of(SUBJECT).finite("the factor", factor).throwIfInvalid();
        return new PiecewiseLinear(
                segments.stream().map(segment -> segment.times(factor)).toList());
    }

    /** Returns the amounts that have a cost. Either end may be infinite. */
    public Range domain() {
        return new Range(
                segments.get(0).from(), segments.get(segments.size() - 1).to());
    }

    /** Returns the pieces by rising amount. Neighbours of equal slope are one piece. */
    public List<Piece> pieces() {
        return segments.stream()
                .map(segment -> new Piece(segment.from(), segment.to(), segment.slope()))
                .toList();
    }

    /** Returns whether the slope never falls, in which case the function needs neither binaries nor bounds. */
    public boolean isConvex() {
        for (int k = 1; k < segments.size(); k++) {
            if (segments.get(k).slope() < segments.get(k - 1).slope()) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the cost of an amount.
     *
     * @param amount in the {@linkplain #domain domain}, or outside it by no more than a solver's rounding (1e-6 of the
     *     amount, or of 1)
     */
    public double value(double amount) {
        Range domain = domain();
        double rounding = 1e-6 * Math.max(1, Math.abs(amount));
        if (!Double.isFinite(amount) || amount < domain.lower() - rounding || amount > domain.upper() + rounding) {
            String rule = "a finite number from " + text(domain.lower()) + " to " + text(domain.upper());
            Validation.of(SUBJECT).require(false, "the amount", amount, rule).throwIfInvalid();
        }
        return Segment.nearest(segments, amount).at(amount);
    }

    /**
     * Writes this function of an amount into a model, and confines the amount to the {@linkplain #domain domain}.
     *
     * <p>A convex function takes one row at most. Any other is first cut down to the amount's {@linkplain Model#range
     * range}, so call this after the rows that limit the amount. It then takes one binary for each fall of the slope
     * that remains, and its linear relaxation is the convex envelope over that range.
     *
     * @param model receives the variables and rows, but not the cost
     * @param name opens their names
     * @param amount the function's argument
     * @return the cost, to be {@linkplain Model#cost added} with a positive weight or limited from above. It is never
     *     below the function's value, and equals it wherever it is minimized
     * @throws dev.iesplan.dro.error.InvalidInputException if the amount has no bound on a side where the function has
     *     no end and is not convex
     */
    public Expression encode(Model model, String name, Expression amount) {
        return encode(model, name, amount, () -> model.range(amount));
    }

    /**
     * Does as {@link #encode(Model, String, Expression)}, within a range of your own.
     *
     * @param range holds every amount that can occur. It is asked for only if the function is not convex
     */
    public Expression encode(Model model, String name, Expression amount, Supplier<Range> range) {
        return new Encoding(model, name, amount, domain())
                .write(isConvex() ? segments : Segment.within(segments, range.get()));
    }

    @Override
    public String toString() {
        return segments.stream()
                .map(piece ->
                        "slope " + text(piece.slope()) + " from " + text(piece.from()) + " to " + text(piece.to()))
                .collect(Collectors.joining(", "));
    }

    private static String finiteAbove(double amount) {
        return "a finite number above " + text(amount);
    }

    /**
     * A stretch of amounts with one price.
     *
     * @param from where it begins; may be −∞
     * @param to where it ends; may be +∞
     * @param slope the cost per unit of amount
     */
    public record Piece(double from, double to, double slope) {}

    /** Collects points by rising amount. The function ends at the outer ones, unless a slope carries it on. */
    public static final class Builder {
        private final List<Breakpoint> points = new ArrayList<>();
        private @Nullable Double slopeBelow;
        private @Nullable Double slopeAbove;

        private Builder() {}

        /** Adds a point beyond those so far. */
        public Builder point(double amount, double cost) {
            points.add(new Breakpoint(amount, cost));
            return this;
        }

        /** Carries the function on below its first point without end, at a cost per unit of amount. */
        public Builder slopeBelow(double slope) {
            slopeBelow = slope;
            return this;
        }

        /** Carries the function on above its last point without end, at a cost per unit of amount. */
        public Builder slopeAbove(double slope) {
            slopeAbove = slope;
            return this;
        }

        /** Checks the points and returns the function. */
        public PiecewiseLinear build() {
            var check = Validation.of(SUBJECT);
            int needed = slopeBelow == null && slopeAbove == null ? 2 : 1;
            check.require(points.size() >= needed, "the number of points", points.size(), "at least " + needed)
                    .throwIfInvalid();
            var segments = new ArrayList<Segment>();
            Breakpoint from = points.get(0);
            check.finite("the amount of point 1", from.amount()).finite("the cost of point 1", from.cost());
            if (slopeBelow != null) {
                check.finite("slopeBelow", slopeBelow);
                segments.add(
                        new Segment(Double.NEGATIVE_INFINITY, from.amount(), slopeBelow, from.amount(), from.cost()));
            }
            for (int k = 1; k < points.size(); k++) {
                Breakpoint to = points.get(k);
                check.require(
                                to.amount() > from.amount() && Double.isFinite(to.amount()),
                                "the amount of point " + (k + 1),
                                to.amount(),
                                finiteAbove(from.amount()) + ", that of the point before")
                        .finite("the cost of point " + (k + 1), to.cost());
                double slope = (to.cost() - from.cost()) / (to.amount() - from.amount());
                segments.add(new Segment(from.amount(), to.amount(), slope, from.amount(), from.cost()));
                from = to;
            }
            if (slopeAbove != null) {
                check.finite("slopeAbove", slopeAbove);
                segments.add(
                        new Segment(from.amount(), Double.POSITIVE_INFINITY, slopeAbove, from.amount(), from.cost()));
            }
            check.throwIfInvalid();
            return new PiecewiseLinear(segments);
        }

        private record Breakpoint(double amount, double cost) {}
    }
}
