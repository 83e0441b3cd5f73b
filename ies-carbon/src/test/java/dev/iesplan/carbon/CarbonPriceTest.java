package dev.iesplan.carbon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.PiecewiseLinear.Piece;
import dev.iesplan.dro.error.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarbonPriceTest {
    static final CarbonPrice LADDER = CarbonPrice.ladder()
            .price(0.25)
            .interval(2000)
            .penalty(0.25, 5)
            .reward(0.15, 2)
            .build();

    @ParameterizedTest
    @CsvSource({"-5000, -1550", "-2000, -575", "-500, -143.75", "0, 0", "1000, 250", "5000, 1500", "12000, 4750"})
    void ladderCostsTheSameAsAFunctionAndInAModel(double traded, double cost) {
        assertThat(LADDER.cost(traded)).isCloseTo(cost, within(1e-9));
        assertThat(PiecewiseLinearTest.solve(LADDER.function(), -1e5, 1e5, traded, false)
                        .cost())
                .isCloseTo(cost, within(1e-6));
    }

    @Test
    void ladderWithoutRewardSellsAtTheBasePriceAndIsConvex() {
        var ladder = CarbonPrice.ladder().price(1).interval(10).penalty(0.5, 2).build();

        assertThat(ladder.function().isConvex()).isTrue();
        assertThat(ladder.function().pieces())
                .containsExactly(
                        new Piece(Double.NEGATIVE_INFINITY, 10, 1), new Piece(10, Double.POSITIVE_INFINITY, 1.5));
    }

    @Test
    void flatPriceWorksBothWaysAndNoneIsFree() {
        assertThat(CarbonPrice.flat(0.25).cost(-400)).isEqualTo(-100);
        assertThat(CarbonPrice.flat(0.25).cost(400)).isEqualTo(100);
        assertThat(CarbonPrice.none().cost(-400)).isZero();
    }

    @Test
    void ladderReportsEveryProblemAtOnce() {
        assertThatThrownBy(() -> CarbonPrice.ladder().interval(0).penalty(-1, 0).build())
                .isInstanceOfSatisfying(
                        InvalidInputException.class,
                        e -> assertThat(e.problems()).hasSize(4))
                .hasMessageContainingAll("price is missing", "interval is 0", "growth is -1", "penalty tiers is 0");
    }
}
