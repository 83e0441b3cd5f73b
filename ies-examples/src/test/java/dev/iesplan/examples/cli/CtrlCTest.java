package dev.iesplan.examples.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iesplan.examples.park.Fixtures;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class CtrlCTest {
    /** Sends SIGTERM, which shares SIGINT's handler, since a build that runs in the background ignores SIGINT. */
    @Test
    @Timeout(300)
    void aSignalDuringTheSolvePrintsTheBestPlanWithValidBounds(@TempDir Path folder) throws Exception {
        Path out = folder.resolve("out.json");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Ies.class.getName(),
                        "plan",
                        "--history=" + Fixtures.file("days-50.csv"),
                        "--scenarios=each",
                        "--theta1=0.2",
                        "--theta-inf=0.01",
                        "--gap=0",
                        "--json")
                .redirectOutput(out.toFile())
                .start();
        try (BufferedReader progress = process.errorReader(UTF_8)) {
            assertThat(progress.lines().anyMatch(line -> line.contains("%")))
                    .as("a gap is shown")
                    .isTrue();
            // Twice, as the timeout command sends it.
            process.toHandle().destroy();
            process.toHandle().destroy();
            String rest = String.join("\n", progress.lines().toList());
            var run = new Run(process.waitFor(), Files.readString(out), rest);

            assertThat(run.exitCode()).as(rest).isZero();
            JsonNode json = run.json();
            assertThat(json.get("status").asText()).isEqualTo("limit");
            assertThat(json.get("reason").asText()).isEqualTo("interrupted");
            assertThat(json.get("lowerBound").asDouble()).isLessThan(40515.81);
            assertThat(json.get("cost").asDouble()).isGreaterThan(40515.80 * (1 - 1e-4));
            assertThat(json.get("capacities")).hasSize(12);
        } finally {
            process.destroyForcibly();
        }
    }
}
