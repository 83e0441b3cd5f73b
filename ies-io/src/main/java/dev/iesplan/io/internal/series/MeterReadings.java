package dev.iesplan.io.internal.series;

import static dev.iesplan.io.internal.cell.ClockText.DAY;
import static dev.iesplan.io.internal.cell.ClockText.HOUR;

import dev.iesplan.io.internal.time.Timeline;

/** The running total of an energy meter. */
public final class MeterReadings {
    private static final int FEWEST_RISES = 12;
    private static final int FEWEST_RISES_PER_RESTART = 5;

    /** A counter that starts anew falls below this share of its last reading. */
    private static final double RESTART = 0.2;

    private MeterReadings() {}

    /** Whether the values rise again and again and hardly ever fall, except to start anew once a day at most. */
    public static boolean areLikely(Timeline timeline, double[] values) {
        int direction = direction(timeline);
        long rises = 0;
        long falls = 0;
        long restarts = 0;
        for (int i = 1; i < values.length; i++) {
            double change = direction * (values[i] - values[i - 1]);
            rises += change > 0 ? 1 : 0;
            falls += change < 0 ? 1 : 0;
            restarts += change < 0 && Math.min(values[i], values[i - 1]) < RESTART * Math.max(values[i], values[i - 1])
                    ? 1
                    : 0;
        }
        long days = (long) values.length * timeline.step() / DAY + 1;
        boolean restarting = restarts <= days && restarts * FEWEST_RISES_PER_RESTART <= rises;
        return rises >= FEWEST_RISES && (restarting ? falls - restarts : falls) * 500 <= rises;
    }

    /** The energy from each reading to the next; NaN across a gap, where the meter fell back, and after the last. */
    public static double[] differences(Timeline timeline, double[] readings) {
        int direction = direction(timeline);
        double[] energies = new double[readings.length];
        for (int i = 0; i < readings.length; i++) {
            int next = i + direction;
            boolean follows = next >= 0 && next < readings.length && follows(timeline, i, next);
            energies[i] = follows && readings[next] >= readings[i] ? readings[next] - readings[i] : Double.NaN;
        }
        return energies;
    }

    private static boolean follows(Timeline timeline, int earlier, int later) {
        long jump = timeline.start(later) - timeline.start(earlier) - timeline.step();
        return jump == 0 || (Math.abs(jump) == HOUR && ClockChanges.explain(timeline.start(earlier), HOUR, null));
    }

    private static int direction(Timeline timeline) {
        return timeline.start(0) > timeline.start(1) ? -1 : 1;
    }
}
