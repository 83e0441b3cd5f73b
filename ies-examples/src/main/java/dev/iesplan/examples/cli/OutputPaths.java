package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.export.OutputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The files of output options. None may replace an input or another output. */
final class OutputPaths {
    private OutputPaths() {}

    /** Checks one option's file, if it was given, against every other argument whose label ends in FILE. */
    static void check(CommandSpec command, String option, @Nullable Path file) {
        if (file == null) {
            return;
        }
        OutputFiles.requireWritable(file);
        for (ArgSpec other : command.args()) {
            String name = other instanceof OptionSpec flag ? flag.longestName() : other.paramLabel();
            if (!name.equals(option)
                    && other.paramLabel().endsWith("FILE")
                    && other.stringValues().stream().anyMatch(value -> isSame(file, pathIn(other, value)))) {
                throw new InvalidInputException(option + " is " + file + ", but that is also the file of " + name
                        + ", which would be lost. Name another file.");
            }
        }
    }

    /** Writes an option's file, if it was given, and says so. */
    static void write(CommandSpec command, @Nullable Path file, Consumer<Path> writer) {
        if (file != null) {
            writer.accept(file);
            command.commandLine().getErr().println("Wrote " + file);
        }
    }

    private static String pathIn(ArgSpec argument, String value) {
        return argument.paramLabel().contains("=") ? value.substring(value.indexOf('=') + 1) : value;
    }

    private static boolean isSame(Path file, String other) {
        try {
            Path path = Path.of(other);
            return Files.exists(file)
                    ? Files.isSameFile(file, path)
                    : inRealFolder(file).equals(inRealFolder(path));
        } catch (IOException | InvalidPathException e) {
            return false; // The other path leads nowhere, which its own option reports.
        }
    }

    private static Path inRealFolder(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        return folder == null ? file : folder.toRealPath().resolve(file.getFileName());
    }
}
