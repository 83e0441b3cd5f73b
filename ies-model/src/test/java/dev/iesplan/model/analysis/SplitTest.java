package dev.iesplan.model.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SplitTest {
    private final ScenarioSet ten = Site.demands(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);

    @Test
    void stretchesRunEvenlyFromTheFirstScenarioToTheLast() {
        List<Split> splits = Split.stretches(ten, 2, 3);

        assertThat(splits).extracting(Split::name).containsExactly("s0 to s1", "s4 to s5", "s8 to s9");
        assertThat(splits.get(1).training().list()).extracting(Scenario::name).containsExactly("s4", "s5");
    }

    @Test
    void foldsTestEveryScenarioExactlyOnce() {
        assertThat(Split.folds(ten, 3)).flatMap(split -> split.test().list()).containsExactlyElementsOf(ten.list());
    }

    @Test
    void everyScenarioIsOnExactlyOneSideOfEverySplit() {
        Stream.of(Split.stretches(ten, 4, 7), Split.random(ten, 4, 5, 1), Split.folds(ten.typical(2), 10))
                .flatMap(List::stream)
                .forEach(split -> assertThat(
                                Stream.concat(split.training().list().stream(), split.test().list().stream()))
                        .containsExactlyInAnyOrderElementsOf(ten.list()));
    }

    @Test
    void randomDrawsDifferFromEachOtherAndRepeatWithTheSeed() {
        assertThat(draws(1)).doesNotHaveDuplicates().isEqualTo(draws(1)).isNotEqualTo(draws(2));
        assertThat(draws(1)).allSatisfy(draw -> assertThat(draw).hasSize(4));
    }

    @Test
    void aSampledTestIsPartOfTheWholeOne() {
        Split whole = Split.stretches(ten, 2, 1).get(0);

        assertThat(whole.testingAtMost(3, 1).test().list())
                .hasSize(3)
                .isSubsetOf(whole.test().list());
        assertThat(whole.testingAtMost(99, 1).test().list()).hasSize(8);
    }

    @Test
    void splitsThatCannotBeMadeAreRefused() {
        assertThatThrownBy(() -> Split.random(ten, 10, 0, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("training scenarios is 10", "left to test on", "repeats is 0");
        assertThatThrownBy(() -> Split.stretches(ten, 8, 4))
                .hasMessageContaining("repeats is 4, but must be at most 3");
        assertThatThrownBy(() -> Split.folds(ten, 11)).hasMessageContaining("folds is 11");
    }

    private List<List<Scenario>> draws(long seed) {
        return Split.random(ten, 4, 3, seed).stream()
                .map(split -> split.training().list())
                .toList();
    }
}
