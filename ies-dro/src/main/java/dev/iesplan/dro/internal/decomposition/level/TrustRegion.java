package dev.iesplan.dro.internal.decomposition.level;

import dev.iesplan.dro.internal.decomposition.linked.Blocks;
import dev.iesplan.dro.internal.decomposition.linked.LinkedMaster;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Limits for the columns that have none. With few cuts the master would run away along them. The region only chooses trial
 * points: bounds are worked out without it, and it grows where it is in the way.
 */
final class TrustRegion {
    private static final double GROWTH = 8;

    /** A region that has grown so often is taken to hold back an unbounded problem. */
    private static final int MOST_GROWTHS = 14;

    private final LinkedMaster master;
    private final int designSize;
    private final double[] reach;
    private final int[] growths;
    private final BitSet given = new BitSet();
    private final BitSet boxed = new BitSet();

    TrustRegion(LinkedMaster master) {
        Blocks blocks = master.blocks();
        this.master = master;
        this.designSize = master.problem().designSize();
        // What the blocks must serve is the only hint of how large things may be.
        double typical = IntStream.range(0, blocks.count())
                .mapToObj(b -> blocks.get(b).window().program().rows())
                .flatMapToDouble(rows -> DoubleStream.concat(Arrays.stream(rows.lower()), Arrays.stream(rows.upper())))
                .map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .max()
                .orElse(1);
        this.reach = new double[master.base().columnCount()];
        Arrays.fill(reach, GROWTH * typical);
        this.growths = new int[reach.length];
        for (int b = 0; b < blocks.count(); b++) {
            int period = blocks.get(b).period();
            Arrays.stream(blocks.get(b).window().given())
                    .forEach(j -> given.set(master.columns().of(period, j)));
        }
    }

    /** Closes the open sides of the design, and then of what else the blocks are given and the rows still leave open. */
    Limits within(Limits limits) {
        Limits box = limits.copy();
        boxed.clear();
        IntStream.range(0, designSize).forEach(j -> close(j, limits, box));
        Limits implied = Propagation.implied(master.base(), box);
        for (int j = 0; j < box.size(); j++) {
            if (implied.upper()[j] - implied.lower()[j] <= Tolerances.STRICT * Math.max(1, Math.abs(implied.lower()[j]))
                    && Double.isFinite(implied.lower()[j])) {
                // A column without room would leave the master without an interior.

                box.lower()[j] = implied.lower()[j] == limits.lower()[j]
                        ? limits.lower()[j]
                        : limits.clamp(j, (implied.lower()[j] + implied.upper()[j]) / 2);
                box.upper()[j] = box.lower()[j];
            } else if (given.get(j)) {
                close(j, implied, box);
            }
        }
        return box;
    }

    /** A point in the middle, from which to start. */
    double[] middle(Limits box) {
        Limits implied = Propagation.implied(master.base(), box);
        var middle = new double[box.size()];
        Arrays.setAll(
                middle,
                j -> Double.isFinite(implied.upper()[j] - implied.lower()[j])
                        ? (implied.lower()[j] + implied.upper()[j]) / 2
                        : implied.clamp(j, 0));
        return middle;
    }

    /** Grows where a point has gone beyond a fraction of the way, and returns whether it did. */
    boolean growAround(double[] point, Limits limits, double fraction) {
        int[] pressed = boxed.stream()
                .filter(j -> Double.isInfinite(limits.heldBy(j, -point[j]))
                        && Math.abs(point[j] - limits.clamp(j, 0)) > fraction * reach[j])
                .toArray();
        for (int j : pressed) {
            reach[j] = GROWTH * Math.max(reach[j], Math.abs(point[j] - limits.clamp(j, 0)));
            growths[j]++;
        }
        return pressed.length > 0;
    }

    boolean hasRunAway() {
        return Arrays.stream(growths).anyMatch(count -> count > MOST_GROWTHS);
    }

    private void close(int column, Limits known, Limits box) {
        double origin = known.clamp(column, 0);
        if (Double.isInfinite(known.lower()[column])) {
            box.lower()[column] = origin - reach[column];
            boxed.set(column);
        }
        if (Double.isInfinite(known.upper()[column])) {
            box.upper()[column] = origin + reach[column];
            boxed.set(column);
        }
    }
}
