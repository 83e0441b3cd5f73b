package dev.iesplan.examples.cli;

import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.history.ScenarioSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The number of clusters, and the radii around their weights: given outright, or by confidence levels. */
final class ClusterOptions {
    private static final int CLUSTERS = 10;
    private static final double CONFIDENCE_1 = 0.5;
    private static final double CONFIDENCE_INF = 0.99;

    @Option(names = "--clusters", paramLabel = "K", description = "The number of clusters. Default: " + CLUSTERS + ".")
    private @Nullable Integer clusters;

    @Mixin
    private RadiiOptions given = new RadiiOptions();

    @Option(
            names = "--confidence1",
            paramLabel = "A",
            description = "The confidence level that gives theta1. Default: " + CONFIDENCE_1 + ".")
    private @Nullable Double confidence1;

    @Option(
            names = "--confidence-inf",
            paramLabel = "B",
            description = "The confidence level that gives theta-inf. Default: " + CONFIDENCE_INF + ".")
    private @Nullable Double confidenceInf;

    int count() {
        int count = clusters == null ? CLUSTERS : clusters;
        Validation.of("Command line")
                .require(count >= 1, "--clusters", count, "1 or more")
                .throwIfInvalid();
        return count;
    }

    Radii radiiFor(ScenarioSet scenarios) {
        Optional<Radii> radii = given.radii();
        boolean confidenceGiven = confidence1 != null || confidenceInf != null;
        if (confidenceGiven && radii.isPresent()) {
            throw new InvalidInputException("Both radii (--theta1, --theta-inf) and confidence levels (--confidence1, "
                    + "--confidence-inf) are given, but the levels only serve to compute radii. Keep one pair.");
        }
        if (scenarios.kind() != ScenarioSet.Kind.EACH) {
            return radii.orElseGet(() -> fromConfidence(scenarios));
        }
        if (confidenceGiven) {
            throw new InvalidInputException("--confidence1 and --confidence-inf need clusters of several days, but "
                    + "--scenarios is each. Give --theta1 and --theta-inf, or use --scenarios grouped.");
        }
        return radii.orElse(new Radii(0, 0));
    }

    /** Says where the scenarios do not have the number of clusters that was asked for. */
    Optional<String> remarkOn(ScenarioSet scenarios) {
        if (scenarios.kind() == ScenarioSet.Kind.EACH) {
            return Optional.ofNullable(clusters).map(unused -> "--clusters has no effect with --scenarios each.");
        }
        int found = scenarios.groupCount();
        return found == count()
                ? Optional.empty()
                : Optional.of("With only "
                        + Figures.count(
                                found, "distinct " + PerDay.in(scenarios).noun()) + " to plan on, the plan has "
                        + Figures.count(found, "cluster") + " instead of " + count() + ".");
    }

    private Radii fromConfidence(ScenarioSet scenarios) {
        double level1 = confidence1 == null ? CONFIDENCE_1 : confidence1;
        double levelInf = confidenceInf == null ? CONFIDENCE_INF : confidenceInf;
        Validation.of("Command line")
                .shareBelowOne("--confidence1", level1)
                .shareBelowOne("--confidence-inf", levelInf)
                .throwIfInvalid();
        return Radii.fromConfidence(scenarios.observed().size(), scenarios.groupCount(), level1, levelInf);
    }
}
