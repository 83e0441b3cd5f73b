package dev.iesplan.examples.park;

import dev.iesplan.io.read.HistoryFiles;
import dev.iesplan.io.read.Parameter;
import dev.iesplan.model.history.ScenarioSet;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** The reference files, and parameters written as their table of cases writes them. */
public final class Fixtures {
    private Fixtures() {}

    public static Path file(String name) {
        return Path.of("src/test/resources/reference", name);
    }

    public static ScenarioSet days(String name) {
        return HistoryFiles.read(file(name)).history().days();
    }

    /** Only under {@code -Dies.shared}. */
    public static Path campus() {
        return Path.of(Objects.requireNonNull(System.getProperty("ies.shared")), "data", "campus.csv");
    }

    /** Reads "key=value key=value". */
    public static ParkParameters parameters(String overrides) {
        return ParkParameters.defaults()
                .with(Arrays.stream(overrides.split(" ", -1))
                        .filter(override -> !override.isEmpty())
                        .map(override -> override.split("=", 2))
                        .map(pair -> Parameter.of(pair[0], pair[1], "overrides"))
                        .toList());
    }
}
