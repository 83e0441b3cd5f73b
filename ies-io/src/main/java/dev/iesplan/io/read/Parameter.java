package dev.iesplan.io.read;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.cell.NumberText;
import dev.iesplan.io.internal.cell.NumberText.Evidence;
import dev.iesplan.io.internal.message.Words;
import dev.iesplan.io.internal.text.Text;
import java.util.Arrays;
import java.util.regex.Pattern;

/** One key and its value, with the place where they were written. Immutable. */
public final class Parameter {
    private static final Pattern CLEAR_LIST_SEPARATOR = Pattern.compile("\\s*;\\s*|\\s*,\\s+|\\s+,?");

    private final String key;
    private final String text;
    private final String origin;
    private final int line;
    private final Evidence fileMark;

    Parameter(String key, String text, String origin, int line, Evidence fileMark) {
        this.key = key;
        this.text = text;
        this.origin = origin;
        this.line = line;
        this.fileMark = fileMark;
    }

    /**
     * Returns a parameter that comes from no file, and whose value is read by the same rules.
     *
     * @param key the key
     * @param text the value
     * @param origin where it comes from, for messages, such as "--set"
     */
    public static Parameter of(String key, String text, String origin) {
        return new Parameter(Text.plain(key), Text.plain(text), origin, 0, Evidence.NONE);
    }

    /** Returns the key, in the letter case in which it was written. */
    public String key() {
        return key;
    }

    /** Returns the value without quotes, comment and surrounding space. It may be empty. */
    public String text() {
        return text;
    }

    /** Returns the line, from 1; 0 if the parameter comes from no file. */
    public int line() {
        return line;
    }

    /** Returns file and line in words, to open a message with. */
    public String origin() {
        return origin;
    }

    /**
     * Returns the value as a finite number. A decimal comma is taken as one where it can mean nothing else.
     *
     * @throws InvalidInputException if it is no number, or may be two, as 1,250 may
     */
    public double number() {
        return number(text);
    }

    /**
     * Returns the value as a list of finite numbers, parted by commas, semicolons or spaces. With decimal commas, only
     * semicolons or spaces can part them; a lone 0,75 is one number.
     *
     * @throws InvalidInputException if one is no number, or the commas may mean two things
     */
    public double[] numbers() {
        String[] items = CLEAR_LIST_SEPARATOR.split(text, -1);
        if (items.length == 1 && text.contains(",")) {
            String[] parts = text.split(",", -1);
            if (parts.length > 2 && !text.contains(".") && (fileMark == Evidence.COMMA || text.startsWith("0,"))) {
                throw error("is " + Words.quote(text) + ", whose commas may be decimal marks or part the numbers. "
                        + "Part the numbers with semicolons.");
            }
            items = parts.length > 2 || text.contains(".") ? parts : items;
        }
        return Arrays.stream(items).mapToDouble(this::number).toArray();
    }

    private double number(String item) {
        Evidence evidence = NumberText.evidence(item);
        if (evidence == Evidence.EITHER) {
            boolean point = item.contains(".");
            // A mark is a decimal mark if the rest of the file agrees. A point is one by default.
            if (point ? fileMark == Evidence.COMMA : fileMark != Evidence.COMMA) {
                throw error("is " + Words.quote(item) + ", which may be " + Words.number(NumberText.parse(item, '.'))
                        + " or " + Words.number(NumberText.parse(item, ',')) + ". Write it without a mark between the "
                        + "thousands, and use one decimal mark throughout the file.");
            }
            evidence = point ? Evidence.POINT : Evidence.COMMA;
        }
        double value = NumberText.parse(item, evidence == Evidence.COMMA ? ',' : '.');
        if (Double.isNaN(value)) {
            throw error((item.equals(text) ? "is " : "holds ") + Words.quote(item)
                    + ", but must be a number such as 0.95, without a unit.");
        }
        return value;
    }

    private InvalidInputException error(String problem) {
        return new InvalidInputException(origin + ": " + key + " " + problem);
    }

    /** Returns {@code key=value}. */
    @Override
    public String toString() {
        return key + "=" + text;
    }
}
