package dev.iesplan.examples.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** This process's resident memory, native solvers included, in MB. NaN where the system has no {@code /proc}. */
final class ResidentMemory {
    private static final Path STATUS = Path.of("/proc/self/status");

    private ResidentMemory() {}

    static double now() {
        return megabytes("VmRSS:");
    }

    static double peak() {
        return megabytes("VmHWM:");
    }

    private static double megabytes(String field) {
        try {
            return !Files.exists(STATUS)
                    ? Double.NaN
                    : Files.readAllLines(STATUS).stream()
                            .filter(line -> line.startsWith(field))
                            .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                            .findFirst()
                            .orElse(Double.NaN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
