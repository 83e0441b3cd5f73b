package dev.iesplan.examples.internal.bench;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import dev.iesplan.io.read.HistoryFiles;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The park with PV and its three loads deviating, each in up to six steps of a day. */
final class DeviationCases {
    private static final List<String> SERIES = List.of("pv", "electricity", "heat", "cold");
    private static final double[] FRACTIONS = {-0.4, 0.2, 0.2, 0.2};
    private static final int STEPS = 24;
    private static final double BUDGET = 6;
    private static final double GAP = 1e-3;
    private static final double TARGET = 10;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Optional<Path> folder;
    private final OptionalDouble capSeconds;
    private final Consumer<String> lines;

    DeviationCases(Optional<Path> folder, OptionalDouble capSeconds, Consumer<String> lines) {
        this.folder = folder;
        this.capSeconds = capSeconds;
        this.lines = lines;
    }

    /** The textbook method needs a linear recourse. Its two solvers run at once, on a core each. */
    void priced() {
        Planner days = planner(new Workload(10, false, false));
        Timing engine = time("Ten days, linear, with priced deviations", days.pricingDeviations(deviations()));
        if (!engine.finished()) {
            return;
        }
        double cap = capSeconds.orElse(1.05 * TARGET * engine.seconds());
        var textbook = new TextbookCcg<>(days.dro(), SERIES.size() * STEPS, STEPS, BUDGET, DeviationCases::moved);
        for (Timing baseline : Stream.of(Solver.HIGHS, Solver.SCIP)
                .parallel()
                .map(solver -> textbook.solve(solver, GAP, cap))
                .toList()) {
            engine.requireSameOptimum(baseline);
            lines.accept(baseline.against(engine, cap));
        }
    }

    void served() {
        for (boolean integers : List.of(false, true)) {
            var workload = new Workload(365, integers, false);
            Planner year = planner(workload);
            Timing plain = time(workload.label(), year);
            Timing served = time("The same, with deviations that must be served", year.servingDeviations(deviations()));
            lines.accept(String.format(Locale.ROOT, "  %.1f times as long", served.seconds() / plain.seconds()));
        }
    }

    private Planner planner(Workload workload) {
        return folder.map(data -> workload.planner(HistoryFiles.read(data.resolve("data/campus.csv"))
                        .history()
                        .days()))
                .orElseGet(workload::planner);
    }

    private Timing time(String label, Planner planner) {
        Dro<?, ?, ?> problem = planner.dro();
        System.gc();
        Timing engine = Timing.of(
                "this engine",
                () -> problem.solve(SolveOptions.defaults().gap(GAP).threads(2).timeLimit(PATIENCE)));
        lines.accept(String.format(
                Locale.ROOT,
                "%n%s, %s%n  %-26s %9.2f s   cost %.2f   gap %.3f %%",
                label,
                folder.isPresent() ? "real" : "synthetic",
                engine.way(),
                engine.seconds(),
                engine.upperBound(),
                100 * (1 - engine.lowerBound() / engine.upperBound())));
        return engine;
    }

    private static Deviation[] deviations() {
        return IntStream.range(0, FRACTIONS.length)
                .mapToObj(d -> Deviation.of(SERIES.get(d))
                        .byShare(Math.min(0, FRACTIONS[d]), Math.max(0, FRACTIONS[d]))
                        .budget(BUDGET)
                        .build())
                .toArray(Deviation[]::new);
    }

    private static Scenario moved(Scenario day, double[] parameters) {
        Scenario moved = day;
        for (int d = 0; d < FRACTIONS.length; d++) {
            double[] values = day.series(SERIES.get(d));
            for (int t = 0; t < STEPS; t++) {
                values[t] *= 1 + FRACTIONS[d] * parameters[d * STEPS + t];
            }
            moved = moved.deviating(SERIES.get(d), values);
        }
        return moved;
    }
}
