package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.recourse.Probe;
import dev.iesplan.dro.internal.recourse.Trial;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Minimizes the linear relaxation by cutting planes, with every scenario outside the master.
 *
 * <p>A few scenarios decide most: those that small designs cannot serve, and those whose cost is steep near the
 * optimum. Each trial goes to them first, and to the rest only if it survives.
 */
final class Descent {
    private static final Logger LOG = LoggerFactory.getLogger(Descent.class);

    /** Within this gap, the master is believed when it puts a variable at a bound. */
    private static final double SNAP_GAP = 0.01;

    /** The master is solved to this share of the current gap. */
    private static final double MASTER_SLACK = 0.1;

    /** A trial survives if this share of its promised saving is left after the few. */
    private static final double SURVIVAL = 0.5;

    /** A scenario becomes one of the few if its cuts were off by this many times the mean. */
    private static final double SURPRISE = 5;

    /** A design that serves every relaxed scenario, and its relaxed cost. */
    @SuppressWarnings("ArrayRecordComponent")
    record Centre(double[] design, double value, Map<Integer, Probe> probes) {
        /** Whether no scenario's cost depends on a variable here. */
        boolean ignores(int variable) {
            return probes.values().stream()
                    .allMatch(probe -> probe instanceof Probe.Served served
                            && served.optimality().slope()[variable] == 0);
        }
    }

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
    private final Supplier<Optional<double[]>> guide;
    private final Damping damping = new Damping();
    private final BitSet surprising = new BitSet();
    private double bound = Double.NEGATIVE_INFINITY;
    private @Nullable Centre centre;
    private double[] lastTrial = new double[0];
    private boolean tidied;

    /** @param guide suggests a good design that meets the feasibility cuts, while none is known to serve all */
    Descent(Context context, Sample sample, Master master, Supplier<Optional<double[]>> guide) {
        this.context = context;
        this.sample = sample;
        this.master = master;
        this.guide = guide;
    }

    double bound() {
        return bound;
    }

    Optional<Centre> centre() {
        return Optional.ofNullable(centre);
    }

    /** Asks again, at the centre, the scenarios that were written again. */
    void renew(Set<Integer> rewritten) {
        if (centre != null) {
            var kept = new TreeMap<>(centre.probes());
            kept.keySet().removeAll(rewritten);
            Trial trial = Trial.at(centre.design());
            centre = null;
            visit(trial, kept, Double.NaN);
        }
    }

    /** Goes on until one trial has been put to every scenario. */
    Round advance(Tolerance tolerance) {
        if (centre == null) {
            Optional<double[]> start = guide.get().filter(design -> !Arrays.equals(design, lastTrial));
            if (start.isPresent()) {
                lastTrial = start.get();
                return visit(Trial.at(lastTrial), new TreeMap<>(), Double.NaN);
            }
        }
        while (true) {
            Optional<Proposal> found = master.relaxed(proven -> masterSlack(tolerance, proven));
            if (found.isEmpty()) {
                return new Round.Infeasible();
            }
            Proposal proposal = found.get();
            bound = Math.max(bound, proposal.bound());
            if (proposal.trial().isRay()) {
                return follow(proposal);
            }
            Optional<Trial> next = nextTrial(proposal.trial().design(), tolerance);
            if (next.isEmpty()) {
                return new Round.Done();
            }
            Trial trial = next.get();
            double saving = promisedSaving(trial.design());
            SortedMap<Integer, Probe> probes =
                    context.subproblems().probe(trial, s -> context.cuts().isSuspect(s) || surprising.get(s));
            boolean served = context.cuts().learn(trial, probes);
            if (served && !(promisedSaving(trial.design()) < SURVIVAL * saving)) {
                return visit(trial, probes, promisedSaving(trial.design()));
            }
        }
    }

    private double masterSlack(Tolerance tolerance, double proven) {
        double gap = centre == null ? 0.1 * Math.abs(proven) : centre.value() - proven;
        return Math.max(tolerance.at(proven) / 4, MASTER_SLACK * gap);
    }

    private Optional<Trial> nextTrial(double[] proposed, Tolerance tolerance) {
        double[] design = proposed;
        if (centre != null && tolerance.closes(centre.value(), bound)) {
            design = tidy(centre, proposed);
            if (tidied || !sample.isComplete() || Arrays.equals(design, centre.design())) {
                return Optional.empty();
            }
            tidied = true;
        } else if (centre != null) {
            design = damping.toward(centre.design(), proposed);
            double[] snapped =
                    Damping.snapped(design, proposed, context.firstStage().columns());
            if (centre.value() - bound < SNAP_GAP * Math.abs(bound) && isWorthTrying(snapped, promisedSaving(design))) {
                design = snapped;
            }
        }
        // A trial that comes twice is held back by the solvers' precision, which no cut can mend.
        boolean repeated = Arrays.equals(design, lastTrial);
        lastTrial = design;
        return repeated ? Optional.empty() : Optional.of(Trial.at(design));
    }

    /** The centre without what damping leaves in it: small capacities that the master has dropped, or nothing uses. */
    private double[] tidy(Centre found, double[] proposed) {
        Program firstStage = context.firstStage();
        double[] snapped = Damping.snapped(found.design(), proposed, firstStage.columns());
        double[] design = found.design();
        for (int j = 0; j < design.length; j++) {
            double least = firstStage.columns().lower()[j];
            double[] changed = design.clone();
            changed[j] = firstStage.cost()[j] > 0 && Double.isFinite(least) && found.ignores(j) ? least : snapped[j];
            if (changed[j] != design[j] && isWorthTrying(changed, promisedSaving(design))) {
                design = changed;
            }
        }
        return design;
    }

    private boolean isWorthTrying(double[] design, double leastSaving) {
        return context.firstStage().meetsRows(design)
                && context.cuts().allows(Trial.at(design))
                && promisedSaving(design) >= leastSaving;
    }

    /** By how much the cuts say that a design beats the centre; NaN while there is no centre. */
    private double promisedSaving(double[] design) {
        return centre == null ? Double.NaN : centre.value() - master.promise(design);
    }

    /** Puts a trial to the scenarios that have not seen it. */
    private Round visit(Trial trial, SortedMap<Integer, Probe> probes, double promisedSaving) {
        SortedMap<Integer, Probe> others =
                context.subproblems().probe(trial, s -> sample.contains(s) && !probes.containsKey(s));
        noteSurprises(trial, others);
        probes.putAll(others);
        boolean served = context.cuts().learn(trial, others);
        if (probes.values().stream().anyMatch(Probe.Bottomless.class::isInstance)) {
            return new Round.Unbounded(trial, probes);
        }
        double value = Double.POSITIVE_INFINITY;
        if (served) {
            double[] costs = Arrays.stream(sample.scenarios())
                    .mapToDouble(s -> ((Probe.Served) Objects.requireNonNull(probes.get(s)))
                            .relaxed()
                            .cost())
                    .toArray();
            double[] worst = sample.worstCase().distribution(costs);
            value = context.firstStage().objective(trial.design()) + Vectors.dot(worst, costs);
            master.addWorstCase(worst, trial);
            if (centre != null) {
                damping.adapt((centre.value() - value) / promisedSaving);
            }
            if (centre == null || value < centre.value()) {
                centre = new Centre(trial.design(), value, probes);
            }
        }
        LOG.debug("On {} scenarios, the relaxation lies between {} and {}", sample.size(), bound, value);
        return new Round.Going();
    }

    private void noteSurprises(Trial trial, Map<Integer, Probe> probes) {
        var errors = new TreeMap<Integer, Double>();
        probes.forEach((s, probe) -> {
            if (probe instanceof Probe.Served served && context.cuts().bounds(s)) {
                errors.put(
                        s,
                        served.relaxed().cost() - context.cuts().best(s, trial).at(trial));
            }
        });
        double mean = errors.values().stream().mapToDouble(Math::abs).average().orElse(0);
        errors.forEach((s, error) -> {
            if (error > SURPRISE * mean && surprising.cardinality() < sample.size() / 5) {
                surprising.set(s);
            }
        });
    }

    /** Asks the scenarios how their costs change far out along the master's ray. */
    private Round follow(Proposal ray) {
        SortedMap<Integer, Probe> probes = context.subproblems().probe(ray.trial(), sample::contains);
        context.cuts().learn(ray.trial(), probes);
        return master.addViolatedRows(ray, 0) ? new Round.Going() : new Round.Unbounded(ray.trial(), probes);
    }
}
