package dev.iesplan.io.internal.table;

import dev.iesplan.io.internal.cell.CellKind;
import dev.iesplan.io.internal.message.Words;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One column of a table.
 *
 * @param index its place, from 0
 * @param label its cell in the row just above the data; empty without a header
 * @param upperLabel its cell in the row above that, if the header may have two rows
 * @param kind what most of its cells look like
 */
public record Column(int index, String label, String upperLabel, CellKind kind) {
    /** Whether either label is this one, apart from letter case and spaces. */
    public boolean isLabelled(String wanted) {
        String key = key(wanted);
        return !key.isEmpty() && (key.equals(key(label)) || key.equals(key(upperLabel)));
    }

    /** Whether either label, in lower case and with single spaces for punctuation, holds the pattern. */
    public boolean mentions(Pattern words) {
        return words.matcher(words(label)).find()
                || words.matcher(words(upperLabel)).find();
    }

    /** A label without letter case and spaces. */
    public static String key(String label) {
        return label.replaceAll("\\s+", "").toLowerCase(Locale.ROOT);
    }

    private static String words(String label) {
        return label.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\d]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** The label in quotes, or the column's number if it has none. */
    @Override
    public String toString() {
        String name = (upperLabel + " " + label).strip();
        return name.isEmpty() ? String.valueOf(index + 1) : Words.quote(name);
    }
}
