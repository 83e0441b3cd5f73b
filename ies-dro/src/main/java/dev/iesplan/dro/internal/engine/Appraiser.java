package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.recourse.Operation;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.Dive;
import dev.iesplan.dro.internal.solver.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns designs into upper bounds, by operating every scenario with its integers. */
final class Appraiser {
    private static final Logger LOG = LoggerFactory.getLogger(Appraiser.class);

    /** How long a stopped solve may take to turn its last design into a solution. */
    private static final Duration GRACE = Duration.ofMillis(1000);

    private static final Tolerance HASTY = new Tolerance(0.01, 0);

    private final Context context;
    private final Bounds bounds;
    private @Nullable Candidate waiting;

    @SuppressWarnings("ArrayRecordComponent")
    private record Candidate(double[] design, double hope, Map<Integer, Probe> probes) {}

    Appraiser(Context context, Bounds bounds) {
        this.context = context;
        this.bounds = bounds;
    }

    /** Whether a design keeps the first stage's integers and pairs. */
    boolean isWhole(double[] design) {
        return Dive.rounded(context.firstStage(), design)
                .filter(rounded -> Arrays.equals(rounded, design))
                .isPresent();
    }

    /**
     * Takes a design as a solution if its relaxed operations happen to be whole, and keeps it in reserve.
     *
     * @param hope no more than it will cost
     */
    void consider(double[] design, double hope, Map<Integer, Probe> probes) {
        if (!isWhole(design) || (waiting != null && waiting.design() == design && waiting.probes() == probes)) {
            return;
        }
        waiting = new Candidate(design, hope, probes);
        var operations = new ArrayList<Operation>();
        for (Probe probe : probes.values()) {
            if (probe instanceof Probe.Served served) {
                served.whole().ifPresent(operations::add);
            }
        }
        if (operations.size() == context.subproblems().count()) {
            offer(design, operations);
        }
    }

    /** Operates every scenario at a whole design, each to the tolerance, and offers the result if all are served. */
    List<Operation> appraise(double[] design, Map<Integer, Probe> probes, Tolerance tolerance) {
        List<Operation> operations = context.subproblems().operate(design, probes, tolerance);
        if (waiting != null && waiting.design() == design) {
            waiting = null;
        }
        if (operations.stream().allMatch(operation -> Double.isFinite(operation.cost()))) {
            offer(design, operations);
        } else if (operations.stream().noneMatch(operation -> operation.result() instanceof Result.Infeasible)) {
            for (Operation operation : operations) {
                if (operation.result() instanceof Result.Unbounded unbounded) {
                    throw Diagnosis.unboundedScenario(
                            context, operation.edition().scenario(), unbounded.ray());
                }
            }
        }
        return operations;
    }

    /** Drops the design in reserve, whose probes are of scenarios that are about to be written again. */
    void forget() {
        waiting = waiting == null ? null : new Candidate(waiting.design(), waiting.hope(), Map.of());
    }

    /** After a stop, appraises the design in reserve, if it may be the best and that can be done in a moment. */
    void salvage() {
        if (waiting == null || waiting.hope() >= bounds.upper()) {
            return;
        }
        if (context.solvers().deadline().isDue()) {
            context.solvers().deadline().grant(GRACE);
        }
        try {
            appraise(waiting.design(), waiting.probes(), HASTY);
        } catch (Stopped e) {
            LOG.debug("The last design was not appraised: {}", e.getMessage());
        }
    }

    private void offer(double[] design, List<Operation> operations) {
        bounds.offer(Incumbent.of(context.firstStage(), design, operations, context.worstCase()));
    }
}
