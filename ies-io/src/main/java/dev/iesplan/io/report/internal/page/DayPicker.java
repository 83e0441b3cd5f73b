package dev.iesplan.io.report.internal.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/**
 * Charts over time that all show the scenario that the reader picks.
 *
 * @param noun what a scenario is called, such as "day"
 * @param panels the charts
 * @param days the scenarios to pick from
 * @param shortcuts notable ones among them; the first is shown at the start
 */
public record DayPicker(String noun, List<Panel> panels, List<Day> days, List<Shortcut> shortcuts) implements Block {
    /** One chart. Its values are stored as whole multiples of {@code resolution}. */
    public record Panel(String title, String axis, double resolution, List<Track> tracks) {}

    /** One series of a panel. */
    public record Track(String name, Role role) {}

    /** How a track is drawn. */
    public enum Role {
        /** Stacked above zero. */
        SUPPLY,
        /** Stacked below zero. */
        USE,
        /** Stacked above zero, in the colour of a warning. */
        UNSERVED,
        /** A line through the values at the steps' ends. */
        LEVEL
    }

    /**
     * One scenario.
     *
     * @param name what the picker calls it
     * @param facts a line about it
     * @param start its first step's time of day, in seconds
     * @param step a step's length, in seconds
     * @param values from {@link #pack}
     */
    public record Day(String name, String facts, int start, long step, String values) {}

    /** A button that picks the day of that index. */
    public record Shortcut(String label, int day) {}

    /** Packs one scenario's values, by panel, track and step, as deflated JSON in Base64. */
    public static String pack(List<long[][]> values) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new DeflaterOutputStream(bytes)) {
            out.write(Json.bytes(values));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
