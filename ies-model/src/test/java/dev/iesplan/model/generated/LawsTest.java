package dev.iesplan.model.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Limit;
import dev.iesplan.model.Plan;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.Timeframe;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What holds for every site, tried on generated ones. {@code -Dies.lawSeed=1000} moves them all to other sites. */
class LawsTest {
    private static final long OFFSET = Long.getLong("ies.lawSeed", 0);

    /** Names that look like each other's parts, steps or rows. */
    private static final List<String> AWKWARD = List.of(
            "a",
            "a.capacity",
            "a[2]",
            "a [east]",
            "a [west]",
            "a[1].b",
            "a.purchase",
            "a.purchaseLimit",
            "a.most",
            "[3]",
            "A",
            " a",
            "a, b",
            "a\"b",
            "=A1",
            "balance.electricity",
            "day[1]",
            "carbon.paid",
            "Größe 光伏",
            "electricity");

    @Property(tries = 5, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void namesChangeNoResult(@ForAll long seed) {
        Site site = Coverage.anySite(seed + OFFSET);
        List<String> unused = site.dice().shuffled("names", AWKWARD);
        var names = new HashMap<String, String>();
        var plain = new LibraryModel(site);
        var renamed = new LibraryModel(site, name -> names.computeIfAbsent(name, any -> unused.remove(0)));

        Plan expected = plain.solve();
        Plan actual = renamed.solve();

        assertSameResult(site, actual, expected);
        if (expected.isFeasible()) {
            // Names do not change the order in which anything is written, so even an optimum that is not unique is the
            // same.
            expected.costs()
                    .byUnit()
                    .forEach((unit, cost) -> Comparison.assertSameCost(
                            site + ": cost of " + unit, actual.costs().of(names.getOrDefault(unit, unit)), cost));
            assertThat(actual.limits())
                    .as("%s: limits", site)
                    .zipSatisfy(
                            expected.limits(),
                            (limit, same) -> assertThat(limit.shadowPrice().orElse(-1))
                                    .as(same.name())
                                    .isCloseTo(same.shadowPrice().orElse(-1), within(1e-6)));
        }
    }

    @Property(tries = 5, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void theOrderOfAddChangesNoResult(@ForAll long seed) {
        Site site = Coverage.anySite(seed + OFFSET);
        var library = new LibraryModel(site);

        EnergySystem shuffled =
                library.system(units -> site.dice().shuffled("order", units)).build();

        assertSameResult(site, library.planner(shuffled).solve(), library.solve());
    }

    @Property(tries = 5, seed = "3", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void limitsThatAreSlackChangeNoResult(@ForAll long seed) {
        Site site = Coverage.anySite(seed + OFFSET);
        var library = new LibraryModel(site);
        List<Timeframe> timeframes = Timeline.timeframesWithin(
                site.has(Feature.PRICED_DEVIATION) ? site.timeline().cut() : Feature.YEARS);
        Timeframe per = site.dice().oneOf("slack", timeframes);

        EnergySystem limited = library.system(UnaryOperator.identity())
                .add(Target.emissions(1e7, per).named("slack emissions"))
                .add(Target.purchase((Market) library.unit("grid"), 1e7, per).named("slack purchase"))
                .sharedLimit("slack room", 1e4, Map.of(library.unit("backup"), 1.0))
                .build();
        Plan plan = library.planner(limited).solve();

        assertSameResult(site, plan, library.solve());
        if (plan.isFeasible()) {
            assertEachIsOperatedAtItsLeastCost(site, plan);
            assertThat(plan.limits())
                    .as("%s: limits", site)
                    .filteredOn(limit -> limit.name().startsWith("slack"))
                    .hasSize(3)
                    .noneMatch(Limit::binds);
            assertThat(plan.bindingRules()).as("%s: binding rules", site).noneMatch(rule -> rule.startsWith("slack"));
        }
    }

    @Property(tries = 8, seed = "4", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void everyScenarioIsOperatedAtItsLeastCostWhateverItsWeight(@ForAll long seed) {
        Site drawn = Coverage.anySite(seed + OFFSET);
        var features = EnumSet.copyOf(drawn.features());
        if (!drawn.has(Feature.Slot.WEIGHTS)) {
            features.add(Feature.ROBUST);
        }
        Site site = Site.of(seed + OFFSET, features);
        Plan plan = new LibraryModel(site).solve();
        Assume.that(plan.isFeasible());

        assertEachIsOperatedAtItsLeastCost(site, plan);
    }

    @Property(tries = 8, seed = "5", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void allBreakdownsOfACostAddUpToIt(@ForAll long seed) {
        Site site = Coverage.anySite(seed + OFFSET);
        Plan plan = new LibraryModel(site).solve();
        Assume.that(plan.isFeasible());

        Breakdowns.check(site, plan);
    }

    private static void assertSameResult(Site site, Plan actual, Plan expected) {
        assertThat(expected.status()).as("%s: status", site).isIn(Status.OPTIMAL, Status.INFEASIBLE);
        assertThat(actual.status()).as("%s: status", site).isEqualTo(expected.status());
        if (expected.isFeasible()) {
            Comparison.assertSameCost(site + ": cost", actual.cost(), expected.cost());
        }
    }

    /** With the sizes and all other scenarios as they are, none can cost less unless a bill that they share rises. */
    private static void assertEachIsOperatedAtItsLeastCost(Site site, Plan plan) {
        var reported = new Reported(site, plan.nominal());
        List<Expression> costs = reported.replay().ownCosts();
        List<Payment> paid = reported.replay().payments();
        double[] weights = plan.worstCase().probabilities();
        List<Integer> lightest =
                site
                        .dice()
                        .shuffled(
                                "parts",
                                IntStream.range(0, weights.length).boxed().toList())
                        .stream()
                        .sorted(Comparator.comparingDouble(part -> weights[part]))
                        .limit(4)
                        .toList();
        for (int part : lightest) {
            Set<Integer> steps =
                    site.parts().get(part).stream().map(Step::index).collect(Collectors.toSet());
            double least = NaiveModel.least(
                    site,
                    reported.values(key -> key.kind() == Program.Kind.SIZE
                            || (!steps.contains(key.step()) && !key.name().contains(" tier "))),
                    Nudge.NONE,
                    model -> {
                        List<Payment> payments = model.payments();
                        IntStream.range(0, paid.size())
                                .filter(k -> !paid.get(k).isWeighed())
                                .forEach(k -> model.program()
                                        .require(
                                                "a shared bill",
                                                payments.get(k)
                                                        .amount()
                                                        .atMost(paid.get(k)
                                                                .amount()
                                                                .plus(1e-5))));
                        return Expression.sum(model.ownCosts());
                    });
            double all = Expression.sum(costs).constantTerm();
            assertThat(all - least)
                    .as("%s: what scenario %d could save", site, part)
                    .isCloseTo(0, within(0.01 + 1e-4 * Math.abs(costs.get(part).constantTerm())));
        }
    }
}
