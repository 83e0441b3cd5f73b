package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.recourse.Trial;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes the linear relaxation by cutting planes, one round of scenarios at a time.
 *
 * <p>The master's proposals jump about while it has few cuts, so each trial goes only part of the way from the best
 * design so far. The share grows while the cuts predict well.
 */
final class Descent {
    private static final double FIRST_STEP = Double.parseDouble(System.getProperty("step", "0.5"));
    private static final double LEAST_STEP = Double.parseDouble(System.getProperty("least", "0.2"));
    private static final double SLACK = Double.parseDouble(System.getProperty("slack", "0.1"));

    /** A design that serves every relaxed scenario, and its relaxed cost. */
    @SuppressWarnings("ArrayRecordComponent")
    record Centre(double[] design, double value, Map<Integer, Probe> probes) {}

    /** How a round ended. */
    sealed interface Round {
        /** There is more to gain. */
        record Going() implements Round {}

        /** The centre is within the tolerance of the bound, or cuts cannot bring it closer. */
        record Done() implements Round {}

        record Infeasible() implements Round {}

        /** The relaxation's cost falls without end, along a ray of the design or in some scenario at a design. */
        record Unbounded(Trial trial, Map<Integer, Probe> probes) implements Round {}
    }

    private final Context context;
    private final Sample sample;
    private final Master master;
    private double bound = Double.NEGATIVE_INFINITY;
    private double step = FIRST_STEP;
    private @Nullable Centre centre;
    private double @Nullable [] start;
    private double[] lastTrial = new double[0];

    Descent(Context context, Sample sample, Master master) {
        this.context = context;
        this.sample = sample;
        this.master = master;
    }

    double bound() {
        return bound;
    }

    Optional<Centre> centre() {
        return Optional.ofNullable(centre);
    }

    /** Makes a design the next trial. After scenarios were written again, that also renews the centre's value. */
    void restartAt(double[] design) {
        start = design;
        centre = null;
    }

    Round advance(Tolerance tolerance) {
        if (start != null) {
            Trial trial = Trial.at(start);
            start = null;
            return visit(trial, new TreeMap<>());
        }
        while (true) {
            Optional<Proposal> found = master.relaxed(proven -> centre == null
                    ? tolerance.at(proven) / 4 + (master.holdsAll() ? 0 : 0.01 * Math.abs(proven))
                    : Math.max(tolerance.at(centre.value()) / 4, SLACK * (centre.value() - proven)));
            if (found.isEmpty()) {
                return new Round.Infeasible();
            }
            Proposal proposal = found.get();
            bound = Math.max(bound, proposal.bound());
            if (centre != null && tolerance.closes(centre.value(), bound)) {
                return new Round.Done();
            }
            if (proposal.trial().isRay()) {
                return follow(proposal);
            }
            Trial trial = damped(proposal.trial());
            if (Arrays.equals(trial.design(), lastTrial)) {
                return new Round.Done();
            }
            lastTrial = trial.design();
            // The few scenarios that refused earlier trials are asked first, which spares the rest a useless round.
            SortedMap<Integer, Probe> probes = context.subproblems().probe(trial, context.cuts()::isSuspect);
            double promised = centre == null || master.insideCount() > 0 ? Double.NaN : master.promise(trial.design());
            if (context.cuts().learn(trial, probes)) {
                Centre before = centre;
                Round round = visit(trial, probes);
                if (before != null && lastValue < Double.POSITIVE_INFINITY) {
                    adaptStep((before.value() - lastValue) / (before.value() - promised));
                }
                return round;
            }
        }
    }

    private double lastValue;

    private Round visit(Trial trial, SortedMap<Integer, Probe> probes) {
        SortedMap<Integer, Probe> others =
                context.subproblems().probe(trial, s -> sample.contains(s) && !probes.containsKey(s));
        probes.putAll(others);
        lastValue = Double.POSITIVE_INFINITY;
        boolean served = context.cuts().learn(trial, others);
        if (probes.values().stream().anyMatch(Probe.Bottomless.class::isInstance)) {
            return new Round.Unbounded(trial, probes);
        }
        if (served) {
            double[] costs = Arrays.stream(sample.scenarios())
                    .mapToDouble(s -> ((Probe.Served) probes.get(s)).relaxed().cost())
                    .toArray();
            double[] worst = sample.worstCase().distribution(costs);
            lastValue = context.firstStage().objective(trial.design()) + Vectors.dot(worst, costs);
            master.addWorstCase(worst, trial);
            if (centre == null || lastValue < centre.value()) {
                centre = new Centre(trial.design(), lastValue, probes);
            }
        }
        if (Boolean.getBoolean("trace")) {
            System.err.printf(
                    "  n=%d t=%d bound=%.3f value=%.3f step=%.2f masters=%d refusals=%d %s%n",
                    sample.size(),
                    context.solvers().deadline().elapsed().toMillis(),
                    bound,
                    lastValue,
                    step,
                    Stats.masterSolves,
                    context.cuts().refusals().size(),
                    Arrays.toString(Arrays.stream(trial.design())
                            .limit(14)
                            .mapToLong(Math::round)
                            .toArray()));
        }
        return new Round.Going();
    }

    /** Asks the scenarios how their costs change far out along the master's ray. */
    private Round follow(Proposal ray) {
        SortedMap<Integer, Probe> probes = context.subproblems().probe(ray.trial(), sample::contains);
        context.cuts().learn(ray.trial(), probes);
        return master.addViolatedRows(ray, 0) ? new Round.Going() : new Round.Unbounded(ray.trial(), probes);
    }

    private Trial damped(Trial proposed) {
        return centre == null || step == 1 || master.insideCount() > 0
                ? proposed
                : Trial.at(Vectors.between(centre.design(), proposed.design(), step));
    }

    /** @param kept the share of the promised saving that came true */
    private void adaptStep(double kept) {
        if (!(kept < Double.parseDouble(System.getProperty("up", "0.5")))) {
            step = Math.min(1, 2 * step);
        } else if (kept < 0) {
            step = Math.max(LEAST_STEP, step / 2);
        }
    }
}
