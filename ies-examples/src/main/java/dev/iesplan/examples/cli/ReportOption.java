package dev.iesplan.examples.cli;

import dev.iesplan.io.report.Report;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that asks a comparison for its report. */
final class ReportOption {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a self-contained HTML report.")
    private @Nullable Path file;

    /** Refuses a bad path. Call it before solving. */
    void check() {
        OutputPaths.check(command, "--report", file);
    }

    /** Makes and writes the report, if one was asked for. */
    void write(Supplier<Report> report) {
        OutputPaths.write(command, file, path -> report.get().write(path));
    }
}
