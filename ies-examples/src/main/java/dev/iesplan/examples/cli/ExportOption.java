package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.export.Export;
import dev.iesplan.io.write.OutputFiles;
import dev.iesplan.model.Planner;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that writes the problem out for another solver. */
final class ExportOption {
    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Before solving, write the whole problem as one model, to a .lp or .mps file.")
    private @Nullable Path file;

    void write(Planner planner, PrintWriter err) {
        if (file == null) {
            return;
        }
        Export.Format format = formatOf(file);
        OutputFiles.requireWritable(file);
        try {
            Export.wholeProblem(planner.dro()).write(format, file);
        } catch (IOException e) {
            throw new InvalidInputException("--export: " + file + " cannot be written: " + e.getMessage(), e);
        }
        err.println("Wrote the whole problem to " + file + ".");
    }

    private static Export.Format formatOf(Path path) {
        return Arrays.stream(Export.Format.values())
                .filter(format -> path.toString().toUpperCase(Locale.ROOT).endsWith("." + format))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "--export is " + path + ", but must end in .lp or .mps, which chooses the format."));
    }
}
