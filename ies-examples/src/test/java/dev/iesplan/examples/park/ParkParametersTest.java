package dev.iesplan.examples.park;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.io.read.ParameterFile;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParkParametersTest {
    private final ParkParameters defaults = ParkParameters.defaults();

    @Test
    void theDefaultsAreThoseOfTheReferenceFile() throws IOException {
        var reference = new Properties();
        try (Reader reader = Files.newBufferedReader(Fixtures.file("park.properties"))) {
            reference.load(reader);
        }

        assertThat(Map.<Object, Object>copyOf(defaults.asMap())).isEqualTo(reference);
        assertThat(defaults.with(
                        ParameterFile.read(Fixtures.file("park.properties")).parameters()))
                .isEqualTo(defaults);
    }

    @Test
    void theTextOfAnyParametersReadsBackAsThem() {
        ParkParameters changed = Fixtures.parameters(
                "PV.COST=1.125 lostLoad.price=1e-7 grid.price=0,5 carbon.scheme=Flat shift.window=22:30-6");

        assertThat(changed.asMap()).containsEntry("pv.cost", "1.125").containsEntry("grid.price", "0.5");
        assertThat(defaults.with(changed.asMap())).isEqualTo(changed).isNotEqualTo(defaults);
    }

    @Test
    void everyProblemIsReportedAtOnceUnderItsKey() {
        InvalidInputException error = catchThrowableOfType(
                InvalidInputException.class,
                () -> Fixtures.parameters(
                        "chp.lief=3 pv.cost=cheap battery.rate=-1 carbon.tiers=2.5 heatStore.maxLevel=90 curtail.minHours=4"));

        assertThat(error.problems())
                .zipSatisfy(
                        List.of(
                                "Did you mean chp.life?",
                                "pv.cost is \"cheap\"",
                                "battery.rate is -1",
                                "carbon.tiers is 2.5",
                                "heatStore.maxLevel is 90, but must be in [0, 1]. If that is a percentage, write 0.9.",
                                "curtail.minHours is 4, but must be at most curtail.maxHours, which is 3."),
                        (problem, expected) -> assertThat(problem).contains(expected));
    }

    @ParameterizedTest(name = "{0}={1}")
    @CsvSource(
            delimiter = '|',
            value = {
                "grid.price|1;2;3",
                "shift.window|6-6",
                "shift.window|6-25",
                "curtail.window|9-24:30",
                "carbon.scheme|tiered",
                "fuelCell.heatRatioMin|2",
                "battery.minLevel|0.95",
                "chp.heatEfficiency|0.9",
                "pv.max|''"
            })
    void aValueOfTheWrongShapeNamesItsKey(String key, String value) {
        assertThatThrownBy(() -> defaults.with(key, value))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(key);
    }

    @Test
    void whateverTheLibraryWouldRefuseIsRefusedHereUnderItsKey() {
        for (String key : defaults.asMap().keySet()) {
            for (double value : new double[] {-1, 0, 0.5, 1, 1.05, 95, 1e7}) {
                ParkParameters accepted;
                try {
                    accepted = defaults.with(key, value);
                } catch (InvalidInputException refused) {
                    assertThat(refused).hasMessageContaining(key);
                    continue;
                }
                assertThat(ReferencePark.of(accepted).system().units()).isNotEmpty();
            }
        }
    }
}
