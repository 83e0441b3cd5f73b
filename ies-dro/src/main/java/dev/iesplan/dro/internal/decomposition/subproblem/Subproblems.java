package dev.iesplan.dro.internal.decomposition.subproblem;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.disjunctive.Strengthening;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.RangeFinder;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.CostScale;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Effort;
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
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every scenario's subproblem, solved in parallel. */
public final class Subproblems implements AutoCloseable {
    private static final Log LOG = Log.of(Subproblems.class);

    /** Each chain holds a megabyte or two of solver. */
    private static final int MAX_CHAINS = 64;

    /** A variable without a step gets one if its rows lie within so many. */
    private static final int NEIGHBOURS = 2;

    /** Scenarios written by one task. */
    private static final int BATCH = 8;

    private final ScenarioModels<?> models;
    private final Solvers solvers;
    private final Workers workers;
    private final Subproblem[] all;
    private final int[] order;
    private final CostScale costScale;
    private final List<WarmStartChain> chains;

    /** The designs that these are asked about, once they are confined. Only then do relaxations get cuts. */
    private final Optional<Limits> box;

    /** By the version, so that a scenario that has been written again starts afresh. */
    private final Map<ModelVersion, Strengthening> strengthenings = new ConcurrentHashMap<>();

    private Subproblems(ScenarioModels<?> models, Solvers solvers, Workers workers, Subproblem[] all, int[] order) {
        this.models = models;
        this.solvers = solvers;
        this.workers = workers;
        this.all = all;
        this.order = order;
        this.chains = new ArrayList<>();
        this.box = Optional.empty();

        this.costScale = CostScale.of(Stream.concat(
                        Stream.of(models.first().program()), Arrays.stream(all).map(Subproblem::program))
                .map(Program::cost)
                .distinct()
                .toArray(double[][]::new));
        // More chains keep more threads busy, but each starts cold, which costs as much as ten warm solves.
        int count = Math.min(Math.min(MAX_CHAINS, order.length), 4 * (int) Math.ceil(Math.sqrt(order.length) / 4));
        for (long chain = 0; chain < count; chain++) {
            int from = (int) (chain * order.length / count);
            int to = (int) ((chain + 1) * order.length / count);
            chains.add(new WarmStartChain(Arrays.copyOfRange(order, from, to), solvers));
        }
    }

    private Subproblems(Subproblems wider, Limits box) {
        this.models = wider.models;
        this.solvers = wider.solvers;
        this.workers = wider.workers;
        this.all = wider.all;
        this.order = wider.order;
        this.costScale = wider.costScale;
        this.chains = wider.chains;
        this.box = Optional.of(box);
        wider.strengthenings.forEach((version, cuts) -> strengthenings.put(version, cuts.within(box)));
    }

    /** Calls the user's recourse for every scenario. */
    public static Subproblems write(ScenarioModels<?> models, Solvers solvers, Workers workers) {
        var all = new Subproblem[models.count()];
        write(models, solvers, all, new int[] {0}, false);
        writeAll(models, solvers, workers, all, IntStream.range(1, all.length).toArray(), false);
        int[] order =
                Similarity.order(Arrays.stream(all).map(Subproblem::program).toList());
        return new Subproblems(models, solvers, workers, all, order);
    }

    /** The same scenarios with other programs of the same pattern. */
    public Subproblems changed(BiFunction<Integer, Program, Program> change) {
        var changed = new Subproblem[all.length];
        Arrays.setAll(changed, s -> all[s].with(change.apply(s, program(s))));
        return new Subproblems(models, solvers, workers, changed, order);
    }

    /** The same scenarios for the designs in a narrower box. They share these ones' solvers, and are not to be closed. */
    public Subproblems within(Limits narrower) {
        return new Subproblems(this, narrower);
    }

    public boolean areConfined() {
        return box.isPresent();
    }

    public ScenarioModels<?> models() {
        return models;
    }

    public int count() {
        return all.length;
    }

    /** How many variables all scenarios have together. */
    public long columnCount() {
        return Arrays.stream(all)
                .mapToLong(subproblem -> subproblem.program().columnCount())
                .sum();
    }

    /** The first stage's columns, then the scenario's own. */
    public Program program(int scenario) {
        return all[scenario].program();
    }

    /** The steps that were declared for those columns. */
    public Steps steps(int scenario) {
        return all[scenario].steps();
    }

    public ModelVersion version(int scenario) {
        return all[scenario].version();
    }

    /** The scenarios, with similar ones side by side. */
    public int[] order() {
        return order.clone();
    }

    public boolean haveIntegers() {
        return Arrays.stream(all)
                .anyMatch(subproblem -> !subproblem.program().integrality().isNone());
    }

    public CostScale costScale() {
        return costScale;
    }

    public boolean canTighten(int scenario) {
        return !version(scenario).tight() && !version(scenario).ranges().isEmpty();
    }

    /** Writes scenarios again, with the tightest ranges. Their costs stay the same, so their cuts stay valid. */
    public void tighten(IntPredicate wanted) {
        writeAll(
                models,
                solvers,
                workers,
                all,
                Arrays.stream(order).filter(wanted).toArray(),
                true);
    }

    /**
     * Solves the wanted scenarios' linear relaxations.
     *
     * @param slack a gain in a scenario's cost for which no further cuts are sought
     */
    public SortedMap<Integer, RelaxedRecourse> relax(TrialPoint trial, IntPredicate wanted, double slack) {
        return inChains(
                wanted,
                (chain, s) -> box.isPresent()
                                && !trial.isRay()
                                && !program(s).integrality().isNone()
                        ? chain.relax(all[s], strengthening(s), trial, slack)
                        : chain.relax(all[s], trial));
    }

    /**
     * Solves the wanted scenarios, integers included. One for which the effort finds nothing is left out.
     *
     * @param known relaxations at this design, on the scenarios as they are written now
     */
    public SortedMap<Integer, IntegerRecourse> solveRecourse(
            double[] design,
            IntPredicate wanted,
            Map<Integer, RelaxedRecourse> known,
            GapLimit gapLimit,
            Effort effort) {
        return present(inChains(wanted, (chain, s) -> {
            Solved relaxed = known.get(s) instanceof RelaxedRecourse.Optimal feasible ? feasible.relaxed() : null;
            try {
                return Optional.of(
                        chain.solveRecourse(all[s], () -> cutsAt(design, s), design, relaxed, gapLimit, effort));
            } catch (Stopped stop) {
                if (effort == Effort.FULL || solvers.deadline().isDue()) {
                    throw stop;
                }
                return Optional.empty();
            }
        }));
    }

    /** Solves the wanted scenarios with a limited effort. One that is stopped is left out, and the others are kept. */
    public SortedMap<Integer, IntegerRecourse> trySolving(
            double[] design, IntPredicate wanted, GapLimit gapLimit, Effort effort) {
        return present(inChains(wanted, (chain, scenario) -> {
            try {
                return Optional.of(chain.solveRecourse(
                        all[scenario], () -> cutsAt(design, scenario), design, null, gapLimit, effort));
            } catch (Stopped stop) {
                LOG.debug("Scenario {} has no recourse yet: {}", models.name(scenario), stop.getMessage());
                return Optional.empty();
            }
        }));
    }

    /** For each scenario that has a cut here, the highest one of the same slope that holds within the box. */
    public SortedMap<Integer, Cut> lift(Map<Integer, Cut> cuts, GapLimit gapLimit) {
        return present(inChains(
                cuts::containsKey,
                (chain, s) -> chain.lift(
                        all[s],
                        strengthening(s),
                        Objects.requireNonNull(cuts.get(s)).slope(),
                        gapLimit)));
    }

    /** The recourse that some values of a scenario's own variables make, with no bound, if they pass the check. */
    public Optional<IntegerRecourse> recourseOf(int scenario, double[] design, double[] own) {
        return all[scenario].accept(design, Solved.of(own, 0, Double.NEGATIVE_INFINITY));
    }

    /** Names the scenario of a numerical failure, and its row or variable. */
    public Stopped explain(Stopped stop, int scenario) {
        Stopped spelled = stop.naming(at -> models.rewrite(version(scenario))
                .nameOf(at)
                .or(() -> at.isOfRow() ? Optional.empty() : models.first().nameOf(at)));
        return named(spelled, models, scenario);
    }

    @Override
    public void close() {
        chains.forEach(WarmStartChain::close);
    }

    private Strengthening strengthening(int scenario) {
        Limits designs = box.orElseGet(() -> models.first().program().columns());
        return strengthenings.computeIfAbsent(
                version(scenario),
                any -> new Strengthening(
                        steps(scenario).inferred(program(scenario), designs.size(), NEIGHBOURS), designs));
    }

    private Strengthening cutsAt(double[] design, int scenario) {
        return strengthening(scenario).within(Limits.at(design));
    }

    private <T> SortedMap<Integer, T> inChains(IntPredicate wanted, BiFunction<WarmStartChain, Integer, T> task) {
        var results = new AtomicReferenceArray<T>(count());
        workers.forEach(chains.size(), index -> {
            WarmStartChain chain = chains.get(index);
            chain.forEach(wanted, scenario -> {
                try {
                    results.set(scenario, task.apply(chain, scenario));
                } catch (Stopped e) {
                    throw explain(e, scenario);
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

    private static <T> SortedMap<Integer, T> present(Map<Integer, Optional<T>> results) {
        var present = new TreeMap<Integer, T>();
        results.forEach((s, result) -> result.ifPresent(found -> present.put(s, found)));
        return present;
    }

    private static void writeAll(
            ScenarioModels<?> models,
            Solvers solvers,
            Workers workers,
            Subproblem[] into,
            int[] scenarios,
            boolean tight) {
        workers.forEach((scenarios.length + BATCH - 1) / BATCH, batch -> {
            int[] some = Arrays.copyOfRange(scenarios, batch * BATCH, Math.min(scenarios.length, (batch + 1) * BATCH));
            write(models, solvers, into, some, tight);
        });
    }

    private static void write(
            ScenarioModels<?> models, Solvers solvers, Subproblem[] into, int[] scenarios, boolean tight) {
        Program first = models.first().program();
        try (var ranges = new RangeFinder(first, tight, solvers)) {
            for (int s : scenarios) {
                try {
                    solvers.deadline().check();
                    Subproblem similar = into[tight ? s : 0];
                    into[s] = Subproblem.of(
                            models.write(s, tight, ranges, solvers.deadline()), s, tight, first.columnCount(), similar);
                } catch (Stopped e) {
                    throw named(e, models, s);
                }
            }
        }
    }

    private static Stopped named(Stopped stop, ScenarioModels<?> models, int scenario) {
        if (stop.status() != Status.NUMERICAL_FAILURE) {
            return stop;
        }
        String message = "Scenario \"" + models.name(scenario) + "\": " + stop.getMessage();
        return new Stopped(stop.status(), new Failure(message, OptionalInt.of(scenario), Optional.empty()));
    }
}
