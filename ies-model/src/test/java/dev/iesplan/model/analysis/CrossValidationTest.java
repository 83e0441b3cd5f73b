package dev.iesplan.model.analysis;

import static dev.iesplan.model.analysis.Site.demands;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.equipment.Market;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Trained on 10, 10, 10, 30 with a grid at 3, a plan builds 30 kW once the peak's weight may grow by over 1/12. */
class CrossValidationTest {
    private static final Radii NONE = new Radii(0, 0);
    private static final Radii ENOUGH = new Radii(0.4, 0.2);
    private static final Radii ALL = new Radii(2, 1);
    private static final List<Radii> CANDIDATES = List.of(NONE, ENOUGH, ALL);

    private final EnergySystem site = Site.withGridAt(3).build();

    @Test
    void wherePeaksAreCommonerThanInTrainingTheFirstRadiiThatCoverThemWin() {
        RadiiChoice choice = testingOn(site, 10, 30).choose(CANDIDATES);

        assertThat(choice.best()).isEqualTo(ENOUGH);
        assertThat(choice.mean(NONE, Score::cost)).isCloseTo(40, within(1e-4));
        assertThat(choice.mean(ENOUGH, Score::cost)).isCloseTo(30, within(1e-4));
    }

    @Test
    void whereTheTrainingIsRightNoRadiusWinsOnTheMeanButOneDoesOnTheTail() {
        CrossValidation validation = testingOn(site, 10, 10, 10, 30);

        assertThat(validation.choose(CANDIDATES).best()).isEqualTo(NONE);
        assertThat(validation
                        .criterion(score -> score.tailCost(0.75))
                        .choose(CANDIDATES)
                        .best())
                .isEqualTo(ENOUGH);
    }

    @Test
    void aCheaperCandidateThatFailsAScenarioLoses() {
        var weakGrid =
                Market.named("grid").carrier(ELECTRICITY).price(3).limit(20).build();

        RadiiChoice choice = testingOn(Site.island().add(weakGrid).build(), 10, 10, 10, 10, 10, 40)
                .choose(CANDIDATES);

        assertThat(choice.mean(NONE, Score::cost)).isCloseTo(20, within(1e-4));
        assertThat(choice.mean(ENOUGH, Score::cost)).isCloseTo(35, within(1e-4));
        assertThat(choice.best()).isEqualTo(ENOUGH);
    }

    private static CrossValidation testingOn(EnergySystem system, double... test) {
        return CrossValidation.over(List.of(Split.of("only", demands(10, 10, 10, 30), demands(test))), system::plan);
    }
}
