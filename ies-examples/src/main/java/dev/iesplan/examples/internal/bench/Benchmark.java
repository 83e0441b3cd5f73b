package dev.iesplan.examples.internal.bench;

import dev.iesplan.dro.solve.Solver;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/** Runs the cases, one thing at a time, and words each result as a ratio within this run. */
public final class Benchmark {
    /** In the order in which they run: memory first, before a baseline has raised the peak. */
    public enum Case {
        /** Resident memory over a thousand solves in a row. */
        MEMORY,
        /** 3,650 days against 365. */
        DECADE,
        /** Two threads against one. */
        THREADS,
        /** 10 days, linear and with integers. */
        SMALL,
        /** 50 days, linear. */
        LINEAR,
        /** 50 days, with integers. */
        INTEGER,
        /** 365 days, with integers. */
        YEAR
    }

    private static final double LEAST_CAP_SECONDS = 40;
    private static final int THREADS = 2;
    private static final int SOLVES_IN_A_ROW = 1000;

    private final OptionalDouble capSeconds;
    private final Consumer<String> lines;

    /** @param capSeconds for each baseline; by default, a little more than the case's target needs */
    public Benchmark(OptionalDouble capSeconds, Consumer<String> lines) {
        this.capSeconds = capSeconds;
        this.lines = lines;
    }

    public void run(Set<Case> cases) {
        // Lets the JIT compiler do its work before anything is timed.
        new Workload(365, true, false).timeEngine(THREADS);
        for (Case wanted : Case.values()) {
            for (boolean lostLoad : cases.contains(wanted) ? List.of(false, true) : List.<Boolean>of()) {
                run(wanted, lostLoad);
            }
        }
    }

    private void run(Case wanted, boolean lostLoad) {
        switch (wanted) {
            case MEMORY -> memory(new Workload(4, true, lostLoad));
            case DECADE -> decade(lostLoad);
            case THREADS -> threads(new Workload(365, true, lostLoad));
            case SMALL -> {
                compare(new Workload(10, false, lostLoad), 1, 0);
                compare(new Workload(10, true, lostLoad), 1, 0);
            }
            case LINEAR -> compare(new Workload(50, false, lostLoad), 15, 150);
            case INTEGER -> compare(new Workload(50, true, lostLoad), 15, 0);
            case YEAR -> compare(new Workload(365, true, lostLoad), 100, 0);
        }
    }

    /** @param literalTarget 0 to leave the paper's method out */
    private void compare(Workload workload, double target, double literalTarget) {
        Timing engine = workload.timeEngine(THREADS);
        print("%n%s, gap %.0e", workload.label(), workload.gap());
        print("  %-26s %9.2f s   cost %.2f", engine.way(), engine.seconds(), engine.upperBound());
        var baselines = new Baselines<>(workload.problem(), workload.gap());
        List<Solver> solvers = workload.integers()
                ? List.of(Solver.HIGHS, Solver.SCIP)
                : List.of(Solver.GLOP, Solver.HIGHS, Solver.CLP);
        // Only the fastest counts, so each is capped at the best time so far.
        double cap = cap(engine, target);
        Solver fastest = solvers.get(0);
        for (Solver solver : solvers) {
            Timing whole = baselines.wholeProblem(solver, cap);
            report(whole, engine, cap);
            if (whole.finished() && whole.seconds() < cap) {
                cap = whole.seconds();
                fastest = solver;
            }
        }
        if (literalTarget > 0) {
            report(baselines.literal(fastest, cap(engine, literalTarget)), engine, cap(engine, literalTarget));
        }
    }

    private void report(Timing baseline, Timing engine, double cap) {
        engine.requireSameOptimum(baseline);
        if (baseline.finished()) {
            print(
                    "  %-26s %9.2f s   cost %.2f   %.1f times as long",
                    baseline.way(), baseline.seconds(), baseline.upperBound(), baseline.seconds() / engine.seconds());
        } else {
            print("  %-21s over %9.2f s   over %.1f times as long", baseline.way(), cap, cap / engine.seconds());
        }
    }

    private double cap(Timing engine, double target) {
        return capSeconds.orElse(Math.max(LEAST_CAP_SECONDS, 1.05 * target * engine.seconds()));
    }

    private void decade(boolean lostLoad) {
        var decade = new Workload(3650, true, lostLoad);
        double year = new Workload(365, true, lostLoad).timeEngine(THREADS).seconds();
        double seconds = decade.timeEngine(THREADS).seconds();
        print("%n%s", decade.label());
        print("  %.2f s against %.2f s for 365 days: %.1f times as long", seconds, year, seconds / year);
        print("  peak resident memory so far: %.0f MB", ResidentMemory.peak());
    }

    private void threads(Workload workload) {
        List<Timing> timings = workload.timeEngine(List.of(1, THREADS));
        Timing one = timings.get(0);
        Timing two = timings.get(1);
        one.requireSameOptimum(two);
        print("%n%s", workload.label());
        print(
                "  %.2f s on one thread, %.2f s on two: %.2f times as fast",
                one.seconds(), two.seconds(), one.seconds() / two.seconds());
    }

    private void memory(Workload workload) {
        var problem = workload.problem();
        print("%n%s, solved again and again", workload.label());
        for (int solve = 1; solve <= SOLVES_IN_A_ROW; solve++) {
            problem.solve();
            if (solve % (SOLVES_IN_A_ROW / 4) == 0) {
                print("  resident after %4d solves: %.0f MB", solve, ResidentMemory.now());
            }
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
    private void print(String format, Object... arguments) {
        lines.accept(String.format(Locale.ROOT, format, arguments));
    }
}
