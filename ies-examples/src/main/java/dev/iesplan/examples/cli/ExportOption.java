package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.export.Export;
import dev.iesplan.model.Planner;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that writes the problem out for another solver. */
final class ExportOption {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(
            names = "--export",
            paramLabel = "FILE",
            description = "Before solving, write the whole problem as one model, to a .lp or .mps file.")
    private @Nullable Path file;

    /** Refuses a bad path. Call it before solving. */
    void check() {
        OutputPaths.check(command, "--export", file);
    }

    void write(Planner planner) {
        OutputPaths.write(command, file, path -> {
            Export.Format format = formatOf(path);
            Export.wholeProblem(planner.dro()).write(format, path);
        });
    }

    private static Export.Format formatOf(Path path) {
        return Arrays.stream(Export.Format.values())
                .filter(format -> path.toString().toUpperCase(Locale.ROOT).endsWith("." + format))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "--export is " + path + ", but must end in .lp or .mps, which chooses the format."));
    }
}
