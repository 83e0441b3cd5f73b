package dev.iesplan.io.report;

import static dev.iesplan.io.SampleSites.days;
import static dev.iesplan.io.SampleSites.shop;
import static dev.iesplan.io.SampleSites.shopPlan;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.Settlement;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.io.SampleSites;
import dev.iesplan.model.Plan;
import dev.iesplan.model.history.ScenarioSet;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanReportTest {
    private static final Plan PLAN = shopPlan("battery");
    private static final ReadPage PAGE = new ReadPage(Report.of(PLAN));

    @Test
    void theDecisionAndItsGapComeFirst() {
        assertThat(PAGE.headings())
                .containsExactly(
                        "Decision",
                        "Capacities",
                        "Costs",
                        "Energy flows",
                        "Operation",
                        "Carbon",
                        "Uncertainty",
                        "Convergence",
                        "Inputs");
        assertThat(PAGE.text("Decision"))
                .contains(
                        "Build battery (600 kWh).",
                        "2 days, this leaves no demand unserved.",
                        "Total cost 7,388 per day, worst-case mean",
                        "Proven gap ≤ 0.0001 %")
                .contains("Investment 600 up front", "Emissions 1,800 kg CO₂ per day", "Optimal within the gap.");
    }

    @Test
    void aCapacityAtItsLimitIsNamed() {
        assertThat(PAGE.text("Capacities")).contains("At the upper limit: battery.");
        assertThat(PAGE.rows("Capacities")).containsExactly("battery | 600 kWh | reached | 600");
    }

    @Test
    void costsStandUnderBothWeightingsAndSumToTheirTotals() {
        assertThat(PAGE.rows("Costs"))
                .containsExactly(
                        "investment | 600 | 600",
                        "purchase | 6,480 | 6,000",
                        "carbon | 308 | 280",
                        "Total | 7,388 | 6,880");
    }

    @Test
    void worstWeightsStandBesideNominalOnes() {
        assertThat(PAGE.rows("Uncertainty"))
                .containsExactly("2024-03-02 | 8,820 | 50.0 | 60.0", "2024-03-01 | 3,740 | 50.0 | 40.0");
        assertThat(PAGE.text("Uncertainty")).contains("moves 10.0 % of the weight, and adds 508 per day");
    }

    @Test
    void groupsShowTheMeanCostOfTheirDays() {
        Plan plan = shop("battery")
                .plan(days(100, 200, 110, 100).groupedInto(2))
                .radii(0.2, 0.1)
                .solve();
        // A load of 110 kW costs 4,080 + 164.
        assertThat(new ReadPage(Report.of(plan)).rows("Uncertainty"))
                .containsExactly("group 2 (1 day) | 8,820 | 25.0 | 35.0", "group 1 (3 days) | 3,908 | 75.0 | 65.0");
    }

    @Test
    void manyScenariosShowTheirWeightsAsCurves() {
        ScenarioSet many = days(IntStream.range(0, 40).mapToDouble(d -> 100 + d).toArray());
        JsonNode curves = new ReadPage(
                        Report.of(shop("battery").plan(many).robust().solve()))
                .chart("Uncertainty")
                .get("series");
        assertThat(curves.get(0).get("y").get(0).asDouble()).isEqualTo(2.5);
        assertThat(curves.get(1).get("y").get(0).asDouble()).isEqualTo(100);
    }

    @Test
    void daysAreCountedOnTheirCarbonTiers() {
        assertThat(PAGE.rows("Carbon"))
                .containsExactly("up to 1,000 | 0.1 | 0.0", "1,000 to 2,000 | 0.2 | 50.0", "over 2,000 | 0.3 | 50.0");
    }

    @Test
    void aPriceSettledInEachStepCountsSteps() {
        CarbonPrice byStep = PLAN.system().carbon().settled(Settlement.PER_STEP);
        Plan plan = shop("battery").toBuilder()
                .carbon(byStep)
                .build()
                .plan(days(200))
                .solve();
        // The two steps emit 1,500 and 900 kg.
        assertThat(new ReadPage(Report.of(plan)).rows("Carbon"))
                .containsExactly("up to 1,000 | 0.1 | 50.0", "1,000 to 2,000 | 0.2 | 50.0", "over 2,000 | 0.3 | 0.0");
    }

    @Test
    void withoutACarbonPriceThereIsNoLadder() {
        Plan plan = shop("battery").toBuilder()
                .carbon(CarbonPrice.none())
                .build()
                .plan(days(100))
                .solve();
        var page = new ReadPage(Report.of(plan));
        assertThat(page.text("Carbon")).contains("emissions are 1,200 kg", "Carbon has no price");
        assertThat(page.rows("Carbon")).isEmpty();
    }

    @Test
    void aStoreStandsTwiceInTheFlowDiagram() {
        assertThat(links(PAGE.chart("Energy flows")))
                .containsExactlyInAnyOrder(
                        "grid > [electricity] 3600", "[electricity] > load 3600",
                        "[electricity] > battery (in) 600", "battery (out) > [electricity] 600");
    }

    @Test
    void aLoopOverThreeCarriersIsCutAtItsSmallestUnitAndOtherMeasuresStandApart() {
        var page = new ReadPage(Report.of(SampleSites.loop("water")));
        assertThat(links(page.charts("Energy flows").get(0)))
                .containsExactlyInAnyOrder(
                        "gas > [gas] 5568",
                        "[gas] > engine 5760",
                        "engine > [electricity] 2880",
                        "[electricity] > load 2400",
                        "[electricity] > electrolyser 480",
                        "electrolyser > [hydrogen] 240",
                        "[hydrogen] > methanation (in) 240",
                        "methanation (out) > [gas] 192");
        assertThat(links(page.charts("Energy flows").get(1)))
                .containsExactlyInAnyOrder("electrolyser > [water] 48", "[water] > rinse 48");
        assertThat(page.headings()).doesNotContain("Carbon", "Uncertainty");
        assertThat(page.text("Decision")).contains("Build nothing new.");
    }

    @Test
    void aPlanStoppedAtALimitIsNotCalledOptimal() {
        SolveOptions options =
                SolveOptions.defaults().method(Method.DECOMPOSED).gap(0).iterationLimit(1);
        Plan plan = shop("battery")
                .plan(days(10, 20, 30, 100))
                .radii(0.2, 0.1)
                .options(options)
                .solve();
        assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(new ReadPage(Report.of(plan)).text("Decision"))
                .contains("Not proven optimal.", "iteration limit")
                .doesNotContain("Optimal within");
    }

    @Test
    void anInfeasiblePlanGetsItsDiagnosis() {
        Plan plan = shop("battery").plan(days(100, 500)).solve();
        var page = new ReadPage(Report.of(plan));
        assertThat(page.text("Decision")).contains("There is no plan.", "2024-03-02", "electricity");
        assertThat(page.headings()).doesNotContain("Capacities", "Costs");
    }

    @Test
    void aPlanOverTypicalDaysWarnsOfTheRealDaysThatItFails() {
        Plan plan = shop("battery").plan(days(100, 100, 500).mean()).solve();
        assertThat(new ReadPage(Report.of(plan)).text("Decision")).contains("Warning.", "1 of");
    }

    @Test
    void anEvaluationNamesTheDaysThatFailAndOpensOnTheWorst() {
        var page = new ReadPage(Report.of(PLAN.evaluate(days(100, 500))));
        assertThat(page.text("Result")).contains("It fails in 1 of 2 days: 2024-03-02.", "Unserved 1,200 kWh per day");
        assertThat(page.chart("Operation").get("shortcuts").get(0).get("day").asInt())
                .isEqualTo(1);
    }

    @Test
    void aDayThatCannotBeOperatedLeavesNoMeans() {
        var page = new ReadPage(Report.of(SampleSites.withInoperableDay()));
        assertThat(page.text("Result")).contains("2024-03-02", "no mean costs");
        assertThat(page.headings()).containsExactly("Result", "Capacities", "Operation", "Inputs");
    }

    @Test
    void currencyParametersAndRepairsAreShown() {
        var page = new ReadPage(Report.named("Shop")
                .plan(PLAN)
                .currency("EUR")
                .inputs(Map.of("tariff", "two rates"))
                .notes(List.of("load: 2 gaps filled."))
                .build());
        assertThat(page.text("Decision")).contains("7,388 EUR per day");
        assertThat(page.text("Inputs"))
                .contains("tariff two rates", "load: 2 gaps filled.", "from 2024-03-01 to 2024-03-02");
        assertThat(page.rows("Inputs")).containsExactly("load | 100 | 150 | 200");
    }

    @Test
    void anotherSolveInAnotherLocaleAndZoneGivesTheSamePage() {
        String expected = Report.of(PLAN).html();
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Apia"));
            for (String tag : List.of("tr-TR", "ar-EG")) {
                Locale.setDefault(Locale.forLanguageTag(tag));
                assertThat(Report.of(shopPlan("battery")).html().equals(expected))
                        .as(tag)
                        .isTrue();
            }
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void aYearOfQuarterHoursFitsWholeInFiveMegabytes() {
        Report report = Report.of(SampleSites.noise(365, Duration.ofMinutes(15), 30));
        assertThat(report.html().getBytes(StandardCharsets.UTF_8).length).isLessThan(5_000_000);
        assertThat(new ReadPage(report).chart("Operation").get("days").size()).isEqualTo(365);
    }

    @Test
    void tenYearsStayUnderFiveMegabytesAndSayWhatIsLeftOut() {
        Report report = Report.of(SampleSites.noise(3650, Duration.ofHours(1), 16));
        var page = new ReadPage(report);
        JsonNode picker = page.chart("Operation");
        assertThat(report.html().getBytes(StandardCharsets.UTF_8).length).isLessThan(5_000_000);
        assertThat(page.text("Operation")).contains("of the 3,650 days");
        assertThat(picker.get("shortcuts").findValuesAsText("label")).containsExactly("Dearest", "Median", "Cheapest");
        assertThat(picker.get("days").findValuesAsText("name").stream()
                        .map(date -> date.substring(0, 7))
                        .distinct())
                .as("months with a day")
                .hasSize(120);
    }

    private static List<String> links(JsonNode sankey) {
        var links = new ArrayList<String>();
        for (JsonNode link : sankey.get("links")) {
            links.add(node(sankey, link.get("from")) + " > " + node(sankey, link.get("to")) + " "
                    + Math.round(link.get("value").asDouble()));
        }
        return links;
    }

    private static String node(JsonNode sankey, JsonNode index) {
        JsonNode node = sankey.get("nodes").get(index.asInt());
        String name = node.get("name").asText() + node.get("suffix").asText();
        return node.get("hub").asBoolean() ? "[" + name + "]" : name;
    }
}
