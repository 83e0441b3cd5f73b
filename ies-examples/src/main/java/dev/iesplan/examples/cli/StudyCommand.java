package dev.iesplan.examples.cli;

import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.examples.internal.study.Case;
import dev.iesplan.model.Planner;
import dev.iesplan.model.analysis.Trial;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code ies study}. */
@Command(
        name = "study",
        description = "Runs the comparisons of Dai, Zhang and Zou (2024), and checks the directions that they report.",
        abbreviateSynopsis = true,
        sortOptions = false)
final class StudyCommand implements Callable<Integer> {
    private static final int DAYS_PER_YEAR = 365;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private ScenarioOptions scenarios = new ScenarioOptions();

    @Mixin
    private SolverOptions solver = new SolverOptions();

    @Mixin
    private ComparisonOutput output = new ComparisonOutput();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        SolveOptions options = solver.options();
        output.check();
        Inputs inputs = input.read(err);
        Uncertainty uncertainty = scenarios.resolve(inputs, err);
        if (!"ladder".equals(inputs.parameters().asMap().get("carbon.scheme"))) {
            err.println("Note: carbon.scheme has no effect, since each case of the study sets its own.");
        }

        var trials = new EnumMap<Case, Trial>(Case.class);
        boolean hasYear = inputs.history().dates().size() >= DAYS_PER_YEAR;
        List<Case> cases = Arrays.stream(Case.values())
                .filter(each -> hasYear || each != Case.YEARLY)
                .toList();
        if (!hasYear) {
            err.println(
                    "Note: the yearly case is left out, since the history has fewer than " + DAYS_PER_YEAR + " days.");
        }
        for (Case each : cases) {
            Uncertainty over = each == Case.YEARLY ? scenarios.overYears(inputs) : uncertainty;
            err.println("Plan " + (trials.size() + 1) + " of " + cases.size() + ": " + each.title());
            Planner planner = each.planner(inputs.parameters(), over.scenarios(), over.radii());
            trials.put(each, Trial.inSample(planner.options(options).solve()));
        }
        return output.show(new StudyComparison(trials, uncertainty), inputs);
    }
}
