package dev.iesplan.dro.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.error.InvalidInputException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stall buys at 1 and sells at 3. In the tables, a semicolon stands for a line break. */
class SmpsTest {
    private static final String CORE = """
            NAME STALL
            ROWS
             N COST
             L BUDGET
             L STOCK
             L DEMAND
            COLUMNS
                BUY  COST  1   BUDGET 1
                BUY  STOCK -1
                SELL COST  -3  STOCK  1
                SELL DEMAND 1
            RHS
                LIMITS BUDGET 100 DEMAND 10
            ENDATA
            """;
    private static final String TIME = "TIME STALL;PERIODS; BUY BUDGET NOW; SELL STOCK LATER;ENDATA";
    private static final String DEMANDS = "INDEP DISCRETE; RHS DEMAND 10 LATER .5; limits DEMAND 20 .5";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -25   | INDEP DISCRETE; RHS DEMAND .1E+02 LATER 0.5; RHS DEMAND 2.D1 LATER 0.5
            -25   | INDEP DISCRETE; RHS DEMAND 10 0.4999; RHS DEMAND 20 0.4999
            -25   | INDEP DISCRETE ADD; RHS DEMAND 0 .5; RHS DEMAND 10 .5
            -25   | INDEP DISCRETE MULTIPLY; RHS DEMAND 1 .5; RHS DEMAND 2 .5
            -30   | INDEP DISCRETE; SELL COST -6 .5; SELL COST -2 .5
            -15   | INDEP DISCRETE; BUY COST 1 .5; BUY COST 2 .5
            -12.5 | INDEP DISCRETE; BUY STOCK -1 .5; BUY STOCK -0.5 .5
            -10   | INDEP DISCRETE; UP BND SELL 4 LATER .5; UP BND SELL 8 LATER .5
            -8    | INDEP DISCRETE; FX BND SELL 2 .5; FX BND SELL 8 .5; SELL COST -3.2 1
            -24   | INDEP DISCRETE; RHS COST 2 .5; RHS COST 6 .5
            -40   | INDEP DISCRETE; RHS DEMAND 10 .5; SELL COST -6 .5; RHS DEMAND 20 .5; SELL COST -2 .5
            -10   | BLOCKS DISCRETE; BL B LATER 1; BUY DEMAND 1
            -40   | BLOCKS DISCRETE; BL B LATER .5; RHS DEMAND 20 STOCK 0; SELL COST -4; BL B LATER .5; SELL COST -2
            -40   | SCENARIOS; SC A 'ROOT' .5 LATER; RHS DEMAND 20; SELL COST -4; SC B A .5 LATER; SELL COST -2
            -30   | SCENARIOS; SC A ROOT .5 LATER; RHS DEMAND 20; SELL COST -4; SC B ROOT .5 LATER; SELL COST -2
            -22.5 | SCENARIOS DISCRETE; SC A ROOT .5 NOW; RANGES STOCK 5; SC B ROOT .5 NOW; RHS DEMAND 20 BUDGET 100
            """)
    void everyKindOfRandomValueGivesItsHandCost(double cost, String sections) throws IOException {
        assertThat(cost(read(CORE, TIME, sections))).isCloseTo(cost, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -21.25 | BOUNDS; UP B BUY 12.5
            -21    | BOUNDS; UI B BUY 12.5
            -25    | BOUNDS; UI B BUY 1e+30
            -15    | BOUNDS; LO BUY 30
            -14    | BOUNDS; LI B BUY 30.5
            -10    | BOUNDS; FX B BUY 5
            -2     | BOUNDS; BV B BUY
            -2     | BOUNDS; BV BUY 1
            6      | BOUNDS; UP B SELL -2
            4      | BOUNDS; UP B SELL -2; FR B BUY; RANGES; R BUDGET 102
            -5     | RANGES; R BUDGET -60
            -32    | RHS; LIMITS COST 7
            """)
    void boundsRangesAndConstantsOfTheCoreCount(double cost, String section) throws IOException {
        assertThat(cost(read(CORE.replace("ENDATA", section + ";ENDATA"), TIME, DEMANDS)))
                .isCloseTo(cost, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"E, 4, -23", "E, -4, -21", "G, -4, -23", "L, 4, -21"})
    void rangeLiesOnTheSideThatTypeAndSignSay(String type, int range, double cost) throws IOException {
        String core = CORE.replace("L BUDGET", type + " BUDGET")
                .replace("BUDGET 100", "BUDGET 12")
                .replace("ENDATA", "RANGES; R BUDGET " + range + ";ENDATA");

        assertThat(cost(read(core, TIME, DEMANDS))).isCloseTo(cost, within(1e-4));
    }

    @Test
    void markedIntegerIsBinaryUnlessItHasABound() throws IOException {
        String core = CORE.replace("COLUMNS", "COLUMNS; M 'MARKER' 'INTORG'")
                .replace("STOCK -1", "STOCK -1; M 'MARKER' 'INTEND'");

        assertThat(cost(read(core, TIME, DEMANDS))).isCloseTo(-2, within(1e-4));
        assertThat(cost(read(core.replace("ENDATA", "BOUNDS; UP B BUY 12.5;ENDATA"), TIME, DEMANDS)))
                .isCloseTo(-21, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TIME;PERIODS LP; BUY COST 1; SELL STOCK 2;ENDATA
            PERIODS EXPLICIT; A; B;ROWS; BUDGET A; DEMAND B; STOCK B;COLUMNS; SELL B; BUY A;ENDATA
            """)
    void otherFormsOfTheTimeFileSayTheSame(String time) throws IOException {
        assertThat(cost(read(CORE, time, DEMANDS))).isCloseTo(-25, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "ISO-8859-1, false"})
    void encodingLineEndsAndIndentationDoNotMatter(String encoding, boolean marked) throws IOException {
        String core = (marked ? "\uFEFF" : "") + "* caf\u00e9\n\n"
                + CORE.replaceAll("(?m)^ +", "").replace(' ', '\t').replace("ROWS", " rows");
        Files.writeString(
                folder.resolve("other.cor"), core.replace("\n", "\r\n").stripTrailing(), Charset.forName(encoding));
        read(CORE, TIME, DEMANDS);

        var smps = Smps.read(folder.resolve("other.cor"), folder.resolve("a.tim"), folder.resolve("a.sto"));

        assertThat(cost(smps)).isCloseTo(-25, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            STOCK -1    | STOCK -1,5      | line 9: "-1,5" stands where a number must
            STOCK -1    | STOCK NaN       | line 9: "NaN" stands where a number must
            STOCK -1    | STOCK 1e999     | line 9: "1e999" stands where a finite number must
            STOCK -1    | Stock -1        | line 9: the core file declares no row "Stock". Letter case counts
            STOCK -1    | STOCK           | line 9: it has 2 fields
            STOCK -1    | COST -1         | line 9: its value in row "COST" was already given
            L STOCK     | X STOCK         | line 5: the row's type is "X"
            L STOCK     | L BUDGET        | line 5: row "BUDGET" is declared twice
            ENDATA      | * the end       | line 13: the file ends here without ENDATA
            ENDATA      | RHS STOCK 1;ENDATA | line 14: "RHS" is a second RHS vector
            ENDATA      | QUADOBJ;ENDATA  | line 14: a QUADOBJ section cannot be read
            ENDATA      | BOUNDS; SC B BUY 1;ENDATA | line 15: the bound's type is "SC"
            ENDATA      | BOUNDS; LO B BUY 2; UP B BUY 1;ENDATA | line 16: column "BUY" must lie from 2 to 1
            ROWS        | OBJSENSE; MAX;ROWS | line 3: the sense is MAX
            NAME STALL  | My stall        | line 1: it stands before any section
            """)
    void malformedCoreGetsItsLine(String good, String bad, String message) {
        assertRefused(CORE.replace(good, bad), TIME, DEMANDS, "a.cor, " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BUY BUDGET A; SELL STOCK B; SELL DEMAND C | line 4: the number of periods is 3
            BUY BUDGET A; SOLD STOCK B                | line 3: the core file declares no column "SOLD"
            SELL STOCK A; BUY BUDGET B                | line 3: the second period must start after the first
            BUY BUDGET A; SELL DEMAND B               | line 3: column "SELL" of this period has a coefficient in row
            A; B;ROWS; BUDGET A;COLUMNS               | line 1: row "STOCK" is given no period
            """)
    void malformedTimeFileGetsItsLine(String periods, String message) {
        assertRefused(CORE, "PERIODS;" + periods + ";ENDATA", DEMANDS, "a.tim, " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            INDEP NORMAL; RHS DEMAND 10 4                      | line 2: "NORMAL" cannot be read
            INDEP DISCRETE; RHS DEMAND 10 .5; RHS DEMAND 9 .4  | line 3: the probabilities of the right-hand side of row "DEMAND" sum to 0.9
            INDEP DISCRETE; RHS DEMAND 10 50                   | line 3: the probability is 50
            INDEP DISCRETE; RHS DEMAND 10 LATER                | line 3: "LATER" stands where a number must
            INDEP DISCRETE; RHS DEMAND                         | line 3: it has 2 fields
            INDEP DISCRETE; SEL DEMAND 10 1                    | line 3: the core file declares no column "SEL"
            INDEP DISCRETE; RHS BUDGET 10 1                    | line 3: "BUDGET" belongs to the first period
            INDEP DISCRETE; UP BND BUY 10 1                    | line 3: "BUY" belongs to the first period
            BLOCKS DISCRETE; RHS DEMAND 1                      | line 3: a line that begins with BL must come first
            BLOCKS; BL A T 1; RHS DEMAND 1; RHS DEMAND 2       | line 5: its value was already given
            BLOCKS; BL A T 1; RHS DEMAND 1; BL B T 1; RHS DEMAND 2 | line 6: its value already varies with block "A" of line 3
            SCENARIOS; SC A B 1 LATER                          | line 3: the parent is "B"
            PERIODS                                            | line 2: a PERIODS section cannot be read in the stoch file
            """)
    void malformedStochFileGetsItsLine(String sections, String message) {
        assertRefused(CORE, TIME, sections, "a.sto, " + message);
    }

    @Test
    void missingOrEmptyFileIsNamed() {
        assertRefused("", TIME, DEMANDS, "a.cor is empty");
        Path none = folder.resolve("none.cor");

        assertThatThrownBy(() -> Smps.read(none, none, none)).hasMessageEndingWith("none.cor does not exist.");
    }

    @Test
    void scenariosKeepTheirNames() throws IOException {
        var scenarios = read(CORE, TIME, "SCENARIOS; SC dry ROOT .25 LATER; SC wet ROOT .75 LATER")
                .scenarios();

        assertThat(scenarios.name(1)).isEqualTo("wet");
        assertThat(scenarios.probabilities()).containsExactly(0.25, 0.75);
    }

    @Test
    void tooManyScenariosAreRefusedAndCanBeSampled() throws IOException {
        String blocks = IntStream.range(0, 70)
                .mapToObj(block -> "BL B" + block + " T .5; BL B" + block + " T .5")
                .collect(Collectors.joining(";", "BLOCKS;", ";"));
        Smps smps = read(CORE, TIME, blocks + "INDEP DISCRETE; RHS DEMAND 10 .2; RHS DEMAND 20 .8; RHS DEMAND 1e6 0");

        assertThat(smps.scenarioCount()).isEqualTo(BigInteger.valueOf(3).shiftLeft(70));
        assertThatThrownBy(smps::scenarios).hasMessageContainingAll("at most 100000", "sample");
        double sampled = cost(smps, smps.sample(400, 1));
        // The true cost is 20 − 3 × 18, and a sample's has a standard deviation of 0.6.
        assertThat(sampled).isCloseTo(-34, within(2.0));
        assertThat(cost(smps, smps.sample(400, 1))).isEqualTo(sampled);
        assertThat(cost(smps, smps.sample(400, 2))).isNotEqualTo(sampled);
    }

    @ParameterizedTest
    @ValueSource(strings = {"#SELL", "*SELL", "#", "*"})
    void anIndentedNameMayBeginWithACommentsMark(String name) throws IOException {
        String core = CORE.replace("SELL", name)
                .replace("LIMITS", "#LIMITS")
                .replace("RHS\n", "  * as of 2005\n*BUY COST 9\nRHS\n");

        var smps = read(
                core, TIME.replace("SELL", name), "INDEP DISCRETE; " + name + " COST -6 .5; " + name + " COST -2 .5");

        // Ten are bought at 1, and sold at 4 on average.
        assertThat(cost(smps)).isCloseTo(-30, within(1e-4));
    }

    private void assertRefused(String core, String time, String sections, String message) {
        assertThatThrownBy(() -> read(core, time, sections))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private Smps read(String core, String time, String sections) throws IOException {
        return Smps.read(write("a.cor", core), write("a.tim", time), write("a.sto", "STOCH;" + sections + ";ENDATA"));
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace(';', '\n'));
    }

    private static double cost(Smps smps) {
        return cost(smps, smps.scenarios());
    }

    private static double cost(Smps smps, Scenarios<SmpsScenario> scenarios) {
        return Dro.minimize(smps.problem()).over(scenarios).solve().cost();
    }
}
