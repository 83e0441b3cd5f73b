package dev.iesplan.model.analysis;

import static dev.iesplan.model.analysis.Site.demands;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.EnergySystem;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class SweepTest {
    @Test
    void aCarbonPriceTracesCostAgainstEmissions() {
        // The grid costs 0.5 and the carbon price. The first 10 kW pay from 1 per kWh, and the next 20 from 2.
        Sweep sweep = Sweep.run(
                price -> Site.withGridAt(0.5)
                        .carbon(CarbonPrice.flat(price))
                        .build()
                        .plan(demands(10, 30)),
                5,
                0,
                1,
                0.1);

        assertThat(sweep.points()).extracting(Sweep.Point::value).containsExactly(5.0, 0.0, 1.0, 0.1);
        assertFigures(sweep.frontier(), Sweep.Point::costWithoutCarbon, 10, 15, 30);
        assertFigures(sweep.frontier(), Sweep.Point::emissions, 20, 10, 0);
    }

    @Test
    void aRadiusIsSweptUnderTheNominalWeights() {
        EnergySystem site = Site.withGridAt(3).build();

        Sweep sweep = Sweep.run(radius -> site.plan(demands(10, 10, 10, 30)).radii(2, radius), 0, 0.05, 0.2);

        assertFigures(sweep.points(), point -> point.trial().plannedCost(), 25, 28, 30);
        assertFigures(sweep.points(), Sweep.Point::costWithoutCarbon, 25, 25, 30);
        assertFigures(sweep.frontier(), Sweep.Point::emissions, 5, 0);
    }

    @Test
    void pointsThatAreBeatenInfeasibleOrFailAScenarioAreOffTheFrontier() {
        Sweep sweep = Sweep.run(
                peak -> Site.island().build().plan(peak < 20 ? demands(0, peak).mean() : demands(peak)),
                10,
                40,
                30,
                500);

        assertThat(sweep.points().get(3).trial().status()).isEqualTo(Status.INFEASIBLE);
        assertThat(sweep.frontier()).extracting(Sweep.Point::value).containsExactly(30.0);
    }

    private static void assertFigures(
            List<Sweep.Point> points, ToDoubleFunction<Sweep.Point> figure, double... expected) {
        assertThat(points.stream().mapToDouble(figure).toArray()).containsExactly(expected, within(1e-4));
    }
}
