package dev.iesplan.dro.internal.decomposition.scenarios;

import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.master.Master;
import dev.iesplan.dro.internal.decomposition.master.MasterSolution;
import dev.iesplan.dro.internal.decomposition.master.ScenarioSample;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.problem.check.PrimalCheck;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Log;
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
 * Benders decomposition, or the L-shaped method, of the linear relaxation: the master proposes a design, and each
 * scenario answers with an optimality or a feasibility cut. Trial points are stabilized around the best design so far.
 *
 * <p>Each trial point is screened first, on the few scenarios that were infeasible or badly predicted before. If their
 * cuts show that it is infeasible or saves little, the other scenarios are not solved at it.
 */
public final class BendersDecomposition {
    private static final Log LOG = Log.of(BendersDecomposition.class);

    /** Within this relative gap, a variable that the master has at a bound is put there in the trial point too. */
    private static final double SNAP_GAP = 0.01;

    /** The master is solved to this fraction of the current gap. */
    private static final double MASTER_SLACK = 0.1;

    /** A trial point passes the screening if this fraction of its predicted saving is left. */
    private static final double SCREENING_FRACTION = 0.5;

    /** A scenario joins the screening if its cuts missed its cost by this many times the mean error. */
    private static final double BADLY_PREDICTED = 5;

    /** A round ends after so many trial points that the screening rejects, so that limits and listeners have their turn. */
    private static final int MOST_SCREENED = 50;

    /** The stability centre: the cheapest design so far that is feasible in every relaxed scenario, and its cost. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Centre(double[] design, double value, Map<Integer, RelaxedRecourse> relaxations) {
        /** Whether no scenario's cost depends on a variable here. */
        boolean ignores(int variable) {
            return relaxations.values().stream()
                    .allMatch(relaxation -> relaxation instanceof RelaxedRecourse.Optimal feasible
                            && feasible.optimality().slope()[variable] == 0);
        }
    }

    /** How a round ended. */
    public sealed interface Round {
        /** There is more to gain. */
        record Improving() implements Round {}

        /** The centre is within the gap of the bound, or cuts cannot bring it closer. */
        record Converged() implements Round {}

        record Infeasible() implements Round {}

        /** The relaxation's cost falls without end, along a ray of the design or in some scenario at a design. */
        record Unbounded(TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations) implements Round {}
    }

    private final Decomposition problem;
    private final ScenarioSample sample;
    private final Master master;
    private final Supplier<Optional<double[]>> start;
    private final InOutStabilization inOut = new InOutStabilization();
    private final BitSet badlyPredicted = new BitSet();
    private double bound = Double.NEGATIVE_INFINITY;
    private @Nullable Centre centre;
    private double[] lastTrial = new double[0];
    private boolean tidied;
    private double slack;

    /** @param start suggests a good design that meets the feasibility cuts, while none is known to serve all */
    public BendersDecomposition(
            Decomposition problem, ScenarioSample sample, Master master, Supplier<Optional<double[]>> start) {
        this.problem = problem;
        this.sample = sample;
        this.master = master;
        this.start = start;
    }

    public double bound() {
        return bound;
    }

    public Optional<Centre> centre() {
        return Optional.ofNullable(centre);
    }

    /** Solves, at the centre, the scenarios whose models have been tightened. */
    public void resolve(Set<Integer> rewritten) {
        if (centre != null) {
            var kept = new TreeMap<>(centre.relaxations());
            kept.keySet().removeAll(rewritten);
            TrialPoint trial = TrialPoint.at(centre.design());
            centre = null;
            solveRemaining(trial, kept, Double.NaN);
        }
    }

    /** Iterates until one trial point has been solved in every scenario. */
    public Round advance(GapLimit gapLimit) {
        slack = gapLimit.at(centre == null ? 0 : centre.value()) / 4;
        if (centre == null) {
            Optional<double[]> initial = start.get().filter(design -> !Arrays.equals(design, lastTrial));
            if (initial.isPresent()) {
                lastTrial = initial.get();
                Round round = solveRemaining(TrialPoint.at(lastTrial), new TreeMap<>(), Double.NaN);
                if (sample.isComplete() && round instanceof Round.Improving) {
                    // The first round gives a bound, even if its design does not serve.
                    master.relaxed(proven -> masterSlack(gapLimit, proven))
                            .ifPresent(found -> bound = Math.max(bound, found.bound()));
                }
                return round;
            }
        }
        for (int screened = 0; screened < MOST_SCREENED; screened++) {
            Optional<MasterSolution> found = master.relaxed(proven -> masterSlack(gapLimit, proven));
            if (found.isEmpty()) {
                return new Round.Infeasible();
            }
            MasterSolution solution = found.get();
            bound = Math.max(bound, solution.bound());
            if (solution.trial().isRay()) {
                return cutAlong(solution);
            }
            Optional<TrialPoint> next = nextTrial(solution.trial().design(), gapLimit);
            if (next.isEmpty()) {
                return new Round.Converged();
            }
            TrialPoint trial = next.get();
            double saving = predictedSaving(trial.design());
            SortedMap<Integer, RelaxedRecourse> relaxations = problem.subproblems()
                    .relax(trial, s -> problem.cuts().isCritical(s) || badlyPredicted.get(s), slack);
            boolean feasible = problem.cuts().addAll(trial, relaxations);

            if (feasible && !(predictedSaving(trial.design()) < SCREENING_FRACTION * saving)) {
                return solveRemaining(trial, relaxations, predictedSaving(trial.design()));
            }
        }
        return new Round.Improving();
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

    /** The centre without what in-out steps leave in it: small values that the master has dropped, or nothing uses. */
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

    /** Solves the scenarios that the screening left out, and moves the centre if the trial point is better. */
    private Round solveRemaining(
            TrialPoint trial, SortedMap<Integer, RelaxedRecourse> relaxations, double predictedSaving) {
        SortedMap<Integer, RelaxedRecourse> others =
                problem.subproblems().relax(trial, s -> sample.contains(s) && !relaxations.containsKey(s), slack);
        notePredictionErrors(trial, others);
        relaxations.putAll(others);

        boolean feasible = problem.cuts().addAll(trial, others);
        if (relaxations.values().stream().anyMatch(RelaxedRecourse.Unbounded.class::isInstance)) {
            return new Round.Unbounded(trial, relaxations);
        }
        double value = Double.POSITIVE_INFINITY;
        if (feasible) {
            double[] costs = Arrays.stream(sample.scenarios())
                    .mapToDouble(s -> Math.max(
                            ((RelaxedRecourse.Optimal) Objects.requireNonNull(relaxations.get(s)))
                                    .relaxed()
                                    .cost(),
                            problem.cuts().best(s, trial).at(trial)))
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

    private void notePredictionErrors(TrialPoint trial, Map<Integer, RelaxedRecourse> relaxations) {
        var errors = new TreeMap<Integer, Double>();
        relaxations.forEach((s, relaxation) -> {
            if (relaxation instanceof RelaxedRecourse.Optimal feasible
                    && problem.cuts().bounds(s)) {
                errors.put(
                        s,
                        feasible.relaxed().cost()
                                - problem.cuts().best(s, trial).at(trial));
            }
        });
        double mean = errors.values().stream().mapToDouble(Math::abs).average().orElse(0);
        errors.forEach((s, error) -> {
            if (error > BADLY_PREDICTED * mean && badlyPredicted.cardinality() < sample.size() / 5) {
                badlyPredicted.set(s);
            }
        });
    }

    /** Cuts off an unbounded master's ray, by how the scenarios' costs change far out along it. */
    private Round cutAlong(MasterSolution ray) {
        SortedMap<Integer, RelaxedRecourse> relaxations =
                problem.subproblems().relax(ray.trial(), sample::contains, slack);
        problem.cuts().addAll(ray.trial(), relaxations);
        return master.addViolatedRows(ray, 0) ? new Round.Improving() : new Round.Unbounded(ray.trial(), relaxations);
    }
}
