package dev.iesplan.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stall buys up to 100 at 1, and sells exactly the demand at 3. */
class SmpsCommandTest {
    private static final String CORE = """
            ROWS
             N COST
             L STOCK
             E DEMAND
            COLUMNS
             BUY COST 1 STOCK -1
             SELL COST -3 STOCK 1
             SELL DEMAND 1
            BOUNDS
             UP BND BUY 100
            ENDATA
            """;
    private static final String TIME = "PERIODS\n BUY COST NOW\n SELL STOCK LATER\nENDATA\n";
    private static final String DEMANDS = "INDEP DISCRETE\n RHS DEMAND 10 .5\n RHS DEMAND 20 .5\n";

    @TempDir
    Path folder;

    @Test
    void jsonHasStatusBoundsAndDesignWhileProgressGoesToStandardError() throws IOException {
        Run run = smps(DEMANDS, "--json");

        assertThat(run.exitCode()).isZero();
        assertThat(run.json().get("status").asText()).isEqualTo("optimal");
        assertThat(run.json().get("cost").asDouble()).isCloseTo(20 - 45, within(1e-4));
        assertThat(run.json().get("lowerBound").asDouble()).isCloseTo(20 - 45, within(1e-4));
        assertThat(run.json().at("/design/BUY").asDouble()).isCloseTo(20, within(1e-4));
        assertThat(run.err()).contains("2 scenarios", "lower bound");
    }

    @Test
    void radiiShiftWeightToTheWorseScenario() throws IOException {
        Run run = smps(DEMANDS, "--theta1", "0.2", "--theta-inf", "1");

        assertThat(run.out()).contains("Status: optimal").containsPattern("cost +-22.000000");
    }

    @Test
    void infeasibleProblemExitsWith3AndHasNoCost() throws IOException {
        Run run = smps(DEMANDS.replace("20", "200"), "--json");

        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.json().get("status").asText()).isEqualTo("infeasible");
        assertThat(run.json().has("cost")).isFalse();
    }

    @Test
    void malformedFileExitsWith2AndItsLine() throws IOException {
        Run run = smps(DEMANDS.replace("20", "twenty"));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("a.sto, line 3").hasLineCount(1);
    }

    @Test
    void tooManyScenariosAreRefusedAndASampleSaysThatItIsOne() throws IOException {
        String many = IntStream.range(0, 20)
                .mapToObj(block -> (" BL B" + block + " LATER .5\n").repeat(2))
                .collect(Collectors.joining("", DEMANDS + "BLOCKS DISCRETE\n", ""));

        Run refused = smps(many);

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("2097152 scenarios", "--sample");
        assertThat(smps(many, "--sample", "20", "--seed", "7").out()).contains("a sample of 20", "seed 7");
        assertThat(smps(many, "--sample", "20", "--json")
                        .json()
                        .at("/sample/size")
                        .asInt())
                .isEqualTo(20);
        assertThat(smps(DEMANDS, "--seed", "7").exitCode()).isEqualTo(2);
    }

    private Run smps(String sections, String... options) throws IOException {
        var arguments = new ArrayList<>(
                List.of("smps", write("a.cor", CORE), write("a.tim", TIME), write("a.sto", sections + "ENDATA\n")));
        arguments.addAll(List.of(options));
        return Run.ies(arguments.toArray(String[]::new));
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
