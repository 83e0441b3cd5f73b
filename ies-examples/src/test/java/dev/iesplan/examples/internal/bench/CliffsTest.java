package dev.iesplan.examples.internal.bench;

import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.unit.Carrier.COLD;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.examples.internal.gallery.Hospital;
import dev.iesplan.examples.internal.gallery.SyntheticSite;
import dev.iesplan.examples.park.SyntheticHistory;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.ElectricChiller;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Unit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems that a poor choice of method would stall. Results repeat, so a limit on iterations guards each without a clock. */
class CliffsTest {
    private static final History YEAR = SyntheticHistory.ofDays(365);
    private static final Demand LOAD = Demand.named("load")
            .carrier(ELECTRICITY)
            .power(Series.named("electricity"))
            .build();

    @Test
    void aYearThatSellsAboveItsPriceNeedsNoLimits() {
        Unit grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(0.10244)
                .exportPrice(0.1096)
                .build();
        Unit pv = Pv.named("pv")
                .availability(Series.named("pv"))
                .capacity(Capacity.existing(2500))
                .build();
        double[] load = YEAR.series("electricity");
        double[] sun = YEAR.series("pv");
        double bill = IntStream.range(0, load.length)
                .mapToDouble(t -> load[t] - 2500 * sun[t])
                .map(net -> net * (net > 0 ? 0.10244 : 0.1096))
                .sum();

        Plan plan = proven(EnergySystem.builder().add(grid, LOAD, pv).build().plan(YEAR.years()), 1e-3, 10);

        assertThat(plan.cost()).isCloseTo(bill, withinPercentage(0.1));
    }

    @Test
    void aCheaperTierThatNoMonthPassesIsRuledOut() {
        Unit grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .limit(10_000)
                .tiers(PiecewiseLinear.tiers(new double[] {74_400}, new double[] {0.1, 0.05}), MONTH)
                .build();
        Unit flat = Demand.named("load").carrier(ELECTRICITY).power(100).build();

        Plan plan = proven(EnergySystem.builder().add(grid, flat).build().plan(YEAR.days()), 1e-3, 30);

        assertThat(365 * plan.cost()).isCloseTo(87_600, withinPercentage(0.1));
    }

    @Test
    void aSpareModuleIsOneMoreThanThePeakNeeds() {
        Unit chillers = ElectricChiller.named("chillers")
                .efficiency(4)
                .outOfService(Series.constant(1))
                .capacity(Capacity.upTo(20_000).inModulesOf(200).costing(1200).lasting(20))
                .build();
        Unit cooling = Demand.named("cooling")
                .carrier(COLD)
                .power(Series.named("cold"))
                .build();
        Unit grid = Market.named("grid").carrier(ELECTRICITY).price(0.5).build();
        ScenarioSet days = ShapeCases.spread(30, YEAR);
        double peak = days.list().stream()
                .flatMapToDouble(day -> Arrays.stream(day.series("cold")))
                .max()
                .orElseThrow();

        Plan plan = proven(
                EnergySystem.builder()
                        .discountRate(0.06)
                        .add(grid, cooling, chillers)
                        .build()
                        .plan(days),
                1e-4,
                6);

        assertThat(plan.capacity(chillers)).isEqualTo(200 * (Math.ceil(peak / 200) + 1));
    }

    @Test
    void fiftyPlacesAreSolvedWholeOnFewDaysAndHaveTheSameOptimumDecomposed() {
        Planner places = ShapeCases.places(50, ShapeCases.spread(4, YEAR));

        Plan automatic = proven(places, 1e-3, 3);
        Plan decomposed = places.options(SolveOptions.defaults()
                        .gap(1e-3)
                        .method(Method.DECOMPOSED)
                        .iterationLimit(40))
                .solve();

        assertThat(automatic.method()).isEqualTo(Method.SHARED_RECOURSE);
        assertThat(decomposed.status()).isEqualTo(Status.OPTIMAL);
        assertThat(decomposed.cost()).isCloseTo(automatic.cost(), withinPercentage(0.1));
    }

    /** The optimum is that of a separate model, written with SciPy. */
    @Test
    void aScheduleWithManyWholeDecisionsIsProvenOnTenScenarios() {
        Plan plan =
                proven(DayAheadPark.system().plan(DayAheadPark.scenarios(10)).radii(0.4, 0.08), 1e-5, 5);

        assertThat(plan.cost()).isCloseTo(16_790.6723, withinPercentage(1e-3));
    }

    @Tag("slow")
    @Test
    void aYearWithOutagesHasABoundFromItsFirstIteration() {
        Plan plan = proven(new Hospital().planner(SyntheticSite.of(1)), 1e-2, 6);

        assertThat(plan.iterations().get(0).lowerBound()).isGreaterThan(0.9 * plan.cost());
    }

    /** Export above the night price, alone and beside a target, and linked years with spare modules and a unit that switches. */
    @Tag("slow")
    @EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 7, 21, 63, 81})
    void ordinarySitesOnTheCampusYearReachOnePercent(int seed) {
        History campus = new LongYears(Optional.of(Path.of(System.getProperty("ies.shared")))).year();

        proven(new OrdinarySite(seed, campus).planner(), 1e-2, 50);
    }

    private static Plan proven(Planner planner, double gap, int iterations) {
        Plan plan = planner.options(SolveOptions.defaults().gap(gap).iterationLimit(iterations))
                .solve();
        assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
        return plan;
    }
}
