package dev.iesplan.examples.cli;

import dev.iesplan.model.history.ScenarioSet;
import java.io.PrintWriter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that lead from a history to scenarios, and to the radii around their probabilities. */
final class ScenarioOptions {
    @Option(
            names = "--scenarios",
            paramLabel = "WAY",
            converter = KindWords.class,
            description = "grouped (default): every day, in clusters whose weights move. typical: the clusters' "
                    + "centres alone. each: every day with a weight of its own.")
    private ScenarioSet.Kind kind = ScenarioSet.Kind.GROUPED;

    @Mixin
    private ClusterOptions clusters = new ClusterOptions();

    /** Makes the scenarios and their radii, and says on standard error what they are. */
    Uncertainty resolve(Inputs inputs, PrintWriter err) {
        ScenarioSet days = inputs.history().days();
        ScenarioSet scenarios = switch (kind) {
            case EACH -> days;
            case GROUPED -> days.groupedInto(clusters.count(), inputs.seed());
            case TYPICAL -> days.typical(clusters.count(), inputs.seed());
        };
        var uncertainty = new Uncertainty(scenarios, clusters.radiiFor(scenarios));
        err.println("Scenarios: " + uncertainty.describe());
        clusters.remarkOn(scenarios).ifPresent(remark -> err.println("Note: " + remark));
        return uncertainty;
    }

    static final class KindWords extends Words<ScenarioSet.Kind> {
        KindWords() {
            super(ScenarioSet.Kind.class);
        }
    }
}
