package dev.iesplan.io.report.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "38421.97|38,422|38,421",
                "-12.341|−12.34|−12.35",
                "0.0012349|0.001235|0.001234",
                "-0.0|0|0",
                "999.99|1,000|999.9"
            })
    void aLowerBoundIsNeverRoundedUp(double value, String nearest, String bound) {
        assertThat(Numbers.of(value)).isEqualTo(nearest);
        assertThat(Numbers.atLeast(value)).isEqualTo(bound);
    }

    @ParameterizedTest
    @CsvSource({"0.000811,0.082", "0.001,0.1", "0,0.0001", "1.234,130"})
    void aGapIsNeverRoundedDown(double gap, String percent) {
        assertThat(Numbers.gap(gap)).isEqualTo(percent + "\u00a0%");
    }
}
