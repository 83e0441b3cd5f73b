package dev.iesplan.carbon;

import dev.iesplan.dro.linear.Range;
import java.util.ArrayList;
import java.util.List;

/** A stretch of the line through (knownAmount, knownCost). Either end may be infinite. */
record Segment(double from, double to, double slope, double knownAmount, double knownCost) {
    /** Slopes that are computed from collinear points differ by about this share. */
    private static final double SAME_SLOPE = 1e-12;

    /** A range that passes a kink by less than this share of the amount does so only by rounding. */
    private static final double SLIVER = 1e-9;

    /** Returns the segment that holds an amount, or else the one at that end. */
    static Segment nearest(List<Segment> segments, double amount) {
        for (Segment segment : segments) {
            if (amount < segment.to) {
                return segment;
            }
        }
        return segments.get(segments.size() - 1);
    }

    /** Cuts consecutive segments down to a range. Where that leaves no length, the nearest segment stays. */
    static List<Segment> within(List<Segment> segments, Range range) {
        var kept = new ArrayList<Segment>();
        for (Segment segment : segments) {
            if (isClearlyBelow(range.lower(), segment.to) && isClearlyBelow(segment.from, range.upper())) {
                kept.add(segment.between(Math.max(segment.from, range.lower()), Math.min(segment.to, range.upper())));
            }
        }
        return kept.isEmpty() ? List.of(nearest(segments, range.lower())) : kept;
    }

    double at(double amount) {
        return knownCost + slope * (amount - knownAmount);
    }

    double length() {
        return to - from;
    }

    boolean hasSlopeOf(Segment other) {
        return Math.abs(slope - other.slope) <= SAME_SLOPE * Math.abs(slope);
    }

    Segment between(double start, double end) {
        return new Segment(start, end, slope, knownAmount, knownCost);
    }

    Segment times(double factor) {
        return new Segment(from, to, slope * factor, knownAmount, knownCost * factor);
    }

    private static boolean isClearlyBelow(double low, double high) {
        double size = Math.min(Math.abs(low), Math.abs(high));
        return low < high && (Double.isInfinite(size) || high - low > SLIVER * Math.max(1, size));
    }
}
