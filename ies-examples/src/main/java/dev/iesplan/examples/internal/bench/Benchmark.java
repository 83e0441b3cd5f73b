package dev.iesplan.examples.internal.bench;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
        /** Sixteen weather years, each cut into blocks, against one. */
        WEATHER,
        /** Two threads against one. */
        THREADS,
        /** 10 days, linear and with integers. */
        SMALL,
        /** 50 days, linear. */
        LINEAR,
        /** 50 days, with integers. */
        INTEGER,
        /** 365 days, with integers. */
        YEAR,
        /** A year with seasonal stores, linear, and then with integers and ambiguity. */
        SEASONS,
        /** Small years and three sites, from other tools' examples. They need the real data. */
        PUBLISHED,
        /** Five years whose relaxation is far from exact, to 1 %, against the whole problem. */
        SWITCHING,
        /** Some of those to 0.1 %, by themselves. */
        CLOSING,
        /** Two instances of SIPLIB. They need the real data. */
        SIPLIB,
        /** Ten days with priced deviations, against textbook C&CG. */
        DEVIATING,
        /** A year whose deviations must only be served, against the plain one. */
        SERVING,
        /** A hundred sites drawn from common features, each on a whole year. */
        ORDINARY,
        /** A year with a yearly target or a monthly ladder, against the plain one. */
        BUDGETS,
        /** Fifty and 200 places, on the automatic method against the fixed ones. */
        PLACES
    }

    private static final double LEAST_CAP_SECONDS = 40;
    private static final double YEAR_GAP = 1e-3;
    private static final List<Solver> SMALL_YEARS = List.of(Solver.HIGHS, Solver.CLP, Solver.GLOP);

    /** HiGHS takes its interior-point method to these. CLP would overrun its limit, and cannot be stopped. */
    private static final List<Solver> LARGE_YEARS = List.of(Solver.HIGHS);

    private static final int THREADS = 2;
    private static final int SOLVES_IN_A_ROW = 1000;

    private final OptionalDouble capSeconds;
    private final LongYears years;
    private final IntegerCases integers;
    private final DeviationCases deviations;
    private final Consumer<String> lines;

    /**
     * Prepares a run.
     *
     * @param capSeconds for each baseline; by default, a little more than the case's target needs
     * @param data the folder of the real years
     */
    public Benchmark(OptionalDouble capSeconds, Optional<Path> data, Consumer<String> lines) {
        this.years = new LongYears(data);
        this.integers = new IntegerCases(data, capSeconds, lines);
        this.deviations = new DeviationCases(data, capSeconds, lines);
        this.capSeconds = capSeconds;
        this.lines = lines;
    }

    public void run(Set<Case> cases) {
        // Lets the JIT compiler do its work before anything is timed.
        new Workload(365, true, false).timeEngine(THREADS);
        Arrays.stream(Case.values()).filter(cases::contains).forEach(this::run);
    }

    private void run(Case wanted) {
        List<Boolean> demands = List.of(false, true);
        switch (wanted) {
            case MEMORY -> demands.forEach(lostLoad -> memory(new Workload(4, true, lostLoad)));
            case DECADE -> demands.forEach(this::decade);
            case WEATHER -> weather();
            case THREADS -> demands.forEach(lostLoad -> threads(new Workload(365, true, lostLoad)));
            case SMALL ->
                demands.forEach(lostLoad -> {
                    compare(new Workload(10, false, lostLoad), 1, 0);
                    compare(new Workload(10, true, lostLoad), 1, 0);
                });
            case LINEAR -> demands.forEach(lostLoad -> compare(new Workload(50, false, lostLoad), 15, 150));
            case INTEGER -> demands.forEach(lostLoad -> compare(new Workload(50, true, lostLoad), 15, 0));
            case YEAR -> demands.forEach(lostLoad -> compare(new Workload(365, true, lostLoad), 100, 0));
            case SEASONS -> seasons();
            case SWITCHING -> integers.switching();
            case CLOSING -> integers.closing();
            case SIPLIB -> integers.siplib();
            case DEVIATING -> deviations.priced();
            case SERVING -> deviations.served();
            case ORDINARY -> new ShapeCases(years, lines).ordinary();
            case BUDGETS -> new ShapeCases(years, lines).budgets();
            case PLACES -> new ShapeCases(years, lines).places();
            case PUBLISHED ->
                years.published().ifPresentOrElse(this::published, () -> print("%nThe published years need --data."));
        }
    }

    private void seasons() {
        Timing linear = timeOnce(years.linear());
        Timing robust = timeOnce(years.robust());
        print("%nA %s year with seasonal stores, integers and ten groups of days", years.origin());
        print(
                "  %.2f s against %.2f s for the linear year: %.1f times as long",
                robust.seconds(), linear.seconds(), robust.seconds() / linear.seconds());
        print("  peak resident memory so far: %.0f MB", ResidentMemory.peak());
        compare("The linear year", years.linear(), linear, LARGE_YEARS, 40);
    }

    private void published(PublishedYears published) {
        compare(
                "Wind and hydrogen",
                published.windAndHydrogen(),
                timeOnce(published.windAndHydrogen()),
                SMALL_YEARS,
                3);
        compare(
                "A house",
                published.house(OptionalDouble.empty()),
                timeOnce(published.house(OptionalDouble.empty())),
                SMALL_YEARS,
                3);
        compare(
                "Three states",
                published.threeStates(true, true),
                timeOnce(published.threeStates(true, true)),
                LARGE_YEARS,
                10);
    }

    private void weather() {
        double one = timeOnce(years.weather(1)).seconds();
        double all = timeOnce(years.weather(LongYears.WEATHER_YEARS)).seconds();
        print("%n%d %s weather years, linear", LongYears.WEATHER_YEARS, years.origin());
        print("  %.2f s against %.2f s for one: %.1f times as long", all, one, all / one);
        print("  peak resident memory so far: %.0f MB", ResidentMemory.peak());
    }

    private static Timing timeOnce(Planner planner) {
        Dro<?, Scenario, ?> problem = planner.dro();
        System.gc();
        return Timing.of(
                "this engine",
                () -> problem.solve(SolveOptions.defaults().gap(YEAR_GAP).threads(THREADS)));
    }

    private void compare(String label, Planner year, Timing engine, List<Solver> solvers, double target) {
        print("%n%s, gap %.0e", label, YEAR_GAP);
        compare(engine, new Baselines<>(year.dro(), YEAR_GAP), solvers, target);
    }

    /** @param literalTarget 0 to leave the paper's method out */
    private void compare(Workload workload, double target, double literalTarget) {
        Timing engine = workload.timeEngine(THREADS);
        print("%n%s, gap %.0e", workload.label(), workload.gap());

        var baselines = new Baselines<>(workload.problem(), workload.gap());
        List<Solver> solvers = workload.integers()
                ? List.of(Solver.HIGHS, Solver.SCIP)
                : List.of(Solver.GLOP, Solver.HIGHS, Solver.CLP);
        Solver fastest = compare(engine, baselines, solvers, target);
        if (literalTarget > 0) {
            report(baselines.literal(fastest, cap(engine, literalTarget)), engine, cap(engine, literalTarget));
        }
    }

    /** Returns the fastest solver of the whole problem. Only that counts, so each is capped at the best time so far. */
    private Solver compare(Timing engine, Baselines<?, ?> baselines, List<Solver> solvers, double target) {
        print("  %-26s %9.2f s   cost %.2f", engine.way(), engine.seconds(), engine.upperBound());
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
        return fastest;
    }

    private void report(Timing baseline, Timing engine, double cap) {
        engine.requireSameOptimum(baseline);
        lines.accept(baseline.against(engine, cap));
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
