package dev.iesplan.io.internal.text;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.internal.message.Words;

/** How much the readers accept. Thirty years of quarter hours are 1.05 million rows and about 50 MB. */
public final class Limits {
    /** The most bytes in a file, packed or unpacked. */
    public static final int BYTES = 512_000_000;

    /** The most rows in a file, blank ones included. */
    public static final int ROWS = 5_000_000;

    /** The most characters in a line. */
    public static final int LINE_LENGTH = 100_000;

    /** The most steps from the first stamp of a series or history to its last. */
    public static final int STEPS = 20_000_000;

    private Limits() {}

    /** Refuses a file that holds, or unpacks to, too many bytes. */
    public static void checkBytes(String file, long bytes, String verb) {
        if (bytes > BYTES) {
            throw new InvalidInputException(file + " " + verb + " more than the limit of " + BYTES / 1_000_000
                    + " MB. Export fewer columns or a shorter period.");
        }
    }

    /** Refuses a line that is one too many, or too long. */
    public static void checkLine(String file, int line, int length) {
        if (line > ROWS) {
            throw new InvalidInputException(file + " has more than the limit of " + Words.count(ROWS, "row")
                    + ". Export a shorter period or a longer step.");
        }
        if (length > LINE_LENGTH) {
            throw new InvalidInputException(file + ", line " + line + ": the line is longer than the limit of "
                    + Words.count(LINE_LENGTH, "character") + ". A table has one row in each line.");
        }
    }
}
