package dev.iesplan.model.generated;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares the library with a naive model, on sites that between them have every pair of features. For a longer run, or for
 * other sites, pass {@code -Dies.sites=2000 -Dies.firstSeed=1000}.
 */
class GeneratedSitesTest {
    private static final int SITES = Integer.getInteger("ies.sites", 42);
    private static final long FIRST_SEED = Long.getLong("ies.firstSeed", 101);

    @Test
    void everyPairOfFeaturesAgreesWithTheNaiveModel() {
        var coverage = new Coverage();
        var verdicts = new TreeMap<Comparison.Verdict, Integer>();
        var disagreements = new ArrayList<AssertionError>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + SITES; seed++) {
            Site site = coverage.nextSite(seed);
            try {
                Comparison.Verdict verdict = Comparison.check(site);
                verdicts.merge(verdict, 1, Integer::sum);
                if (verdict == Comparison.Verdict.FEASIBLE) {
                    coverage.noteFeasible(site);
                }
            } catch (AssertionError | RuntimeException e) {
                disagreements.add(new AssertionError(site + ": " + e.getMessage(), e));
            }
        }
        System.out.println(SITES + " sites for " + Coverage.pairs().size() + " pairs of features: " + verdicts);

        assertThat(disagreements).isEmpty();
        assertThat(coverage.missing()).as("pairs that no feasible site had").isEmpty();
        assertThat(verdicts).containsKey(Comparison.Verdict.INFEASIBLE);
    }

    /** Each once disagreed: on a status, a cost, a marginal price, or a shadow price that was hidden or missing. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(longs = {867, 1459, 1475, 1845, 2099, 3041, 4201, 4464})
    void soDoSitesThatAreHardOnTheEngine(long seed) {
        assertThat(Comparison.check(Coverage.anySite(seed))).isNotEqualTo(Comparison.Verdict.REFUSED);
    }

    @Test
    void thePairsThatAreLeftOutAreRefusedByName() {
        assertThat(Coverage.REFUSED)
                .map(pair -> Comparison.check(Site.of(FIRST_SEED, pair)))
                .containsOnly(Comparison.Verdict.REFUSED);
    }

    @Test
    void aPricedDeviationIsRefusedWhereDaysShareABill() {
        Site site = Site.of(FIRST_SEED, EnumSet.of(Feature.DAYS, Feature.PRICED_DEVIATION, Feature.YEARLY_PEAK));

        assertThat(Comparison.check(site)).isEqualTo(Comparison.Verdict.REFUSED);
    }
}
