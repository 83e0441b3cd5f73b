package dev.iesplan.io.report.internal.plan;

import dev.iesplan.io.report.internal.page.DayPicker;
import dev.iesplan.io.report.internal.page.DayPicker.Role;
import dev.iesplan.io.report.internal.page.DayPicker.Track;
import dev.iesplan.io.report.internal.page.Numbers;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Reading;
import dev.iesplan.model.ReportedFlow;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The day picker's charts: one for each carrier, and one for the store levels of each measure. Values are kept to
 * four digits of their chart's peak, and what is always 0 at that precision is left out.
 */
final class Panels {
    private record Heading(String title, String axis, boolean levels) {}

    private record Key(Heading heading, Track track) {}

    private final Map<Heading, DayPicker.Panel> panels = new LinkedHashMap<>();

    Panels(Iterable<Dispatch> dispatches) {
        var peaks = new LinkedHashMap<Heading, Map<Track, Double>>();
        for (Dispatch dispatch : dispatches) {
            series(dispatch)
                    .forEach((key, values) -> peaks.computeIfAbsent(key.heading(), heading -> new LinkedHashMap<>())
                            .merge(
                                    key.track(),
                                    Arrays.stream(values).map(Math::abs).max().orElse(0),
                                    Math::max));
        }
        peaks.entrySet().stream()
                .sorted(Comparator.comparing(panel -> panel.getKey().levels()))
                .forEachOrdered(panel -> add(panel.getKey(), panel.getValue()));
    }

    private void add(Heading heading, Map<Track, Double> peaks) {
        double peak = peaks.values().stream().reduce(0.0, Math::max);
        if (peak > Numbers.NEGLIGIBLE) {
            double resolution = Math.pow(10, Math.floor(Math.log10(peak)) - 3);
            List<Track> tracks = peaks.entrySet().stream()
                    .filter(track -> track.getValue() >= resolution / 2)
                    .map(Map.Entry::getKey)
                    .toList();
            panels.put(heading, new DayPicker.Panel(heading.title(), heading.axis(), resolution, tracks));
        }
    }

    List<DayPicker.Panel> list() {
        return List.copyOf(panels.values());
    }

    /** Returns one scenario's values, as the day picker holds them. */
    String pack(Dispatch dispatch) {
        Map<Key, double[]> series = series(dispatch);
        var none = new double[dispatch.scenario().steps()];
        return DayPicker.pack(panels.entrySet().stream()
                .map(panel -> panel.getValue().tracks().stream()
                        .map(track -> series.getOrDefault(new Key(panel.getKey(), track), none))
                        .map(values -> Arrays.stream(values)
                                .mapToLong(value ->
                                        Math.round(value / panel.getValue().resolution()))
                                .toArray())
                        .toArray(long[][]::new))
                .toList());
    }

    private static Map<Key, double[]> series(Dispatch dispatch) {
        var series = new LinkedHashMap<Key, double[]>();
        for (Carrier carrier : dispatch.carriers()) {
            var heading = new Heading("Supply and use of " + carrier, carrier.rateMeasure(), false);
            for (ReportedFlow flow : dispatch.flows()) {
                if (flow.carrier().equals(carrier)) {
                    Role role = flow.direction() == Direction.OUTPUT ? Role.SUPPLY : Role.USE;
                    series.put(new Key(heading, new Track(flow.unit(), role)), flow.values());
                }
            }
            series.put(new Key(heading, new Track("not served", Role.UNSERVED)), dispatch.unserved(carrier));
        }
        for (Reading level : dispatch.levels()) {
            var heading = new Heading("Store levels, at each step's end", level.measure(), true);
            series.put(new Key(heading, new Track(level.unit(), Role.LEVEL)), level.values());
        }
        return series;
    }
}
