package dev.iesplan.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iesplan.examples.park.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommandTest {
    private static final String TEN_DAYS = "--history " + Fixtures.file("days-10.csv");
    private static final String REFERENCE = TEN_DAYS + " --scenarios each --theta1 0.2 --theta-inf 0.05";

    @TempDir
    Path folder;

    @Test
    void jsonIsOneObjectWithTheReferenceCostAndProgressGoesToStandardError() {
        Run run = plan(REFERENCE + " --json");

        assertThat(run.exitCode()).isZero();
        JsonNode json = run.json();
        assertThat(json.get("status").asText()).isEqualTo("optimal");
        assertThat(json.get("cost").asDouble()).isBetween(38968.2, 38968.25 * 1.001);
        assertThat(json.get("lowerBound").asDouble()).isBetween(38968.25 * 0.999, 38968.26);
        assertThat(json.get("capacities").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(("pv chp ccs electrolyser methanation fuelCell boiler electricChiller "
                                + "absorptionChiller battery heatStore hydrogenTank")
                        .split(" ", -1));
        assertThat(json.get("costs")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(json.get("cost").asDouble(), within(1e-4));
        assertThat(json.get("synthetic").asBoolean()).isFalse();
        assertThat(run.err()).contains("lower bound", "upper bound");
    }

    @Test
    void withoutFilesItPlansASyntheticHistoryAndSaysSo() {
        Run run = plan("--days 3");

        assertThat(run.exitCode()).isZero();
        assertThat(run.out())
                .contains(
                        "Capacities",
                        "investment",
                        "emissions",
                        "Optimal: ",
                        "a gap of",
                        "all of the history's 3 synthetic days");
        assertThat(run.err()).contains("3 synthetic days", "3 clusters instead of 10");
    }

    @Test
    void theOutputIsTheSameInAnyLocaleAndOnAnyNumberOfThreads() {
        String options = "--days 4 --method decomposed --threads ";
        Run usual = plan(options + 1);
        Locale locale = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertThat(plan(options + 2).out()).contains("Optimal").isEqualTo(usual.out());
        } finally {
            Locale.setDefault(locale);
        }
    }

    @Test
    void aSettingOverridesTheFileWhichOverridesTheDefaults() throws IOException {
        Path file = folder.resolve("park.txt");
        Files.writeString(
                file,
                "My park\r\n\r\nCARBON.SCHEME;none\r\ncurtail.share;0\r\ncarbon.reward;0\r\n",
                StandardCharsets.UTF_16);

        Run run = plan(REFERENCE + " --json --gap 1e-5 --set carbon.scheme=ladder --parameters", file.toString());

        assertThat(run.json().get("cost").asDouble()).isCloseTo(39185.43, withinPercentage(1e-3));
    }

    @Test
    void confidenceLevelsGiveThePapersRadii() {
        JsonNode json = plan(TEN_DAYS + " --clusters 2 --confidence1 0.6 --confidence-inf 0.9 --json")
                .json();

        assertThat(json.get("theta1").asDouble()).isCloseTo(0.1 * Math.log(10), within(1e-12));
        assertThat(json.get("thetaInf").asDouble()).isCloseTo(0.05 * Math.log(40), within(1e-12));
        assertThat(json.get("worstWeights")).hasSize(2);
        assertThat(json.get("failedDays").asInt()).isZero();
    }

    @Test
    void eachDayWithoutRadiiIsTheStochasticPlanAndSaysSo() {
        Run run = plan(TEN_DAYS + " --scenarios each --json");

        assertThat(run.json().get("cost").asDouble()).isCloseTo(37877.77, withinPercentage(0.1));
        assertThat(run.err()).contains("stochastic");
    }

    @Test
    void aTypicalPlanSaysHowManyDaysItFails() throws IOException {
        var rows = new StringBuilder("time,pv,electricity,heat,cold\n");
        for (int hour = 0; hour < 72; hour++) {
            rows.append(String.format(
                    Locale.ROOT,
                    "2021-07-%02d %02d:00,0,500,0,%d\n",
                    1 + hour / 24,
                    hour % 24,
                    hour < 48 ? 100 : 1000));
        }
        Path file = Files.writeString(folder.resolve("days.csv"), rows);

        Run run = plan("--scenarios typical --clusters 1 --history", file.toString());

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("fails 1 of the history's 3 days", "2021-07-03");
    }

    @Test
    @EnabledIfSystemProperty(named = "ies.shared", matches = ".+")
    void typicalCampusDaysFailRealOnes() {
        JsonNode json = plan(
                        "--scenarios typical --json --history",
                        Fixtures.campus().toString())
                .json();

        assertThat(json.get("failedDays").asInt())
                .isPositive()
                .isEqualTo(json.get("failedDates").size());
        assertThat(json.get("warnings").toString()).contains(json.get("failedDays") + " of the 365");
    }

    @Test
    void anInfeasibleParkExitsWithThreeAndHasNoValues() {
        Run run = plan(REFERENCE + " --set electricChiller.max=300 --json");

        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.json().get("status").asText()).isEqualTo("infeasible");
        assertThat(run.json().get("message").asText()).contains("cold");
        assertThat(run.json().get("lowerBound").isNull()).isTrue();
        assertThat(run.json().fieldNames()).toIterable().doesNotContain("cost", "capacities");
    }

    @Test
    void aLimitBeforeAnyPlanExitsWithFour() {
        Run run = plan(TEN_DAYS + " --time-limit 1e-9 --json");

        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.json().get("status").asText()).isEqualTo("limit");
        assertThat(run.json().get("upperBound").isNull()).isTrue();
        assertThat(run.json().has("cost")).isFalse();
    }

    @Test
    void theWholeProblemIsExportedInTheFormatOfItsName() {
        Path file = folder.resolve("park.lp");

        assertThat(plan("--days 2 --export", file.toString()).exitCode()).isZero();

        assertThat(file).content().containsIgnoringCase("minimize").contains("electricChiller", "2021_01_02");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
                    --set nope=1                                  | Keys look like pv.cost
                    --set carbon.rewardTiers=0                    | set carbon.reward=0
                    --set batery.cost=1                           | Did you mean battery.cost?
                    --set battery.chargeEfficiency=95             | battery.chargeEfficiency is 95, but must be in (0, 1]
                    --set pv.cost                                 | must be KEY=VALUE
                    --history missing.csv                         | missing.csv
                    --parameters missing.properties               | missing.properties
                    --theta1 0.2                                  | needs --theta-inf
                    --theta1 -1 --theta-inf NaN                   | --theta-inf is NaN
                    --theta1 1 --theta-inf 1 --confidence1 0.5    | Keep one pair
                    --scenarios each --confidence1 0.5            | Give --theta1 and --theta-inf
                    --confidence1 95                              | write 0.95
                    --scenarios some                              | each, grouped, typical
                    --clusters 0                                  | --clusters is 0
                    --gap 5                                       | --gap is 5
                    --gap small                                   | --gap
                    --time-limit 0                                | --time-limit is 0
                    --days 0                                      | days is 0
                    --export park.txt                             | .lp or .mps
                    --histroy days.csv                            | --history
                    """)
    void badInputExitsWithTwoAndOneMessage(String arguments, String message) {
        Run run = plan(arguments + " --json");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.json().get("status").asText()).isEqualTo("invalid");
        assertThat(run.err()).contains("Error: " + run.json().get("message").asText());
        assertThat(plan(arguments).out()).isEmpty();
        assertThat(run.err()).containsOnlyOnce("Error: ").contains(message).doesNotContain("Exception", "\tat ");
    }

    @Test
    void withoutACommandItListsThem() {
        Run run = Run.ies();

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("plan", "study", "backtest", "sweep", "smps");
    }

    private static Run plan(String words, String... paths) {
        return Run.ies(Stream.concat(Stream.of(("plan " + words).split(" ", -1)), Stream.of(paths))
                .toArray(String[]::new));
    }
}
