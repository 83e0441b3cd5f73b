package dev.iesplan.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.iesplan.io.write.StoredPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --report}, {@code --save}, {@code --dispatch} and {@code ies evaluate}. */
class ResultFilesTest {
    @TempDir
    static Path shared;

    private static Path history;
    private static Path plan;
    private static JsonNode planned;

    @TempDir
    Path folder;

    @BeforeAll
    static void planOnce() throws IOException {
        history = history(shared.resolve("history.csv"), 1000, 1200);
        plan = shared.resolve("plan.json");
        Run run = ies(
                "plan",
                "--history",
                history,
                "--scenarios",
                "each",
                "--gap",
                "1e-6",
                "--json",
                "--set",
                "gas.price=5",
                "--set",
                "curtail.share=0",
                "--set",
                "carbon.reward=0",
                "--save",
                plan,
                "--report",
                shared.resolve("plan.html"),
                "--dispatch",
                shared.resolve("plan.csv"),
                "--currency",
                "EUR");
        assertThat(run.exitCode()).as(run.err()).isZero();
        planned = run.json();
    }

    /** Writes one day for each electric load. One PV value is slightly negative, which the reader repairs. */
    private static Path history(Path file, int... loads) throws IOException {
        var text = new StringBuilder("time,pv,electricity,heat,cold\n");
        for (int day = 0; day < loads.length; day++) {
            for (int hour = 0; hour < 24; hour++) {
                String pv = hour == 0 ? "-0.001" : hour >= 9 && hour < 15 ? "0.6" : "0";
                text.append("2024-03-0" + (day + 1) + (hour < 10 ? " 0" : " ") + hour + ":00," + pv + "," + loads[day]
                        + ",300,200\n");
            }
        }
        return Files.writeString(file, text);
    }

    private static Run ies(Object... args) {
        return Run.ies(Stream.of(args).map(Object::toString).toArray(String[]::new));
    }

    @Test
    void planWritesAllThreeFiles() {
        assertThat(StoredPlan.read(plan).cost()).isEqualTo(planned.get("cost").asDouble());
        assertThat(StoredPlan.read(plan).parameters())
                .containsEntry("gas.price", "5")
                .containsKey("pv.cost");
        assertThat(shared.resolve("plan.csv"))
                .content()
                .contains("2024-03-02,24,2024-03-02 23:00,1,grid,electricity,output,");
        assertThat(shared.resolve("plan.html"))
                .content()
                .contains("EUR per day", "<dt>gas.price</dt><dd>5</dd>", "Notes on the data", "negative");
    }

    @Test
    void onItsOwnDaysAStoredPlanCostsWhatWasPlannedWithItsOwnParameters() {
        Run run = ies("evaluate", plan, "--history", history, "--json");
        assertThat(run.json().get("cost").asDouble())
                .isCloseTo(planned.get("cost").asDouble(), within(0.05));
        assertThat(run.json().get("capacities")).isEqualTo(planned.get("capacities"));
        assertThat(run.json().get("failedDays").asInt()).isZero();
        assertThat(run.err()).doesNotContain("Warning");
    }

    @Test
    void aChangedParameterIsUsedAndReportedEverywhere() {
        Path report = folder.resolve("report.html");
        Run run = ies("evaluate", plan, "--history", history, "--set", "gas.price=9", "--json", "--report", report);
        String warning = "gas.price is 9 here, but the plan was made with 5.";
        assertThat(run.json().get("cost").asDouble())
                .isGreaterThan(planned.get("cost").asDouble() + 1);
        assertThat(run.json().get("warnings")).map(JsonNode::asText).containsExactly(warning);
        assertThat(run.err()).contains(warning);
        assertThat(report).content().contains(warning);
    }

    @Test
    void daysThatThePlanCannotServeAreNamed() throws IOException {
        Path dispatch = folder.resolve("dispatch.csv");
        Run run = ies(
                "evaluate", plan, "--history", history(folder.resolve("new.csv"), 1000, 20000), "--dispatch", dispatch);
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("The plan fails 1 of the history's 2 days: 2024-03-02.");
        assertThat(dispatch).content().containsPattern("2024-03-02 12:00,1,,electricity,unserved,1\\d{4}[.,]");
    }

    @Test
    void aPlanWithoutParametersIsNotEvaluatedOnTheBuiltInOnes() throws IOException {
        Path bare = folder.resolve("bare.json");
        StoredPlan.read(plan).parameters(Map.of()).write(bare);
        Run refused = ies("evaluate", bare, "--history", history);
        assertThat(refused.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(refused.err()).contains("holds no parameters", "--parameters");

        Path parameters = Files.writeString(folder.resolve("park.properties"), "gas.price=5\n");
        Run given = ies("evaluate", bare, "--history", history, "--parameters", parameters);
        assertThat(given.exitCode()).isZero();
        assertThat(given.err()).contains("does not say what parameters it was made with");
    }

    @Test
    void aParameterThatThePlanLacksIsNamedAndOneThatTheParkLacksIsRefused() {
        Path edited = folder.resolve("edited.json");
        var parameters = new LinkedHashMap<>(StoredPlan.read(plan).parameters());
        parameters.remove("pv.om");
        StoredPlan.read(plan).parameters(parameters).write(edited);
        assertThat(ies("evaluate", edited, "--history", history).err())
                .contains("does not say what pv.om it was made with");

        parameters.put("wind.cost", "1");
        StoredPlan.read(plan).parameters(parameters).write(edited);
        Run run = ies("evaluate", edited, "--history", history);
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains(edited.toString(), "wind.cost");
    }

    @Test
    void aFileThatIsNoPlanIsRefused() {
        Run run = ies("evaluate", history);
        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("line 1", "not whole, valid JSON");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--report", "--save", "--dispatch"})
    void aBadOutputPathIsRefusedBeforeAnythingIsSolved(String option) {
        for (Path bad : List.of(folder, folder.resolve("missing/file"), history)) {
            Run run = ies("plan", "--history", history, option, bad);
            assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
            assertThat(run.err()).startsWith("Error: ").contains(bad.toString()).hasLineCount(1);
        }
    }

    @Test
    void noOutputReplacesAnotherOutputASeriesOrThePlan() {
        assertThat(ies("plan", "--save", folder.resolve("x"), "--report", folder.resolve("./x"))
                        .err())
                .contains("also the file of --save");
        assertThat(ies("plan", "--series", "pv=" + history, "--dispatch", history)
                        .err())
                .contains("also the file of --series");
        assertThat(ies("evaluate", plan, "--report", plan).err()).contains("also the file of PLAN-FILE");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anExportDoesNotReplaceAnInput() throws IOException {
        Path parameters = Files.writeString(folder.resolve("park.lp"), "gas.price=5");

        Run run = ies("plan", "--history", history, "--parameters", parameters, "--export", parameters);

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("also the file of --parameters");
        assertThat(parameters).hasContent("gas.price=5");
    }

    @Test
    void anEvaluationTakesNoMethod() {
        Run run = ies("evaluate", plan, "--history", history, "--method", "decomposed");

        assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("Unknown option", "--method");
    }

    @Test
    void withoutAPlanOnlyTheReportIsWritten() throws IOException {
        Run run = ies(
                "plan",
                "--history",
                history(folder.resolve("huge.csv"), 90000),
                "--scenarios",
                "each",
                "--save",
                folder.resolve("plan.json"),
                "--dispatch",
                folder.resolve("plan.csv"),
                "--report",
                folder.resolve("plan.html"));
        assertThat(run.exitCode()).isEqualTo(ExitCode.INFEASIBLE);
        assertThat(run.err()).contains("plan.json is not written", "plan.csv is not written");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("huge.csv", "plan.html");
        assertThat(folder.resolve("plan.html")).content().contains("There is no plan.");
    }
}
