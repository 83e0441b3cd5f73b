package dev.iesplan.io.internal.series;

import static dev.iesplan.io.internal.cell.ClockText.HOUR;

import dev.iesplan.io.internal.message.Notes;
import dev.iesplan.io.internal.message.Option;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.text.Limits;
import dev.iesplan.io.internal.time.Timeline;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Puts stamped values in order, one for each step, and settles those that share a stamp. */
public final class GridBuilder {
    private final Timeline timeline;
    private final @Nullable ZoneId site;
    private final Notes notes;
    private final long[] starts;
    private final @Nullable ZoneOffset offset;

    /** Prepares for values on a timeline. The site's zone is null if nobody knows it. */
    public GridBuilder(Timeline timeline, Clock clock, @Nullable ZoneId site, Notes notes) {
        this.timeline = timeline;
        this.site = site;
        this.notes = notes;
        starts = new long[timeline.size()];
        Arrays.setAll(starts, timeline::start);
        offset = site == null ? null : toFixedOffset(clock, site);
    }

    /** Moves the starts to a clock that never changes and returns its offset, unless they are wall-clock times. */
    private @Nullable ZoneOffset toFixedOffset(Clock clock, ZoneId siteZone) {
        if (clock instanceof Clock.Standard) {
            // The year of such a file is a stand-in, and zones have changed since: take a recent one.
            var recently = LocalDateTime.of(2024, 1, 1, 0, 0).toInstant(ZoneOffset.UTC);
            return siteZone.getRules().getStandardOffset(recently);
        }
        if (clock instanceof Clock.Stated) {
            Arrays.setAll(starts, i -> starts[i] - timeline.offset(i));
            return ZoneOffset.UTC;
        }
        if (!(clock instanceof Clock.Zoned zoned) || zoned.zone().equals(siteZone)) {
            return null;
        }
        if (zoned.zone() instanceof ZoneOffset fixed) {
            return fixed;
        }
        Set<Long> seenOnce = new HashSet<>();
        for (int i = 0; i < starts.length; i++) {
            var time = LocalDateTime.ofEpochSecond(starts[i], 0, ZoneOffset.UTC).atZone(zoned.zone());
            var later = time.withLaterOffsetAtOverlap();
            starts[i] = (later.equals(time) || seenOnce.add(starts[i]) ? time : later).toEpochSecond();
        }
        return ZoneOffset.UTC;
    }

    /**
     * Builds the grid.
     *
     * @param values one for each interval of the timeline
     * @param wholeSteps whether a stamp such as 00:10 stands for the step that holds it
     * @param merge what becomes of different values with one stamp; null to refuse them
     */
    public Grid build(double[] values, boolean wholeSteps, @Nullable ToDoubleFunction<List<Double>> merge) {
        int step = timeline.step();
        LongSummaryStatistics range = Arrays.stream(starts).summaryStatistics();
        long size = (range.getMax() - range.getMin()) / step + 1;
        if (size > Limits.STEPS) {
            throw timeline.sheet()
                    .error("its stamps run from " + Words.time(range.getMin()) + " to " + Words.time(range.getMax())
                            + ", which is more than the limit of " + Words.count(Limits.STEPS, "step")
                            + ". Look for a mistyped year.");
        }
        int phase = wholeSteps ? timeline.phase() : 0;
        notes.moved(
                phase == 0 ? 0 : values.length,
                "The stamps lie " + Words.duration(phase) + " into their steps. Each value stands for its whole step.");
        var grid = new Grid(range.getMin() - phase, step, (int) size, offset);
        NavigableMap<Integer, List<Integer>> shared = new TreeMap<>();
        int[] firstRow = new int[(int) size];
        for (int i = 0; i < values.length; i++) {
            int place = (int) ((starts[i] - range.getMin()) / step);
            if (grid.lines[place] == 0) {
                grid.values[place] = values[i];
                grid.lines[place] = timeline.line(i);
                firstRow[place] = i;
            } else {
                shared.computeIfAbsent(place, key -> new ArrayList<>(List.of(firstRow[key])))
                        .add(i);
            }
        }
        if (offset == null) {
            averageRepeatedHours(grid, shared, values);
            markSkippedHours(grid);
        }
        mergeDuplicates(grid, shared, values, merge);
        return grid;
    }

    private void averageRepeatedHours(Grid grid, NavigableMap<Integer, List<Integer>> shared, double[] values) {
        List<String> hours = new ArrayList<>();
        for (int first : List.copyOf(shared.keySet())) {
            if (!shared.containsKey(first) || shared.containsKey(first - 1)) {
                continue;
            }
            int end = first;
            while (shared.containsKey(end)) {
                end++;
            }
            Map<Integer, List<Integer>> run = shared.subMap(first, end);
            if (ClockChanges.explain(grid.timeOf(first), (long) (end - first) * grid.step, site)
                    && run.values().stream().allMatch(rows -> rows.size() == 2)) {
                run.forEach((place, rows) -> grid.values[place] = present(rows, values).stream()
                        .mapToDouble(value -> value)
                        .average()
                        .orElse(Double.NaN));
                run.clear();
                hours.add(Words.time(grid.timeOf(first)));
                grid.changesClock = true;
            }
        }
        notes.repaired(
                hours.size(),
                "The clocks went back on " + Words.count(hours.size(), "day") + ". The hour that came twice holds the "
                        + "mean of both: " + Words.list(hours) + ".");
    }

    private void markSkippedHours(Grid grid) {
        int steps = HOUR / grid.step;
        int absent = 0;
        for (int i = 0; i < grid.lines.length; i++) {
            if (grid.lines[i] == 0) {
                absent++;
                continue;
            }
            if (absent > 0
                    && absent == steps
                    && ClockChanges.explain(grid.timeOf(i - absent), (long) absent * grid.step, site)) {
                grid.skipped.set(i - absent, i);
                grid.changesClock = true;
            }
            absent = 0;
        }
    }

    private void mergeDuplicates(
            Grid grid,
            Map<Integer, List<Integer>> shared,
            double[] values,
            @Nullable ToDoubleFunction<List<Double>> merge) {
        long extra = 0;
        for (var entry : shared.entrySet()) {
            List<Integer> rows = entry.getValue();
            List<Double> present = present(rows, values);
            if (merge == null && present.stream().distinct().count() > 1) {
                throw timeline.sheet()
                        .error(
                                timeline.line(rows.get(1)),
                                Words.time(timeline.start(rows.get(0))) + " also stands in line "
                                        + timeline.line(rows.get(0)) + ", and its values differ. Remove one, or set "
                                        + Option.DUPLICATES + " to first, last, mean or sum.");
            }
            if (!present.isEmpty()) {
                grid.values[entry.getKey()] = merge == null ? present.get(0) : merge.applyAsDouble(present);
            }
            extra += rows.size() - 1;
        }
        notes.repaired(
                extra,
                Words.count(extra, "value") + " repeated an earlier stamp, and "
                        + (merge == null ? "equal ones count once." : "were merged as asked."));
    }

    private static List<Double> present(List<Integer> rows, double[] values) {
        return rows.stream()
                .map(row -> values[row])
                .filter(value -> !value.isNaN())
                .toList();
    }
}
