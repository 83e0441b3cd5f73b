package dev.iesplan.examples.cli;

import dev.iesplan.io.report.Report;
import dev.iesplan.io.write.OutputFiles;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that asks for a report. */
final class ReportOption {
    @Option(names = "--report", paramLabel = "FILE", description = "Write a self-contained HTML report.")
    private @Nullable Path file;

    /** Refuses a path that cannot be written. Call it before solving. */
    void check() {
        if (file != null) {
            OutputFiles.requireWritable(file);
        }
    }

    /** Makes and writes the report, if one was asked for. */
    void write(Supplier<Report> report) {
        if (file != null) {
            report.get().write(file);
        }
    }
}
