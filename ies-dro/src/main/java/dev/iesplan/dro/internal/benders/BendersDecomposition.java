package dev.iesplan.dro.internal.benders;

import dev.iesplan.dro.internal.check.PrimalCheck;
import dev.iesplan.dro.internal.cut.TrialPoint;
import dev.iesplan.dro.internal.master.Decomposition;
import dev.iesplan.dro.internal.master.Master;
import dev.iesplan.dro.internal.master.MasterSolution;
import dev.iesplan.dro.internal.master.ScenarioSample;
import dev.iesplan.dro.internal.program.GapLimit;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.stabilization.InOutStabilization;
import dev.iesplan.dro.internal.subproblem.RelaxedRecourse;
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

/**
 * Minimizes the linear relaxation by cutting planes, with every scenario outside the master.
 *
 * <p>A few scenarios decide most: those that small designs cannot serve, and those whose cost is steep near the
 * optimum. Each trial goes to them first, and to the rest only if it survives.
 */
public final class BendersDecomposition {
    private static final Log LOG = Log.of(BendersDecomposition.class);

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
    public record Centre(double[] design, double value, Map<Integer, RelaxedRecourse> relaxations) {
        /** Whether no scenario's cost depends on a variable here. */
        boolean ignores(int variable) {
            return relaxations.values().stream()
                    .allMatch(relaxation -> relaxation instanceof RelaxedRecourse.Optimal served
                            && served.optimality().slope()[variable] == 0);
        }
    }

    /** How a round ended. */
    public sealed interface Round {
        /** There is more to gain. */
        record Improving() implements Round {}

        /** The centre is within the tolerance of the bound, or cuts cannot bring it closer. */
        record Converged() implements Round {}

        record Infeasible() implements Round {}

        /** The relaxation's cost falls without end, along a ray of the design or in some scenario at a design. */
        record Unbounded(TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations) implements Round {}
    }

    private final Decomposition problem;
    private final ScenarioSample sample;
    private final Master master;
    private final Supplier<Optional<double[]>> guide;
    private final InOutStabilization inOut = new InOutStabilization();
    private final BitSet surprising = new BitSet();
    private double bound = Double.NEGATIVE_INFINITY;
    private @Nullable Centre centre;
    private double[] lastTrial = new double[0];
    private boolean tidied;

    /** @param guide suggests a good design that meets the feasibility cuts, while none is known to serve all */
    public BendersDecomposition(
            Decomposition problem, ScenarioSample sample, Master master, Supplier<Optional<double[]>> guide) {
        this.problem = problem;
        this.sample = sample;
        this.master = master;
        this.guide = guide;
    }

    public double bound() {
        return bound;
    }

    public Optional<Centre> centre() {
        return Optional.ofNullable(centre);
    }

    /** Asks again, at the centre, the scenarios that were written again. */
    public void renew(Set<Integer> rewritten) {
        if (centre != null) {
            var kept = new TreeMap<>(centre.relaxations());
            kept.keySet().removeAll(rewritten);
            TrialPoint trial = TrialPoint.at(centre.design());
            centre = null;
            visit(trial, kept, Double.NaN);
        }
    }

    /** Goes on until one trial has been put to every scenario. */
    public Round advance(GapLimit gapLimit) {
        if (centre == null) {
            Optional<double[]> start = guide.get().filter(design -> !Arrays.equals(design, lastTrial));
            if (start.isPresent()) {
                lastTrial = start.get();
                return visit(TrialPoint.at(lastTrial), new TreeMap<>(), Double.NaN);
            }
        }
        while (true) {
            Optional<MasterSolution> found = master.relaxed(proven -> masterSlack(gapLimit, proven));
            if (found.isEmpty()) {
                return new Round.Infeasible();
            }
            MasterSolution solution = found.get();
            bound = Math.max(bound, solution.bound());
            if (solution.trial().isRay()) {
                return follow(solution);
            }
            Optional<TrialPoint> next = nextTrial(solution.trial().design(), gapLimit);
            if (next.isEmpty()) {
                return new Round.Converged();
            }
            TrialPoint trial = next.get();
            double saving = predictedSaving(trial.design());
            SortedMap<Integer, RelaxedRecourse> relaxations =
                    problem.subproblems().relax(trial, s -> problem.cuts().isCritical(s) || surprising.get(s));
            boolean served = problem.cuts().addAll(trial, relaxations);
            if (served && !(predictedSaving(trial.design()) < SURVIVAL * saving)) {
                return visit(trial, relaxations, predictedSaving(trial.design()));
            }
        }
    }

    private double masterSlack(GapLimit gapLimit, double proven) {
        double gap = centre == null ? 0.1 * Math.abs(proven) : centre.value() - proven;
        return Math.max(gapLimit.at(proven) / 4, MASTER_SLACK * gap);
    }

    private Optional<TrialPoint> nextTrial(double[] proposed, GapLimit gapLimit) {
        double[] design = proposed;
        if (centre != null && gapLimit.closes(centre.value(), bound)) {
            design = tidy(centre, proposed);
            if (tidied || !sample.isComplete() || Arrays.equals(design, centre.design())) {
                return Optional.empty();
            }
            tidied = true;
        } else if (centre != null) {
            design = inOut.toward(centre.design(), proposed);
            double[] snapped = InOutStabilization.snapped(
                    design, proposed, problem.firstStage().columns());
            if (centre.value() - bound < SNAP_GAP * Math.abs(bound)
                    && isWorthTrying(snapped, predictedSaving(design))) {
                design = snapped;
            }
        }
        // A trial that comes twice is held back by the solvers' precision, which no cut can mend.
        boolean repeated = Arrays.equals(design, lastTrial);
        lastTrial = design;
        return repeated ? Optional.empty() : Optional.of(TrialPoint.at(design));
    }

    /** The centre without what damping leaves in it: small capacities that the master has dropped, or nothing uses. */
    private double[] tidy(Centre found, double[] proposed) {
        Program firstStage = problem.firstStage();
        double[] snapped = InOutStabilization.snapped(found.design(), proposed, firstStage.columns());
        double[] design = found.design();
        for (int j = 0; j < design.length; j++) {
            double least = firstStage.columns().lower()[j];
            double[] changed = design.clone();
            changed[j] = firstStage.cost()[j] > 0 && Double.isFinite(least) && found.ignores(j) ? least : snapped[j];
            if (changed[j] != design[j] && isWorthTrying(changed, predictedSaving(design))) {
                design = changed;
            }
        }
        return design;
    }

    private boolean isWorthTrying(double[] design, double leastSaving) {
        return PrimalCheck.ofRows(problem.firstStage(), design).isEmpty()
                && problem.cuts().allows(TrialPoint.at(design))
                && predictedSaving(design) >= leastSaving;
    }

    /** By how much the cuts say that a design beats the centre; NaN while there is no centre. */
    private double predictedSaving(double[] design) {
        return centre == null ? Double.NaN : centre.value() - master.modelValue(design);
    }

    /** Puts a trial to the scenarios that have not seen it. */
    private Round visit(TrialPoint trial, SortedMap<Integer, RelaxedRecourse> relaxations, double predictedSaving) {
        SortedMap<Integer, RelaxedRecourse> others =
                problem.subproblems().relax(trial, s -> sample.contains(s) && !relaxations.containsKey(s));
        noteSurprises(trial, others);
        relaxations.putAll(others);
        boolean served = problem.cuts().addAll(trial, others);
        if (relaxations.values().stream().anyMatch(RelaxedRecourse.Unbounded.class::isInstance)) {
            return new Round.Unbounded(trial, relaxations);
        }
        double value = Double.POSITIVE_INFINITY;
        if (served) {
            double[] costs = Arrays.stream(sample.scenarios())
                    .mapToDouble(s -> ((RelaxedRecourse.Optimal) Objects.requireNonNull(relaxations.get(s)))
                            .relaxed()
                            .cost())
                    .toArray();
            double[] worst = sample.worstCase().distribution(costs);
            value = problem.firstStage().objective(trial.design()) + Vectors.dot(worst, costs);
            master.addWorstCase(worst, trial);
            if (centre != null) {
                inOut.adapt((centre.value() - value) / predictedSaving);
            }
            if (centre == null || value < centre.value()) {
                centre = new Centre(trial.design(), value, relaxations);
            }
        }
        LOG.debug("On {} scenarios, the relaxation lies between {} and {}", sample.size(), bound, value);
        return new Round.Improving();
    }

    private void noteSurprises(TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations) {
        var errors = new TreeMap<Integer, Double>();
        relaxations.forEach((s, relaxation) -> {
            if (relaxation instanceof RelaxedRecourse.Optimal served
                    && problem.cuts().bounds(s)) {
                errors.put(
                        s,
                        served.relaxed().cost() - problem.cuts().best(s, trial).at(trial));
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
    private Round follow(MasterSolution ray) {
        SortedMap<Integer, RelaxedRecourse> relaxations = problem.subproblems().relax(ray.trial(), sample::contains);
        problem.cuts().addAll(ray.trial(), relaxations);
        return master.addViolatedRows(ray, 0) ? new Round.Improving() : new Round.Unbounded(ray.trial(), relaxations);
    }
}
