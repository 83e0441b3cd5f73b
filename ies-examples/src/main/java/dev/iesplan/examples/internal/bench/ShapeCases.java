package dev.iesplan.examples.internal.bench;

import static dev.iesplan.model.history.Timeframe.MONTH;
import static dev.iesplan.model.history.Timeframe.YEAR;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;

import dev.iesplan.carbon.CarbonPrice;
import dev.iesplan.carbon.PiecewiseLinear;
import dev.iesplan.dro.Dro;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.examples.park.ReferencePark;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Plan;
import dev.iesplan.model.Planner;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Line;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.CostKind;
import dev.iesplan.model.unit.Meter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Problems whose shape decides the method: mixes of common features, limits that days share, and many places. */
public final class ShapeCases {
    private static final int SITES = 100;
    private static final Duration SITE_LIMIT = Duration.ofSeconds(30);
    private static final int REPEATS = 3;
    private static final SolveOptions OPTIONS = SolveOptions.defaults().threads(2);

    private final LongYears years;
    private final Consumer<String> lines;

    ShapeCases(LongYears years, Consumer<String> lines) {
        this.years = years;
        this.lines = lines;
    }

    /** So many places in a binary tree behind one grid connection, each with a load, PV and its line to be sized. */
    public static Planner places(int count, ScenarioSet days) {
        var random = new Random(1);
        EnergySystem.Builder region = EnergySystem.builder()
                .discountRate(0.06)
                .at(
                        "place 0",
                        Market.named("grid")
                                .carrier(ELECTRICITY)
                                .price(OrdinarySite.TARIFF)
                                .build());
        for (int k = 1; k <= count; k++) {
            Series load = Series.named("electricity").times(random.nextDouble(0.02, 0.07));
            Capacity roof =
                    Capacity.upTo(500).costing(random.nextDouble(3000, 5000)).lasting(25);
            region.at(
                            "place " + k,
                            Demand.named("load " + k)
                                    .carrier(ELECTRICITY)
                                    .power(load)
                                    .build(),
                            Pv.named("pv " + k)
                                    .availability(Series.named("pv"))
                                    .capacity(roof)
                                    .build())
                    .add(Line.named("line " + k)
                            .carrier(ELECTRICITY)
                            .between("place " + (k - 1) / 2, "place " + k)
                            .efficiency(0.98)
                            .capacity(Capacity.upTo(50_000).costing(200).lasting(40))
                            .build());
        }
        return region.build().plan(days);
    }

    /** So many days, spread evenly over a history. */
    public static ScenarioSet spread(int count, History history) {
        ScenarioSet all = history.days();
        return all.select(
                IntStream.range(0, count).map(k -> k * all.size() / count).toArray());
    }

    void ordinary() {
        History year = years.year();
        print("%n%d ordinary sites on the %s year, gap 1e-02", SITES, years.origin());
        var seconds = new ArrayList<Double>();
        double latestPlan = 0;
        int proven = 0;
        for (int seed = 1; seed <= SITES; seed++) {
            var site = new OrdinarySite(seed, year);
            var planned = new ArrayList<Double>();
            long start = System.nanoTime();
            Plan plan = site.planner()
                    .options(OPTIONS.gap(0.01).timeLimit(SITE_LIMIT).listener(iteration -> {
                        if (Double.isFinite(iteration.upperBound())) {
                            planned.add(secondsSince(start));
                        }
                    }))
                    .solve();
            seconds.add(secondsSince(start));
            double first = planned.stream().findFirst().orElse(Double.POSITIVE_INFINITY);
            latestPlan = Math.max(latestPlan, first);
            proven += plan.status() == Status.OPTIMAL ? 1 : 0;
            print(
                    "  %3d  %4.2f %% after %4.1f s, first plan after %4.1f s   %s",
                    seed, 100 * plan.gap(), seconds.get(seed - 1), first, site);
        }
        Collections.sort(seconds);
        print(
                "  %d are proven within %d s. Median %.1f s, slowest %.1f s, latest first plan %.1f s",
                proven, SITE_LIMIT.toSeconds(), seconds.get(SITES / 2), seconds.get(SITES - 1), latestPlan);
    }

    void budgets() {
        ScenarioSet days = years.year().days().groupedInto(10);
        EnergySystem park = ReferencePark.of(ParkParameters.defaults()).system();
        double daily = park.plan(days).options(OPTIONS).solve().nominal().emissions();
        PiecewiseLinear ladder = CarbonPrice.ladder()
                .price(0.25)
                .interval(12 * daily)
                .penalty(0.25, 5)
                .build()
                .function();
        EnergySystem monthly = park.toBuilder()
                .carbon(CarbonPrice.none())
                .rule("ladder", sizing -> {
                    Meter meter = sizing.priceTotal("ladder", MONTH, CostKind.CARBON, ladder);
                    return operation -> meter.record(operation, operation.totalEmissions());
                })
                .build();
        EnergySystem capped =
                park.toBuilder().add(Target.emissions(0.95 * 365 * daily, YEAR)).build();
        double plain = median(park.plan(days));
        print("%nThe park on the %s year, gap 1e-03: %.2f s", years.origin(), plain);
        double target = median(capped.plan(days));
        print("  with a yearly target 5 %% below its emissions: %.2f s, %.1f times as long", target, target / plain);
        double settled = median(monthly.plan(days));
        print("  with a ladder by the month: %.2f s, %.1f times as long", settled, settled / plain);
    }

    void places() {
        for (int count : List.of(50, 200)) {
            Dro<?, ?, ?> problem = places(count, spread(10, years.year())).dro();
            SolveOptions options = OPTIONS.gap(1e-3);
            Timing automatic = Timing.of("automatic", () -> problem.solve(options));
            print(
                    "%n%d places on ten %s days, gap 1e-03%n  %-26s %9.2f s   cost %.2f",
                    count, years.origin(), automatic.way(), automatic.seconds(), automatic.upperBound());
            double cap = 3 * automatic.seconds();
            for (Method method : List.of(Method.SHARED_RECOURSE, Method.DECOMPOSED)) {
                Timing fixed = Timing.of(
                        method.name(),
                        () -> problem.solve(options.method(method).timeLimit(Duration.ofMillis((long) (1000 * cap)))));
                automatic.requireSameOptimum(fixed);
                lines.accept(fixed.against(automatic, cap));
            }
        }
    }

    /** The seconds from the planner to the plan, so with all that a shared limit adds before and after the search. */
    private static double median(Planner planner) {
        var seconds = new double[REPEATS];
        for (int k = 0; k < REPEATS; k++) {
            System.gc();
            long start = System.nanoTime();
            Status status = planner.options(OPTIONS).solve().status();
            seconds[k] = secondsSince(start);
            if (status != Status.OPTIMAL) {
                throw new IllegalStateException("A plan ended " + status + ", so there is nothing to compare.");
            }
        }
        Arrays.sort(seconds);
        return seconds[REPEATS / 2];
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
    private void print(String format, Object... arguments) {
        lines.accept(String.format(Locale.ROOT, format, arguments));
    }
}
