package dev.iesplan.dro.textbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Zeng and Zhao (2013), without their row on total capacity: the engine must find that small designs fail. */
class LocationTransportationTest {
    private static final double[] OPENING = {400, 414, 326};
    private static final double[] PER_UNIT = {18, 25, 20};
    private static final double[][] TRANSPORT = {{22, 33, 24}, {33, 23, 30}, {20, 25, 27}};
    private static final double[] DEMAND = {206, 274, 220};
    private static final double[][] SURGES = {
        {0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, .2, 0}, {.2, 1, 0},
        {1, 0, .8}, {.8, 0, 1}, {0, 1, .8}, {0, .8, 1}, {1, .2, .6}, {.2, 1, .6}
    };

    record Site(Variable open, Variable capacity) {}

    @ParameterizedTest
    @EnumSource
    void worstDemandOpensTheFirstAndThirdSiteAtThePublishedCost(Method method) {
        var problem = TwoStageProblem.firstStage(LocationTransportationTest::locate)
                .recourse(LocationTransportationTest::transport);

        var solution = Dro.minimize(problem)
                .over(List.of(SURGES))
                .within(Ambiguity.robust())
                .solve(SolveOptions.defaults().method(method));

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(33_680, within(0.04));
        assertThat(problem.decisions())
                .map(site -> Math.round(solution.value(site.open())))
                .containsExactly(1L, 0L, 1L);
        assertThat(solution.outcomes()).hasSize(12).allMatch(outcome -> outcome.isFeasible());
    }

    private static List<Site> locate(Model model) {
        var sites = new ArrayList<Site>();
        for (int i = 0; i < 3; i++) {
            var site = new Site(model.binary("open" + i), model.nonNegative("capacity" + i));
            model.require("only if open", site.capacity().atMost(site.open().times(800)));
            model.cost(site.open().times(OPENING[i]).plus(site.capacity().times(PER_UNIT[i])));
            sites.add(site);
        }
        return sites;
    }

    private static void transport(Model model, List<Site> sites, double[] surge) {
        var sent = new Variable[3][3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                sent[i][j] = model.nonNegative("sent" + i + j);
                model.cost(sent[i][j].times(TRANSPORT[i][j]));
            }
            model.require("supply", Expression.sum(sent[i]).atMost(sites.get(i).capacity()));
        }
        for (int j = 0; j < 3; j++) {
            model.require(
                    "demand", Expression.sum(sent[0][j], sent[1][j], sent[2][j]).atLeast(DEMAND[j] + 40 * surge[j]));
        }
    }
}
