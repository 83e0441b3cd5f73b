package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.grid;
import static dev.iesplan.model.Sites.history;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.load;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.history.Timeframe.DAY;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.model.equipment.Curtailment;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.HeatPump;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Operator;
import dev.iesplan.model.unit.Sizing;
import dev.iesplan.model.unit.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What targets and totals count, and that a slack target changes nothing. All by hand. */
class TargetAccountingTest {
    private static final Market DIRTY = grid("dirty", 0.1).emission(1).build();

    /** Emits a tenth of what all others do. */
    private record Overhead(String name) implements Unit {
        @Override
        public Operator size(Sizing sizing) {
            return operation -> operation.emit(operation.totalEmissions().times(0.1));
        }
    }

    private static Unit pv(double pricePerKw) {
        return Pv.named("pv").availability(1).capacity(sized(1000, pricePerKw)).build();
    }

    @Test
    void demandThatIsNotServedIsNotRenewable() {
        Supplier<Demand.Builder> load =
                () -> Demand.named("load").carrier(ELECTRICITY).power(100);
        Target half = Target.renewableShare(ELECTRICITY, 0.5, DAY, DIRTY);
        Unit curtailed = load.get()
                .curtailment(Curtailment.builder().share(0.5).price(0.2).build())
                .build();
        Unit shed = load.get().lostLoadPrice(0.2).build();

        // 50 kW are served, half by PV and half by the grid.
        double cost = 24 * (50 * 0.2 + 25 * 0.1) + 25 * 24;
        assertCost(solve(hours(24), curtailed, DIRTY, pv(24), half), cost);
        assertCost(solve(hours(24), shed, DIRTY, pv(24), half, Target.unservedShare(ELECTRICITY, 0.5, DAY)), cost);
    }

    @ParameterizedTest
    @CsvSource({"0, 125", "0.5, 375", "1, 625"})
    void whatConvertersTakeIsPartOfTheRenewableShare(double share, double cost) {
        Unit grid = grid("grid", 1).build();
        Unit pump = HeatPump.named("pump")
                .efficiency(4)
                .capacity(Capacity.existing(100))
                .build();
        EnergySystem.Builder site = site(
                demand(ELECTRICITY, 100),
                demand(HEAT, 100),
                pump,
                grid,
                Target.renewableShare(ELECTRICITY, share, YEAR, grid));

        assertThat(solve(hours(1), site).isFeasible()).isEqualTo(share == 0);
        assertCost(solve(hours(1), site.add(grid("green", 5).build())), cost);
    }

    @Test
    void chargingAndExportsDoNotWidenTheRenewableShare() {
        Unit grid = grid("grid", 1).build();
        EnergySystem.Builder site = site(
                demand(ELECTRICITY, 100),
                grid,
                grid("green", 5).build(),
                Target.renewableShare(ELECTRICITY, 0.5, DAY, grid));

        assertCost(solve(hours(2), site.add(store(Capacity.existing(1000)).build())), 2 * 300);
        assertCost(
                solve(
                        hours(2),
                        site.add(Market.named("buyer")
                                .carrier(ELECTRICITY)
                                .exportOnly()
                                .exportPrice(4)
                                .exportLimit(50)
                                .build())),
                2 * 300);
    }

    @ParameterizedTest
    @CsvSource({"YEAR, false", "YEAR, true", "MONTH, false", "DAY, true"})
    void aDayWithoutWorstWeightIsStillOperatedAtItsLeastCost(Timeframe per, boolean linked) {
        History history = history("2021-01-01", 2, date -> (date.getDayOfMonth() == 1 ? 100 : 300) / 24.0);
        Planner planner = site(load(), DIRTY, grid("clean", 0.3).build(), Target.emissions(1e7, per))
                .build()
                .plan(linked ? history.periodsOf(2).linkedDays() : history.days());

        for (Ambiguity ambiguity : List.of(Ambiguity.robust(), Ambiguity.cvar(0.5))) {
            Plan plan = planner.within(ambiguity).gap(1e-9).solve();

            assertThat(plan.cost()).isCloseTo(30, EXACT);
            assertThat(plan.dispatch(0).cost()).isCloseTo(10, EXACT);
            assertThat(plan.nominal().cost()).isCloseTo(20, EXACT);
            assertThat(plan.nominal().emissions()).isCloseTo(200, EXACT);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void aTargetCountsAUnitThatReadsTheTotalWhereverItIsAdded(int position) {
        var units = new ArrayList<Unit>(List.of(
                demand(ELECTRICITY, 100),
                DIRTY,
                Target.emissions(1100, DAY),
                grid("clean", 0.5).build()));
        units.add(position, new Overhead("overhead"));

        Plan plan = solve(hours(24), site().add(units));

        assertCost(plan, 1000 * 0.1 + 1400 * 0.5);
        assertThat(plan.emissions()).isCloseTo(1100, EXACT);
    }

    @Test
    void twoUnitsThatEachNeedTheOthersTotalAreRefused() {
        List<String> problems = problemsOf(
                () -> solve(hours(1), demand(ELECTRICITY, 1), DIRTY, new Overhead("first"), new Overhead("second")));

        assertThat(String.join(" ", problems)).contains("first", "second");
    }
}
