package dev.iesplan.dro.internal.recourse;

import dev.iesplan.dro.internal.model.RangeFinder;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Every scenario's subproblem, solved in parallel. */
public final class Subproblems implements AutoCloseable {
    /** Each lane holds a megabyte or two of solver. */
    private static final int MAX_LANES = 64;

    /** Scenarios written by one task. */
    private static final int BATCH = 8;

    private final Authors<?> authors;
    private final Solvers solvers;
    private final Workers workers;
    private final Recourse[] recourses;
    private final int[] order;
    private final List<Lane> lanes = new ArrayList<>();

    private Subproblems(Authors<?> authors, Solvers solvers, Workers workers, Recourse[] recourses, int[] order) {
        this.authors = authors;
        this.solvers = solvers;
        this.workers = workers;
        this.recourses = recourses;
        this.order = order;
        // More lanes keep more threads busy, but each starts cold, which costs as much as ten warm solves.
        int count = Math.min(Math.min(MAX_LANES, order.length), 4 * (int) Math.ceil(Math.sqrt(order.length) / 4));
        for (long lane = 0; lane < count; lane++) {
            int from = (int) (lane * order.length / count);
            int to = (int) ((lane + 1) * order.length / count);
            lanes.add(new Lane(Arrays.copyOfRange(order, from, to), solvers));
        }
    }

    /** Calls the user's recourse for every scenario. */
    public static Subproblems write(Authors<?> authors, Solvers solvers, Workers workers) {
        var recourses = new Recourse[authors.count()];
        write(authors, solvers, recourses, new int[] {0}, false);
        writeAll(
                authors,
                solvers,
                workers,
                recourses,
                IntStream.range(1, recourses.length).toArray(),
                false);
        int[] order =
                Similarity.order(Arrays.stream(recourses).map(Recourse::program).toList());
        return new Subproblems(authors, solvers, workers, recourses, order);
    }

    /** The same scenarios with other programs of the same pattern. */
    public Subproblems changed(BiFunction<Integer, Program, Program> change) {
        var changed = new Recourse[recourses.length];
        Arrays.setAll(changed, s -> recourses[s].with(change.apply(s, program(s))));
        return new Subproblems(authors, solvers, workers, changed, order);
    }

    public Authors<?> authors() {
        return authors;
    }

    public int count() {
        return recourses.length;
    }

    /** The first stage's columns, then the scenario's own. */
    public Program program(int scenario) {
        return recourses[scenario].program();
    }

    public Edition edition(int scenario) {
        return recourses[scenario].edition();
    }

    /** The scenarios, with similar ones side by side. */
    public int[] order() {
        return order.clone();
    }

    public boolean haveIntegers() {
        return Arrays.stream(recourses)
                .anyMatch(recourse -> !recourse.program().integrality().isNone());
    }

    /** The size of a typical cost coefficient. */
    public double costUnit() {
        return Vectors.typicalSize(
                authors.first().program().cost(),
                program(0).cost(),
                program(count() / 2).cost(),
                program(count() - 1).cost());
    }

    public boolean canTighten(int scenario) {
        return !edition(scenario).tight() && !edition(scenario).ranges().isEmpty();
    }

    /** Writes scenarios again, with the tightest ranges. Their costs stay the same, so their cuts stay valid. */
    public void tighten(IntPredicate wanted) {
        writeAll(
                authors,
                solvers,
                workers,
                recourses,
                Arrays.stream(order).filter(wanted).toArray(),
                true);
    }

    /** Solves the wanted scenarios' linear relaxations. */
    public SortedMap<Integer, Probe> probe(Trial trial, IntPredicate wanted) {
        return inLanes(wanted, (lane, scenario) -> lane.probe(recourses[scenario], trial));
    }

    /**
     * Solves the wanted scenarios, integers included.
     *
     * @param known probes at this design, on the scenarios as they are written now
     */
    public SortedMap<Integer, Operation> operate(
            double[] design, IntPredicate wanted, Map<Integer, Probe> known, Tolerance tolerance) {
        return inLanes(wanted, (lane, scenario) -> {
            Solved relaxed = known.get(scenario) instanceof Probe.Served served ? served.relaxed() : null;
            return lane.operate(recourses[scenario], design, relaxed, tolerance);
        });
    }

    /** For each scenario that has a slope here, the highest cut of that slope that holds within the box. */
    public SortedMap<Integer, Cut> lift(Map<Integer, double[]> slopes, Limits box, Tolerance tolerance) {
        var cuts = new TreeMap<Integer, Cut>();
        inLanes(
                        slopes::containsKey,
                        (lane, s) -> lane.lift(recourses[s], Objects.requireNonNull(slopes.get(s)), box, tolerance))
                .forEach((s, cut) -> cut.ifPresent(found -> cuts.put(s, found)));
        return cuts;
    }

    @Override
    public void close() {
        lanes.forEach(Lane::close);
    }

    private <T> SortedMap<Integer, T> inLanes(IntPredicate wanted, BiFunction<Lane, Integer, T> task) {
        var results = new AtomicReferenceArray<T>(count());
        workers.forEach(lanes.size(), index -> {
            Lane lane = lanes.get(index);
            lane.forEach(wanted, scenario -> {
                try {
                    results.set(scenario, task.apply(lane, scenario));
                } catch (Stopped e) {
                    throw named(e, authors, scenario);
                }
            });
        });
        var byScenario = new TreeMap<Integer, T>();
        for (int s = 0; s < count(); s++) {
            if (results.get(s) != null) {
                byScenario.put(s, results.get(s));
            }
        }
        return byScenario;
    }

    private static void writeAll(
            Authors<?> authors, Solvers solvers, Workers workers, Recourse[] into, int[] scenarios, boolean tight) {
        workers.forEach((scenarios.length + BATCH - 1) / BATCH, batch -> {
            int[] some = Arrays.copyOfRange(scenarios, batch * BATCH, Math.min(scenarios.length, (batch + 1) * BATCH));
            write(authors, solvers, into, some, tight);
        });
    }

    private static void write(Authors<?> authors, Solvers solvers, Recourse[] into, int[] scenarios, boolean tight) {
        Program first = authors.first().program();
        try (var ranges = new RangeFinder(first, tight, solvers)) {
            for (int s : scenarios) {
                try {
                    solvers.deadline().check();
                    Recourse similar = into[tight ? s : 0];
                    into[s] = Recourse.of(authors.write(s, tight, ranges), s, tight, first.columnCount(), similar);
                } catch (Stopped e) {
                    throw named(e, authors, s);
                }
            }
        }
    }

    private static Stopped named(Stopped stop, Authors<?> authors, int scenario) {
        if (stop.status() != Status.NUMERICAL_FAILURE) {
            return stop;
        }
        String message = "Scenario \"" + authors.name(scenario) + "\": " + stop.getMessage();
        return new Stopped(stop.status(), new Failure(message, OptionalInt.of(scenario), Optional.empty()));
    }
}
