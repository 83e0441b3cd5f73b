package dev.iesplan.io.write;

import static dev.iesplan.io.SampleSites.days;
import static dev.iesplan.io.SampleSites.shop;
import static dev.iesplan.io.SampleSites.shopPlan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.Design;
import dev.iesplan.model.Plan;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredPlanTest {
    /** Never edit this file: users have files like it, which every later release must open. */
    private static final Path VERSION_1 = Path.of("src/test/resources/dev/iesplan/io/write/plan-version-1.json");

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("plan.json");
    }

    private StoredPlan readEdited(String from, String to) throws IOException {
        String text = Files.readString(VERSION_1);
        assertThat(text).contains(from);
        return StoredPlan.read(Files.writeString(file(), text.replace(from, to)));
    }

    @Test
    void aPlanReadsBackAndIsEvaluatedOnNewDays() {
        Plan plan = shopPlan("battery");
        StoredPlan.of(plan).parameters(Map.of("tariff", "\"1\", 3 €")).write(file());
        StoredPlan read = StoredPlan.read(file());
        assertThat(read.design()).isEqualTo(plan.design());
        assertThat(read.cost()).isEqualTo(plan.cost());
        assertThat(read.lowerBound()).isEqualTo(plan.lowerBound());
        assertThat(read.scenarioLength()).isEqualTo(Duration.ofDays(1));
        assertThat(read.parameters()).containsExactly(entry("tariff", "\"1\", 3 €"));
        // 150 kW: 600 for the battery, 7,200 − 1,200 for power and 260 for 1,800 kg.
        assertThat(shop("battery").evaluate(read.design(), days(150)).cost()).isCloseTo(6860, within(1e-6));
    }

    @Test
    void theFirstFormatStaysReadable() {
        StoredPlan plan = StoredPlan.read(VERSION_1);
        assertThat(plan.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(plan.cost()).isEqualTo(7388.000000000001);
        assertThat(plan.lowerBound()).isEqualTo(7301.5);
        assertThat(plan.scenarioLength()).isEqualTo(Duration.ofDays(1));
        assertThat(plan.design().capacities()).containsExactly(entry("battery", 600.0), entry("电池.power", 0.1 + 0.2));
        assertThat(plan.parameters()).containsExactly(entry("grid.price", "1,3"), entry("lostLoad.price", ""));
    }

    @Test
    void whatIsWrittenIsTheFirstFormat() {
        StoredPlan.read(VERSION_1).write(file());
        assertThat(file()).hasSameBinaryContentAs(VERSION_1);
    }

    @Test
    void everyDoubleAndEveryEndingWithADesignReadsBackExactly() {
        var capacities = new LinkedHashMap<>(Map.of("least", Double.MIN_VALUE, "most", Double.MAX_VALUE));
        new Random(1)
                .longs(2000, 0, Double.doubleToLongBits(Double.MAX_VALUE))
                .forEach(bits -> capacities.put("c" + bits, Double.longBitsToDouble(bits)));
        for (Status status : Status.values()) {
            if (status != Status.INFEASIBLE && status != Status.UNBOUNDED) {
                new StoredPlan(
                                status,
                                -1.0 / 3,
                                Double.NEGATIVE_INFINITY,
                                Duration.ofDays(7),
                                Design.of(capacities),
                                Map.of())
                        .write(file());
                StoredPlan read = StoredPlan.read(file());
                assertThat(read.design().capacities()).containsExactlyEntriesOf(capacities);
                assertThat(read.status()).isEqualTo(status);
                assertThat(read.cost()).isEqualTo(-1.0 / 3);
                assertThat(read.lowerBound()).isEqualTo(Double.NEGATIVE_INFINITY);
            }
        }
    }

    @Test
    void aNewerFormatIsRefusedBeforeItsContentIsJudged() throws IOException {
        Files.writeString(file(), "{\"format\": \"ies-plan\", \"version\": 2}");
        assertThatThrownBy(() -> StoredPlan.read(file()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("Stored plan " + file()
                        + ": its format has version 2, but this release reads up to version 1. Use a newer release.");
    }

    @Test
    void aWholeNumberThatAnotherToolWroteWithAPointIsRead() throws IOException {
        assertThat(readEdited("86400", "86400.0").scenarioLength()).isEqualTo(Duration.ofDays(1));
    }

    @Test
    void aFieldThatALaterReleaseAddsIsSkipped() throws IOException {
        assertThat(readEdited("\"cost\":", "\"author\": {\"a\": 1}, \"cost\":").lowerBound())
                .isEqualTo(7301.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void anEditorsByteOrderMarkDoesNoHarm(String encoding) throws IOException {
        Files.write(file(), ("\uFEFF" + Files.readString(VERSION_1)).getBytes(encoding));
        assertThat(StoredPlan.read(file()).design())
                .isEqualTo(StoredPlan.read(VERSION_1).design());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            600.0            | -1                     | capacities "battery" is -1, but must be a number of 0 or more
            600.0            | "600"                  | capacities "battery" is "600", but
            600.0            | 1e999                  | but must be a number of 0 or more
            600.0            | 600,5                  | line 9: it is not whole, valid JSON
            600.0            | 1, "battery": 2        | Duplicate field 'battery'
            "capacities"     | "capacity"             | capacities is missing
            "1,3"            | 1.3                    | parameters "grid.price" is 1.3, but must be text in quotes
            time-limit       | infeasible             | status is "infeasible", but
            "version": 1     | "version": "1"         | version is "1", but must be a whole number
            ies-plan         | geojson                | it is not one
            86400            | 0                      | scenarioSeconds is 0
            """)
    void aDamagedPlanIsRefusedWithTheCause(String from, String to, String message) {
        assertThatThrownBy(() -> readEdited(from, to))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(file().toString(), message);
    }

    @Test
    void aFileCutOffAnywhereIsRefused() throws IOException {
        byte[] whole = Files.readString(VERSION_1).strip().getBytes(StandardCharsets.UTF_8);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file(), Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> StoredPlan.read(file())).isInstanceOf(InvalidInputException.class);
        }
    }

    @Test
    void aMissingFileOrAFolderIsRefused() {
        assertThatThrownBy(() -> StoredPlan.read(file())).hasMessageContaining("no such file");
        assertThatThrownBy(() -> StoredPlan.read(folder)).hasMessageContaining("cannot be read");
    }
}
