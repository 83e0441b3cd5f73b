package dev.iesplan.io.write;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.write.internal.WholeFile;
import java.nio.file.Path;

/** Finds a bad output path before a long solve, instead of after it. */
public final class OutputFiles {
    private OutputFiles() {}

    /**
     * Checks that a result could be written to a path. It leaves nothing behind, and an existing file as it is.
     *
     * @throws InvalidInputException if its folder is missing or closed, or it is not an ordinary, writable file
     */
    public static void requireWritable(Path file) {
        WholeFile.probe(file);
    }
}
