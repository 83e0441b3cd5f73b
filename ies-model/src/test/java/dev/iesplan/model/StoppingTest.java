package dev.iesplan.model;

import static dev.iesplan.model.Sites.EXACT;
import static dev.iesplan.model.Sites.buying;
import static dev.iesplan.model.Sites.load;
import static dev.iesplan.model.Sites.market;
import static dev.iesplan.model.Sites.site;
import static dev.iesplan.model.Sites.sized;
import static dev.iesplan.model.Sites.store;
import static dev.iesplan.model.unit.Carrier.ELECTRICITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import dev.iesplan.model.equipment.Converter;
import dev.iesplan.model.equipment.Demand;
import dev.iesplan.model.equipment.Market;
import dev.iesplan.model.equipment.Pv;
import dev.iesplan.model.equipment.Target;
import dev.iesplan.model.history.Deviation;
import dev.iesplan.model.history.History;
import dev.iesplan.model.history.ScenarioSet;
import dev.iesplan.model.history.Series;
import dev.iesplan.model.history.Timeframe;
import dev.iesplan.model.unit.Capacity;
import dev.iesplan.model.unit.Outage;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Stops every kind of solve at seeded points, and throws from the user's code there. The undisturbed solve is the reference. */
class StoppingTest {
    private static final int POINTS = Integer.getInteger("ies.stops", 4);
    private static final double GAP = 1e-3;

    enum Kind {
        WHOLE,
        DECOMPOSED,
        SWITCHING,
        MODULES,
        BLOCKS,
        LINKED_DAYS,
        YEARLY_TARGET,
        OUTAGE,
        SERVING,
        PRICING,
        TYPICAL,
        INFEASIBLE
    }

    private static History history(int days) {
        var random = new Random(days);
        return History.builder()
                .start(LocalDate.of(2023, 1, 18))
                .step(Duration.ofHours(8))
                .series("load", random.doubles(3L * days, 40, 100).toArray())
                .series("sun", random.doubles(3L * days, 0, 1).toArray())
                .build();
    }

    /** The wire is in a series, a rule, the ambiguity set, the executor and the listener, which hears of every look at the clock. */
    private static Planner planner(Kind kind, Tripwire wire) {
        Market grid = buying(ELECTRICITY, 0.2)
                .limit(kind == Kind.INFEASIBLE ? 1 : 60)
                .emission(0.6)
                .build();
        Demand load = Demand.named("load")
                .carrier(ELECTRICITY)
                .power(Series.named("load").map(power -> {
                    wire.pass();
                    return power;
                }))
                .build();
        EnergySystem.Builder site = site(
                        grid,
                        load,
                        Pv.named("pv")
                                .availability(Series.named("sun"))
                                .capacity(sized(30, 1))
                                .build(),
                        Converter.named("engine")
                                .output(ELECTRICITY, 1)
                                .om(0.35)
                                .minLoad(kind == Kind.SWITCHING ? 0.5 : 0)
                                .capacity(sized(kind == Kind.INFEASIBLE ? 1 : 200, 1))
                                .build(),
                        store(sized(500, 0.1)).build())
                .operatingRule("nothing", operation -> wire.pass());
        if (kind == Kind.MODULES) {
            site.add(Converter.named("modules")
                    .output(ELECTRICITY, 1)
                    .om(0.1)
                    .minLoad(0.5)
                    .ramp(0.05)
                    .capacity(sized(60, 1).inModulesOf(20))
                    .build());
        }
        if (kind == Kind.YEARLY_TARGET) {
            site.add(Target.emissions(150_000, Timeframe.YEAR));
        }
        SolveOptions options = SolveOptions.defaults()
                .gap(GAP)
                .threads(2)
                .heartbeat(Duration.ofNanos(1))
                .listener(iteration -> wire.pass())
                .executor(task -> {
                    wire.pass();
                    ForkJoinPool.commonPool().execute(task);
                });
        Planner planner = site.build()
                .plan(scenarios(kind))
                .options(kind == Kind.BLOCKS || kind == Kind.MODULES ? options.blockSteps(3) : options);
        Deviation higher = Deviation.of("load").byShare(0, 0.2).budget(1).build();
        return switch (kind) {
            case DECOMPOSED ->
                planner.within((nominal, costs) -> {
                    wire.pass();
                    return Ambiguity.nominal().worstCase(nominal, costs);
                });
            case SWITCHING, LINKED_DAYS -> planner.robust();
            case OUTAGE ->
                planner.ridingThrough(Outage.named("blackout")
                        .lasting(Duration.ofHours(8))
                        .without(grid)
                        .serving(1, load)
                        .storeLevel(0.5)
                        .build());
            case SERVING -> planner.servingDeviations(higher);
            case PRICING -> planner.pricingDeviations(higher);
            default -> planner;
        };
    }

    private static ScenarioSet scenarios(Kind kind) {
        return switch (kind) {
            case WHOLE, OUTAGE, SERVING, PRICING -> history(2).days();
            case MODULES -> history(2).periodsOf(2);
            case BLOCKS -> history(4).periodsOf(4);
            case LINKED_DAYS -> history(4).periodsOf(4).linkedDays();
            case YEARLY_TARGET -> history(20).days();
            case TYPICAL -> history(6).days().typical(2);
            default -> history(5).days();
        };
    }

    /** Everything that takes a further solve. */
    private static List<Object> figures(Plan plan) {
        return !plan.isFeasible()
                ? List.of()
                : List.of(
                        plan.limits().toString(),
                        plan.outages().toString(),
                        plan.nominal().cost(),
                        Arrays.toString(plan.dispatch(0).marginalPrices(ELECTRICITY)),
                        plan.evaluate(plan.scenarios()).cost());
    }

    /** Seeded calls of the user's code, spread over a solve and the reading of its plan. */
    private static int[] points(Kind kind, int calls) {
        var random = new Random(kind.name().hashCode());
        return IntStream.range(0, POINTS)
                .map(k -> 1 + (int) ((k + random.nextDouble()) * calls / POINTS))
                .toArray();
    }

    @AfterEach
    void clearInterrupt() {
        Thread.interrupted();
    }

    @ParameterizedTest
    @EnumSource
    void whatTheUsersCodeThrowsReachesTheCaller(Kind kind) {
        Tripwire counting = Tripwire.idle();
        figures(planner(kind, counting).solve());
        List<Throwable> faults =
                List.of(new OutOfMemoryError("own"), new IOException("own"), new IllegalArgumentException("own"));

        for (int point : points(kind, counting.calls())) {
            Throwable fault = faults.get(point % faults.size());
            var wire = new Tripwire(point, () -> Tripwire.raise(fault));
            Throwable caught = catchThrowable(() -> figures(planner(kind, wire).solve()));

            assertThat(Stream.iterate(caught, Objects::nonNull, Throwable::getCause)
                            .anyMatch(fault::equals))
                    .as("%s at call %d gave %s", fault, point, caught)
                    .isEqualTo(wire.hasTripped());
        }
    }

    @ParameterizedTest
    @EnumSource
    void anInterruptLeavesValidBoundsAndNothingThatWasCutShort(Kind kind) {
        Tripwire counting = Tripwire.idle();
        Plan whole = planner(kind, counting).solve();
        List<Object> figures = figures(whole);

        for (int point : points(kind, counting.calls())) {
            var wire = new Tripwire(point, Thread.currentThread()::interrupt);
            Plan plan = planner(kind, wire).solve();
            readUnlessStopped(plan);

            assertThat(Thread.interrupted()).as("the flag after call %d", point).isEqualTo(wire.hasTripped());
            if (wire.hasTripped()) {
                assertSound(plan, Status.INTERRUPTED, whole, figures);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void soDoesATimeLimit(Kind kind) {
        long start = System.nanoTime();
        Plan whole = planner(kind, Tripwire.idle()).solve();
        List<Object> figures = figures(whole);

        for (int micros : points(kind, (int) ((System.nanoTime() - start) / 1000))) {
            Planner planner = planner(kind, Tripwire.idle());
            Plan plan = TimeLimit.within(Duration.ofNanos(1000L * micros), () -> readUnlessStopped(planner.solve()));

            assertSound(plan, Status.TIME_LIMIT, whole, figures);
        }
    }

    private static Plan readUnlessStopped(Plan plan) {
        try {
            figures(plan);
        } catch (NoSolutionException stop) {
            assertThat(TimeLimit.reached()).as(stop.getMessage()).isPresent();
        }
        return plan;
    }

    private static void assertSound(Plan plan, Status stop, Plan whole, List<Object> figures) {
        assertThat(plan.status()).as(plan.toString()).isIn(stop, whole.status());
        assertThat(plan.lowerBound()).isLessThanOrEqualTo(whole.upperBound() + 1e-6);
        assertThat(plan.upperBound()).isGreaterThanOrEqualTo(whole.lowerBound() - 1e-6);
        List<Object> read = figures(plan);
        if (plan.status() == Status.INFEASIBLE) {
            assertThat(plan.diagnosis().orElseThrow().message())
                    .satisfiesAnyOf(
                            message -> assertThat(message)
                                    .isEqualTo(whole.diagnosis().orElseThrow().message()),
                            message -> assertThat(message).contains("The diagnosis was stopped"));
        } else if (plan.status() == Status.OPTIMAL
                && plan.warnings().equals(whole.warnings())
                && plan.cost() == whole.cost()) {
            assertThat(read).isEqualTo(figures);
        }
    }

    /**
     * After the interrupt, each look at the clock takes a tenth of a second. So one grace has room for a dozen looks, and a slower
     * machine only makes them fewer. A grace for each day would have room for hundreds.
     */
    @Test
    void daysThatShareATargetAlsoShareOneGrace() {
        var looks = new AtomicInteger();
        var isStopped = new AtomicBoolean();
        SolveOptions options = SolveOptions.defaults()
                .threads(1)
                .heartbeat(Duration.ofNanos(1))
                .listener(iteration -> {
                    if (isStopped.get() && looks.incrementAndGet() < 100) {
                        // Sleeping or parking would end at once, since the flag is up.
                        CompletableFuture.runAsync(
                                        () -> {}, CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS))
                                .join();
                    } else if (iteration.number() == 3) {
                        isStopped.set(true);
                        Thread.currentThread().interrupt();
                    }
                });

        Plan plan =
                planner(Kind.YEARLY_TARGET, Tripwire.idle()).options(options).solve();

        assertThat(plan.status()).isEqualTo(Status.INTERRUPTED);
        assertThat(looks).hasValueBetween(1, 40);
    }

    @Test
    void aFigureThatIsFirstReadAfterACancelIsRefusedAndNotKept() {
        Market grid = market(ELECTRICITY, 1);
        Demand load = load();
        Plan plan = site(grid, load, store(Capacity.existing(1440)).build())
                .build()
                .plan(Sites.history("2023-01-01", 3, date -> 10 * date.getDayOfMonth())
                        .days())
                .ridingThrough(Outage.named("blackout")
                        .lasting(Duration.ofDays(1))
                        .without(grid)
                        .serving(1, load)
                        .storeLevel(1)
                        .build())
                .solve();

        Thread.currentThread().interrupt();
        assertThatThrownBy(plan::outages)
                .isInstanceOf(NoSolutionException.class)
                .hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();

        // The third day takes 720 kWh, and the battery holds twice that.
        assertThat(plan.outages())
                .singleElement()
                .satisfies(hardest -> assertThat(hardest.margin()).isCloseTo(1, EXACT));
    }

    @Test
    void theClusteringCanBeInterrupted() {
        ScenarioSet days = history(200).days();
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> days.groupedInto(50))
                .isInstanceOf(NoSolutionException.class)
                .hasMessage("The clustering was interrupted.");
    }
}
