package dev.iesplan.examples.cli;

import dev.iesplan.dro.error.Validation;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.Deviation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that let series deviate from what was observed. */
final class DeviationOptions {
    @Option(
            names = "--deviation",
            paramLabel = "SERIES=SHARE",
            description =
                    "Guard against a series being higher by up to this share, or lower if it is negative, as in pv=-0.4. Give one of each sign for both ways.")
    private List<String> given = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "STEPS",
            description = "How many steps of each such series may deviate in full, on each day. Default: all.")
    private @Nullable Double budget;

    @Option(
            names = "--only-served",
            description = "Deviations must be served, but each day costs what it does as observed.")
    private boolean onlyServed;

    /** Returns the planner with the deviations, if there are any. */
    Planner applyTo(Planner planner) {
        var check = Validation.of("Command line");
        if (given.isEmpty() && (budget != null || onlyServed)) {
            check.problem("--budget and --only-served say nothing without a --deviation. Add one, such as pv=-0.4.");
        }
        Map<String, List<Double>> shares = new LinkedHashMap<>();
        for (String each : given) {
            int equals = each.lastIndexOf('=');
            try {
                double share = Double.parseDouble(equals > 0 ? each.substring(equals + 1) : "");
                List<Double> known = shares.computeIfAbsent(each.substring(0, equals), any -> new ArrayList<>());
                check.require(
                        Double.isFinite(share) && known.stream().noneMatch(other -> other * share > 0),
                        "--deviation " + each.substring(0, equals),
                        share,
                        "finite, and the only one of its sign");
                known.add(share);
            } catch (NumberFormatException e) {
                check.problem("--deviation is \"" + each + "\", but must be a series and a share, such as pv=-0.4.");
            }
        }
        check.throwIfInvalid();
        Deviation[] deviations = shares.entrySet().stream()
                .map(series -> Deviation.of(series.getKey())
                        .byShare(
                                series.getValue().stream().reduce(0.0, Math::min),
                                series.getValue().stream().reduce(0.0, Math::max))
                        .dailyBudget(budget == null ? Double.POSITIVE_INFINITY : budget)
                        .build())
                .toArray(Deviation[]::new);
        return onlyServed ? planner.servingDeviations(deviations) : planner.pricingDeviations(deviations);
    }
}
