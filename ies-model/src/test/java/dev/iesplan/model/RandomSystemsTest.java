package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static dev.iesplan.model.unit.Carrier.GAS;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Boiler;
import dev.iesplan.model.equipment.Chp;
import dev.iesplan.model.equipment.Curtailment;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.RatedBuilder;
import dev.iesplan.model.equipment.Shifting;
import dev.iesplan.model.equipment.Vent;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Carrier;
import dev.iesplan.model.unit.Direction;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.data.Offset;

/** Options that are each tested by hand elsewhere, here in random combinations. */
class RandomSystemsTest {
    private static final int STEPS = 3;
    private static final SolveOptions TIGHT = SolveOptions.defaults().gap(1e-6);

    @Property(tries = 15, seed = "7")
    void bothMethodsAgreeAndTheFixedDesignCostsTheSame(@ForAll long seed) {
        var random = new Random(seed);
        EnergySystem system = system(random);
        ScenarioSet days = days(random);
        Planner planner = system.plan(days).radii(0.4, 0.15);

        Plan shared = planner.options(TIGHT.method(Method.SHARED_RECOURSE)).solve();
        Plan decomposed = planner.options(TIGHT.method(Method.DECOMPOSED)).solve();

        assertThat(decomposed.status()).as("%s against %s", decomposed, shared).isEqualTo(shared.status());
        if (shared.status() == Status.INFEASIBLE) {
            assertThat(shared.diagnosis().orElseThrow().imbalances())
                    .as(shared.toString())
                    .isNotEmpty();
            return;
        }
        assertThat(shared.status()).as(shared.toString()).isEqualTo(Status.OPTIMAL);
        Offset<Double> near = within(1e-5 * Math.max(10, Math.abs(shared.cost())));
        assertThat(decomposed.cost()).isCloseTo(shared.cost(), near);
        for (Plan plan : List.of(shared, decomposed)) {
            Evaluation fixed = plan.evaluate(days, TIGHT);
            assertThat(fixed.failed()).isEmpty();
            assertThat(fixed.underWorstCase(plan.ambiguity()).cost()).isCloseTo(plan.cost(), near);
            plan.dispatches().forEach(RandomSystemsTest::assertBalanced);
        }
    }

    /** With integers the worst may lie between the vertices, so the plan may cost more than they do. */
    @Property(tries = 5, seed = "8", shrinking = ShrinkingMode.OFF)
    void aPlanUnderDeviationsHoldsAtEveryVertex(@ForAll long seed) {
        var random = new Random(seed);
        EnergySystem system = system(random);
        Scenario day = days(random).get(0);
        Map<String, Double> shares =
                new TreeMap<>(Map.of("electricity", 0.2, "heat", random.nextBoolean() ? 0.2 : -0.2, "sun", -0.4));
        shares.remove(List.copyOf(shares.keySet()).get(random.nextInt(3)));
        List<Scenario> vertices = new ArrayList<>(List.of(day));
        shares.forEach((series, share) -> List.copyOf(vertices)
                .forEach(vertex -> IntStream.range(0, STEPS).forEach(t -> {
                    var moved = Scenario.named("vertex " + vertices.size()).step(day.step());
                    vertex.seriesNames()
                            .forEach(name -> moved.series(
                                    name,
                                    IntStream.range(0, STEPS)
                                            .mapToDouble(s -> vertex.series(name)[s]
                                                    * (name.equals(series) && s == t ? 1 + share : 1))
                                            .toArray()));
                    vertices.add(moved.build());
                })));

        Plan plan = system.plan(ScenarioSet.of(day))
                .pricingDeviations(shares.entrySet().stream()
                        .map(each -> Deviation.of(each.getKey())
                                .byShare(Math.min(0, each.getValue()), Math.max(0, each.getValue()))
                                .budget(1)
                                .build())
                        .toArray(Deviation[]::new))
                .gap(0.02)
                .solve();

        assertThat(plan.status()).as(plan.toString()).isEqualTo(Status.OPTIMAL);
        Evaluation atVertices = plan.evaluate(ScenarioSet.of(vertices), TIGHT);
        assertThat(atVertices.failed()).isEmpty();
        assertThat(atVertices.underWorstCase(Ambiguity.robust()).cost()).isLessThanOrEqualTo(plan.cost() + 1e-3);
    }

    private static void assertBalanced(Dispatch dispatch) {
        for (Carrier carrier : dispatch.carriers()) {
            var net = new double[STEPS];
            dispatch.flows().stream()
                    .filter(flow -> flow.carrier().equals(carrier))
                    .forEach(flow -> {
                        assertThat(Arrays.stream(flow.values()).min().orElseThrow())
                                .as(flow.toString())
                                .isGreaterThan(-1e-5);
                        Arrays.setAll(
                                net, t -> net[t] + flow.values()[t] * (flow.direction() == Direction.OUTPUT ? 1 : -1));
                    });
            assertThat(net).containsExactly(new double[STEPS], EXACT);
        }
    }

    private static ScenarioSet days(Random random) {
        Duration step = Duration.ofMinutes(30L << random.nextInt(3));
        return ScenarioSet.of(IntStream.range(0, 2)
                .mapToObj(day -> Scenario.named("day " + day)
                        .step(step)
                        .series("electricity", random.doubles(STEPS, 0, 40).toArray())
                        .series("heat", random.doubles(STEPS, 0, 40).toArray())
                        .series("sun", random.doubles(STEPS).toArray())
                        .series("price", random.doubles(STEPS, -0.5, 3).toArray())
                        .build())
                .toList());
    }

    private static EnergySystem system(Random random) {
        var grid = Market.named("grid")
                .carrier(ELECTRICITY)
                .price(Series.named("price"))
                .limit(20 + random.nextInt(40))
                .emission(0.8)
                .quota(0.5);
        sometimes(random, () -> grid.exportPrice(0.5).exportLimit(15));
        sometimes(random, () -> grid.contractCharge(1000));
        var gas = buying(GAS, 0.3).limit(500);
        sometimes(random, () -> gas.tiers(PiecewiseLinear.tiers(new double[] {60}, new double[] {0.3, 0})));
        var chp = limited(random, Chp.named("chp").electricEfficiency(0.35).heatEfficiency(0.45));
        sometimes(random, () -> chp.extraction(0.2));
        var boiler = limited(random, Boiler.named("boiler").efficiency(0.9));
        sometimes(random, () -> boiler.partLoad(0.3, 0.6).partLoad(0.6, 0.85));
        var store = store(capacity(random)).rate(1).chargeEfficiency(0.8).loss(0.02);
        sometimes(random, () -> store.power(capacity(random)));
        sometimes(random, () -> store.startingAt(0));
        var load = Demand.named("load").carrier(ELECTRICITY).power(Series.named("electricity"));
        sometimes(
                random,
                () -> load.shifting(Shifting.builder()
                        .share(0.3)
                        .price(0.1)
                        .maxDelay(Duration.ofHours(2))
                        .build()));
        sometimes(
                random,
                () -> load.curtailment(Curtailment.builder()
                        .share(0.8)
                        .price(1)
                        .maxEvents(1)
                        .maxDuration(Duration.ofHours(2))
                        .build()));
        sometimes(random, () -> load.lostLoadPrice(6));
        var site = site(
                        grid.build(),
                        gas.build(),
                        chp.build(),
                        boiler.build(),
                        store.build(),
                        load.build(),
                        Vent.of(HEAT))
                .add(Pv.named("pv")
                        .availability(Series.named("sun"))
                        .capacity(capacity(random))
                        .build())
                .add(Demand.named("heating")
                        .carrier(HEAT)
                        .power(Series.named("heat"))
                        .build())
                .fuel(GAS, 0.2);
        sometimes(
                random,
                () -> site.carbon(CarbonPrice.ladder()
                        .price(0.5)
                        .interval(10)
                        .penalty(0.5, 3)
                        .reward(0.5, 2)
                        .build()));
        sometimes(random, () -> site.budget(60));
        sometimes(random, () -> site.emissionCap(80));
        return site.build();
    }

    private static <B extends RatedBuilder<B>> B limited(Random random, B unit) {
        sometimes(random, () -> unit.ramp(0.4));
        sometimes(random, () -> unit.minLoad(0.4).startCost(2).minUpTime(Duration.ofHours(2)));
        return unit.capacity(capacity(random));
    }

    private static Capacity capacity(Random random) {
        Capacity some = sized(50, 0.2 + random.nextDouble());
        return switch (random.nextInt(7)) {
            case 0 -> some.inModulesOf(10);
            case 1 -> some.minIfBuilt(20);
            case 2 -> some.oneOffCost(8).onTopOf(5);
            case 3 -> some.costCurve(PiecewiseLinear.tiers(new double[] {15}, new double[] {0.6, 0}));
            case 4 -> Capacity.existing(10 * random.nextInt(4));
            default -> some;
        };
    }

    private static void sometimes(Random random, Runnable option) {
        if (random.nextInt(3) == 0) {
            option.run();
        }
    }
}
