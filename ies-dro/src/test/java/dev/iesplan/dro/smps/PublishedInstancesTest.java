package dev.iesplan.dro.smps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Problems from POSTS, SIPLIB and other public collections, which the project does not ship. */
@EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
class PublishedInstancesTest {
    private static final SolveOptions EXACT = SolveOptions.defaults().gap(1e-7).timeLimit(Duration.ofSeconds(30));

    @ParameterizedTest
    @CsvSource(textBlock = """
            lands/lands,     lands,        3,   381.853333
            lands/lands,     lands-blocks, 3,   381.853333
            farmer/farmer,   farmer,       3,   -108389.999404
            airlift/airl,    airl-first,   25,  249101.672072
            airlift/airl,    airl-second,  25,  269665.498390
            pgp2/pgp2,       pgp2,         576, 447.324345
            baa99/baa99,     baa99,        625, -238.778298
            stormG2/stormg2, stormg2-8,    8,   15535235.730
            stormG2/stormg2, stormg2-27,   27,  15508982.306
            stormG2/stormg2, stormg2-125,  125, 15512091.185
            """)
    void continuousRecourseReachesItsReferenceValue(String core, String stoch, int count, double reference) {
        var solution = dro(read(core, stoch)).solve(EXACT);

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.outcomes()).hasSize(count);
        assertThat(solution.cost()).isCloseTo(reference, withinPercentage(3e-5));
    }

    /** SIPLIB's values for "sizes" come from rounded costs, and are right to about 3e-6. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            sslp_5_25_50/sslp_5_25-50, sslp_5_25-50, -121.60
            sizes/sizes,               sizes-3,      224433.7333
            sizes/sizes,               sizes-5,      224486.00
            sizes/sizes,               sizes-10,     224564.30
            """)
    void integerRecourseHasItsReferenceValueBetweenItsBounds(String core, String stoch, double reference) {
        var solution = dro(read(core, stoch)).solve(SolveOptions.defaults().timeLimit(Duration.ofSeconds(10)));

        double rounding = 1e-6 * Math.abs(reference);
        assertThat(solution.status()).isIn(Status.OPTIMAL, Status.TIME_LIMIT);
        assertThat(solution.lowerBound()).isFinite().isLessThanOrEqualTo(reference + rounding);
        assertThat(solution.upperBound()).isFinite().isGreaterThanOrEqualTo(reference - rounding);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            lands, 0.1, 1,    390.6,      1e-4
            lands, 0.5, 1,    425.55,     1e-4
            lands, 2,   0.2,  416.84,     1e-4
            lands, 2,   1,    469.333333, 1e-4
            pgp2,  0.1, 1,    519.110,    2e-3
            pgp2,  0.2, 0.01, 539.604,    2e-3
            """)
    void normBallsGiveTheKnownCosts(String name, double theta1, double thetaInf, double cost, double precision) {
        var dro = dro(read(name + "/" + name, name)).within(Ambiguity.norms(theta1, thetaInf));

        for (Method method : List.of(Method.SHARED_RECOURSE, Method.DECOMPOSED)) {
            assertThat(dro.solve(EXACT.method(method)).cost()).as("%s", method).isCloseTo(cost, within(precision));
        }
    }

    @Test
    void gbdIsRefusedWholeAndEstimatedByASample() {
        Smps gbd = read("gbd/gbd", "gbd");

        assertThatThrownBy(gbd::scenarios).hasMessageContaining("646425 scenarios");
        assertThat(Dro.minimize(gbd.problem()).over(gbd.sample(2000, 1)).solve().cost())
                .isCloseTo(1655.628, withinPercentage(3));
    }

    private static Dro<?, ?, ?> dro(Smps smps) {
        return Dro.minimize(smps.problem()).over(smps.scenarios());
    }

    private static Smps read(String core, String stoch) {
        Path folder = Path.of(System.getProperty("ies.shared"), "smps");
        return Smps.read(
                folder.resolve(core + ".cor"),
                folder.resolve(core + ".tim"),
                folder.resolve(core).resolveSibling(stoch + ".sto"));
    }
}
