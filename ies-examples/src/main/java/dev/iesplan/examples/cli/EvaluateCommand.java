package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.examples.park.ReferencePark;
import dev.iesplan.io.read.Parameter;
import dev.iesplan.io.write.StoredPlan;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.history.ScenarioSet;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ies evaluate}. */
@Command(
        name = "evaluate",
        description = {
            "Operates a stored plan's capacities on every day of a history.",
            "The park has the figures and the period stored with the plan. Whatever --parameters or --set change is reported."
        },
        abbreviateSynopsis = true,
        sortOptions = false)
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "PLAN-FILE", description = "What ies plan --save wrote.")
    @SuppressWarnings("NullAway.Init")
    private Path file;

    @Mixin
    private PeriodOptions periods = new PeriodOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private OperatingOptions solver = new OperatingOptions();

    @Mixin
    private JsonOutput json = new JsonOutput();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        SolveOptions options = solver.options();
        output.check();
        StoredPlan plan = StoredPlan.read(file);
        ParkParameters stored = storedParameters(plan);
        Inputs inputs = input.read(stored, err);
        ScenarioSet scenarios = periods.resolve(inputs.history(), planned(plan), err);
        List<String> warnings = differences(plan, stored, inputs.parameters());
        warnings.forEach(warning -> err.println("Warning: " + warning));

        Evaluation evaluation = ReferencePark.of(inputs.parameters())
                .settledOver(scenarios)
                .system()
                .evaluate(plan.design(), scenarios, options);

        var result = new EvaluationOutput(plan, evaluation, inputs);
        if (json.isWanted()) {
            JsonOutput.print(out, result.json(warnings));
        } else {
            result.print(out);
        }
        output.write(evaluation, inputs, warnings);
        return ExitCode.OK;
    }

    /** A seasonal store is of no use on independent days, so the plan's own period is the default. */
    private static Optional<String> planned(StoredPlan plan) {
        return Optional.ofNullable(plan.parameters().get(PeriodOptions.STORED_KEY));
    }

    private ParkParameters storedParameters(StoredPlan plan) {
        if (plan.parameters().isEmpty() && !spec.commandLine().getParseResult().hasMatchedOption("--parameters")) {
            throw new InvalidInputException("Stored plan " + file + ": it holds no parameters, so the park that it was"
                    + " made for is not known. Give them with --parameters FILE.");
        }
        return ParkParameters.defaults()
                .with(plan.parameters().entrySet().stream()
                        .filter(entry -> !entry.getKey().equals(PeriodOptions.STORED_KEY))
                        .map(entry -> Parameter.of(entry.getKey(), entry.getValue(), "Stored plan " + file))
                        .toList());
    }

    /** Returns a sentence for each figure that is not the one that the plan was made with. */
    private static List<String> differences(StoredPlan plan, ParkParameters stored, ParkParameters used) {
        List<String> known = plan.parameters().keySet().stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .toList();
        var sentences = new ArrayList<String>();
        var unknown = new ArrayList<String>();
        for (Map.Entry<String, String> figure : used.asMap().entrySet()) {
            String before = stored.asMap().getOrDefault(figure.getKey(), "");
            if (!known.contains(figure.getKey().toLowerCase(Locale.ROOT))) {
                // A plan from before there was a cap was made without one.
                if (!figure.getKey().equals("emissionCap") || !figure.getValue().isEmpty()) {
                    unknown.add(figure.getKey());
                }
            } else if (!before.equals(figure.getValue())) {
                sentences.add(figure.getKey() + " is " + shown(figure.getValue()) + " here, but the plan was made with "
                        + shown(before) + ".");
            }
        }
        if (!unknown.isEmpty()) {
            sentences.add("The plan does not say what " + (known.isEmpty() ? "parameters" : String.join(", ", unknown))
                    + " it was made with. The given or else the built-in figures stand in.");
        }
        return sentences;
    }

    private static String shown(String value) {
        return value.isEmpty() ? "no value" : value;
    }
}
