package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.recourse.Operation;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Result;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns designs into upper bounds, by operating every scenario with its integers. */
final class Appraiser {
    private static final Logger LOG = LoggerFactory.getLogger(Appraiser.class);

    /** How long a stopped solve may take to turn its last design into a solution. */
    private static final Duration GRACE = Duration.ofMillis(1200);

    /** To what share of the total cost each scenario is then solved. */
    private static final double HASTY = 0.01;

    /** So many scenarios might not be done within the grace, so they get a first solution as soon as can be. */
    private static final int MANY_SCENARIOS = 200;

    private final Context context;
    private final Bounds bounds;
    private @Nullable Candidate latest;

    /**
     * A design, and what is known of it.
     *
     * @param hope no more than it will cost
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(
            double[] design, double hope, Map<Integer, Probe> probes, SortedMap<Integer, Operation> operations) {}

    Appraiser(Context context, Bounds bounds) {
        this.context = context;
        this.bounds = bounds;
    }

    /** Whether a design keeps the first stage's integers and pairs. */
    boolean isWhole(double[] design) {
        return context.firstStage()
                .rounded(design)
                .filter(rounded -> Arrays.equals(rounded, design))
                .isPresent();
    }

    /** Keeps a whole design in reserve, and takes it as a solution if its relaxed operations happen to be whole too. */
    void consider(double[] design, double hope, Map<Integer, Probe> probes) {
        if (isWhole(design)) {
            Candidate candidate = candidate(design, hope, probes);
            int scenarios = context.subproblems().count();
            boolean isFree = candidate.operations().size() == scenarios;
            boolean isUrgent = scenarios > MANY_SCENARIOS && bounds.incumbent().isEmpty() && !probes.isEmpty();
            if (isFree || isUrgent) {
                appraiseHastily(candidate);
            }
        }
    }

    /**
     * Operates every scenario at a whole design, and offers the result if all are served.
     *
     * @param probes of the scenarios outside the master
     * @param coarse how far each scenario's cost may lie above its bound. Most are then exact, and only the mean counts
     * @param fine the same, if that leaves the bounds apart
     */
    Shortfalls appraise(double[] design, double hope, Map<Integer, Probe> probes, double coarse, double fine) {
        Candidate candidate = candidate(design, hope, probes);
        if (!servesAll(candidate, coarse)) {
            requireBounded(candidate);
            return Shortfalls.unserved(unserved(candidate).filter(probes::containsKey));
        }
        Incumbent operated = offer(candidate);
        if (!bounds.areClosed()) {
            operate(candidate, s -> true, fine);
            operated = offer(candidate);
        }
        return Shortfalls.of(operated, probes.keySet(), context.cuts());
    }

    /** Drops the probes of scenarios that are about to be written again. Their operations stay feasible. */
    void forget(Set<Integer> scenarios) {
        if (latest != null) {
            latest.probes().keySet().removeAll(scenarios);
        }
    }

    /** After a stop, appraises the design in reserve, if it may be the best and that can be done in a moment. */
    void salvage() {
        if (latest == null || latest.hope() >= bounds.upper()) {
            return;
        }
        if (context.solvers().deadline().isDue()) {
            context.solvers().deadline().grant(GRACE);
        }
        try {
            appraiseHastily(latest);
        } catch (Stopped e) {
            LOG.debug("The last design was not appraised: {}", e.getMessage());
        }
    }

    private void appraiseHastily(Candidate candidate) {
        if (servesAll(candidate, HASTY * Math.abs(candidate.hope()))) {
            offer(candidate);
        }
    }

    private boolean servesAll(Candidate candidate, double slack) {
        // If any scenario has no integer operation, it is likely one of those that refused relaxed ones.
        operate(candidate, context.cuts()::isSuspect, slack);
        if (unserved(candidate).findAny().isEmpty()) {
            operate(candidate, s -> true, slack);
        }
        return unserved(candidate).findAny().isEmpty();
    }

    private Candidate candidate(double[] design, double hope, Map<Integer, Probe> probes) {
        SortedMap<Integer, Operation> operations =
                latest != null && Arrays.equals(latest.design(), design) ? latest.operations() : new TreeMap<>();
        probes.forEach((s, probe) -> {
            if (probe instanceof Probe.Served served) {
                served.whole().ifPresent(whole -> operations.merge(s, whole, Operation::better));
            }
        });
        latest = new Candidate(design, hope, new TreeMap<>(probes), operations);
        return latest;
    }

    private void operate(Candidate candidate, IntPredicate wanted, double slack) {
        var tolerance = new Tolerance(0, slack);
        SortedMap<Integer, Operation> known = candidate.operations();
        IntPredicate open = s -> known.get(s) == null || !known.get(s).isSettled(tolerance);
        context.subproblems()
                .operate(candidate.design(), wanted.and(open), candidate.probes(), tolerance)
                .forEach((s, operation) -> known.merge(s, operation, Operation::better));
    }

    private Incumbent offer(Candidate candidate) {
        Incumbent operated = Incumbent.of(
                context.firstStage(),
                candidate.design(),
                List.copyOf(candidate.operations().values()),
                context.worstCase());
        bounds.offer(operated);
        return operated;
    }

    /** A scenario without a least cost makes the problem unbounded, if the design serves all the others. */
    private void requireBounded(Candidate candidate) {
        for (Operation operation : List.copyOf(candidate.operations().values())) {
            if (operation.result() instanceof Result.Unbounded unbounded) {
                operate(candidate, s -> true, Double.MAX_VALUE);
                if (candidate.operations().values().stream()
                        .allMatch(other -> other.cost() < Double.POSITIVE_INFINITY)) {
                    throw Diagnosis.unboundedScenario(
                            context, operation.edition().scenario(), unbounded.ray());
                }
                return;
            }
        }
    }

    private static Stream<Integer> unserved(Candidate candidate) {
        return candidate.operations().values().stream()
                .filter(operation -> !Double.isFinite(operation.cost()))
                .map(operation -> operation.edition().scenario());
    }
}
