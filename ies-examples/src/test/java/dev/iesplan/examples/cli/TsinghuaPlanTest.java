package dev.iesplan.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
class TsinghuaPlanTest {
    private static Path data(String name) {
        return Path.of(System.getProperty("ies.shared"), "data", name);
    }

    private static JsonNode plan(List<String> history) throws IOException {
        var out = new StringWriter();
        var err = new StringWriter();
        String[] arguments = Stream.concat(Stream.of("plan", "--json", "--gap", "0.001"), history.stream())
                .toArray(String[]::new);

        int exit = Ies.run(new PrintWriter(out), new PrintWriter(err), arguments);

        assertThat(exit).as(err.toString()).isZero();
        return new ObjectMapper().readTree(out.toString());
    }

    @Test
    void planFromTheFourFilesCostsTheSameAsFromTheCampusTable() throws IOException {
        List<String> files = new ArrayList<>(List.of("--series=pv=" + data("weather/tsinghua_pv.csv"), "--unit=pv=pu"));
        Map.of("electricity", "electricity.csv", "heat", "heat.xlsx", "cold", "cooling.csv")
                .forEach((series, file) -> files.addAll(List.of(
                        "--series=" + series + "=" + data("loads/tsinghua_student_" + file),
                        "--unit=" + series + "=MW",
                        "--scale=" + series + "=0.02")));

        JsonNode direct = plan(files);
        JsonNode campus = plan(List.of("--history=" + data("campus.csv")));

        assertThat(List.of(direct, campus))
                .allMatch(plan -> plan.get("status").asText().equals("optimal"));
        assertThat(direct.get("cost").asDouble()).isCloseTo(campus.get("cost").asDouble(), withinPercentage(0.1));
    }
}
