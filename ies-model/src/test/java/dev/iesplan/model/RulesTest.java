package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.assertCost;
import static dev.iesplan.model.Sites.demand;
import static dev.iesplan.model.Sites.hours;
import static dev.iesplan.model.Sites.problemsOf;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.solve;
import static dev.iesplan.model.Sites.steps;
import static dev.iesplan.model.unit.Carrier.HEAT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Size;
import dev.iesplan.model.unit.Unit;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RulesTest {
    private final Unit cheap = Converter.named("cheap")
            .output(HEAT, 1)
            .om(1)
            .capacity(sized(100, 1))
            .build();
    private final Unit dear = Converter.named("dear")
            .output(HEAT, 1)
            .om(3)
            .capacity(sized(100, 1))
            .build();
    private final EnergySystem.Builder both = site(demand(HEAT, 10), cheap, dear);

    @Test
    void rowOnFlowsHoldsInEveryScenario() {
        both.operatingRule(
                "green share",
                rule -> rule.require(
                        "half",
                        rule.flowsOf(dear)
                                .output(HEAT)
                                .total()
                                .atLeast(rule.flowsOf(cheap).output(HEAT).total())));

        assertCost(solve(hours(2), both), 10 + 10 * 1 + 10 * 3);
    }

    @Test
    void costOnFlowsIsReportedUnderItsRuleAndKind() {
        var levy = CostKind.of("levy");
        both.operatingRule("tax", rule -> rule.pay(levy, rule.flowsOf(cheap).output(HEAT), Series.constant(0.5)));

        Plan plan = solve(steps(4, 30), both);

        assertCost(plan, 10 + 20 + 10);
        assertThat(plan.costs().of("tax", levy)).isCloseTo(10, EXACT);
    }

    @Test
    void ruleJoinsSizesAndFlows() {
        both.rule("reserve", sizing -> {
            Size size = sizing.sizeOf(cheap);
            return rule -> rule.requireEachStep(
                    "spare", t -> rule.flowsOf(cheap).output(HEAT).at(t).plus(4).atMost(size.total()));
        });

        assertCost(solve(hours(2), both), 14 + 20);
    }

    @Test
    void ruleChoosesOneOfTwoUnits() {
        Unit small =
                Converter.named("small").output(HEAT, 1).capacity(sized(6, 1)).build();
        var site = site(demand(HEAT, 10), small, dear)
                .sizingRule(
                        "one site",
                        rule -> rule.require(
                                "either",
                                rule.isBuilt(rule.sizeOf(small))
                                        .plus(rule.isBuilt(rule.sizeOf(dear)))
                                        .atMost(1)));

        assertCost(solve(hours(1), site), 10 + 30);
    }

    @Test
    void replacedUnitIsTheOneThatRulesSee() {
        EnergySystem system = both.sharedLimit("room", 4, Map.of(cheap, 1.0)).build();
        Unit free =
                Converter.named("cheap").output(HEAT, 1).capacity(sized(100, 0)).build();

        assertCost(solve(hours(1), system.toBuilder().replace(free)), 6 * 4);
        assertCost(solve(hours(1), system.toBuilder()), 4 * 2 + 6 * 4);
    }

    private EnergySystem.Builder cheapOnlyWith(Capacity capacity) {
        Unit partner = Converter.named("partner")
                .output(HEAT, 1)
                .om(3)
                .capacity(capacity)
                .build();
        return site(demand(HEAT, 10), cheap, partner)
                .sizingRule(
                        "needs",
                        rule -> rule.require(
                                "partner",
                                rule.isBuilt(rule.sizeOf(cheap)).atMost(rule.isBuilt(rule.sizeOf(partner)))));
    }

    @Test
    void unitThatAnotherNeedsIsBuiltAtItsLeastSize() {
        assertCost(solve(hours(1), cheapOnlyWith(sized(100, 5).minIfBuilt(2))), 10 * 2 + 2 * 5);
        assertCost(solve(hours(1), cheapOnlyWith(sized(100, 5).inModulesOf(4))), 10 * 2 + 4 * 5);
    }

    @Test
    void rowOrGrantThatASizeOfZeroWouldMeetIsRefused() {
        both.sizingRule(
                "grant",
                rule -> rule.yearlyCost(
                        CostKind.of("grant"), rule.isBuilt(rule.sizeOf(dear)).times(-1)));

        for (EnergySystem.Builder site : List.of(cheapOnlyWith(sized(100, 5)), both)) {
            assertThat(problemsOf(() -> solve(hours(1), site)))
                    .singleElement()
                    .asString()
                    .contains("size of 0", "minIfBuilt");
        }
    }

    @Test
    void operatingRowThatASizeOfZeroWouldMeetIsRefused() {
        both.rule("standby", sizing -> {
            var built = sizing.isBuilt(sizing.sizeOf(dear));
            return rule -> rule.requireEachStep(
                    "there", t -> rule.flowsOf(cheap).output(HEAT).at(t).atMost(built.times(100)));
        });

        assertThat(problemsOf(() -> solve(hours(1), both)))
                .singleElement()
                .asString()
                .contains("size of 0");
    }
}
