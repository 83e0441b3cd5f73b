package dev.iesplan.dro.internal.decomposition.scenarios;

import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.master.Master;
import dev.iesplan.dro.internal.decomposition.master.MasterSolution;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.IntegralityGaps;
import dev.iesplan.dro.internal.search.bounds.UpperBounding;
import dev.iesplan.dro.internal.search.failure.Explanations;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Column-and-constraint generation (Zeng and Zhao 2013), which closes the gap that integers leave. The master is solved
 * with its integers, and the scenarios with the largest integrality gaps enter it with all their columns and rows. With
 * every scenario inside it is the whole problem, so this is exact and it ends.
 */
public final class ColumnAndConstraintGeneration {
    /** Below this fraction of the gap, asking the solvers for more is pointless. */
    private static final double LEAST_FRACTION = 1e-3;

    private final Decomposition problem;
    private final Subproblems subproblems;
    private final Master master;
    private final Bounds bounds;
    private final UpperBounding upperBounding;

    /** Whether so little is gained that all scenarios should enter. */
    private final BooleanSupplier isStuck;

    /** The fraction of the gap that the master may take, and likewise the scenarios. */
    private double fraction = 0.4;

    private int tightenings;
    private Optional<ScenarioStall> stall = Optional.empty();

    /** A design with the master's integers, at which the cuts are exact. */
    private record Settled(MasterSolution solution, double value, Map<Integer, RelaxedRecourse> relaxations) {}

    public ColumnAndConstraintGeneration(
            Decomposition problem, Master master, Bounds bounds, UpperBounding upperBounding, BooleanSupplier isStuck) {
        this.isStuck = isStuck;
        this.problem = problem;
        this.subproblems = problem.subproblems();
        this.master = master;
        this.bounds = bounds;
        this.upperBounding = upperBounding;
    }

    public void embedAll() {
        embed(IntStream.range(0, subproblems.count()).boxed().toList());
    }

    public void embed(List<Integer> scenarios) {
        tighten(scenarios);
        master.enter(scenarios, subproblems);
    }

    /** Writes scenarios again with tighter ranges, and returns those for which that was possible. */
    public Set<Integer> tighten(List<Integer> scenarios) {
        Set<Integer> loose = scenarios.stream()
                .filter(s -> subproblems.canTighten(s) && !master.isInside(s))
                .collect(Collectors.toSet());
        if (!loose.isEmpty()) {
            tightenings++;
            upperBounding.forget(loose);
            subproblems.tighten(loose::contains);
        }
        return loose;
    }

    /** Goes on until the bounds are closed, or until many scenarios would have to enter, which is the caller's choice. */
    public Optional<ScenarioStall> closeGap() {
        stall = Optional.empty();
        while (!bounds.areClosedHere() && stall.isEmpty()) {
            if (!master.holdsAll() && isStuck.getAsBoolean()) {
                embedAll();
            }
            iterate();
            bounds.endIteration(master.insideCount());
        }
        return stall;
    }

    private void iterate() {
        // With every scenario inside, none needs a fraction for its integrality gap.
        GapLimit gapLimit = bounds.gapLimit().times(master.holdsAll() ? 2.25 * fraction : fraction);
        // Worst-case rows are far cheaper to find on the relaxation.
        Optional<MasterSolution> found = proving(master.relaxed(bound -> gapLimit.at(bound) / 4))
                .flatMap(relaxed -> proving(master.integer(gapLimit)));
        if (found.isEmpty()) {
            return;
        }
        MasterSolution solution = found.get();
        if (solution.trial().isRay()) {
            if (master.holdsAll()) {
                throw Explanations.unbounded(
                        subproblems, solution.trial().design(), master.valuesIn(solution, subproblems));
            }
            embedAll();
            return;
        }
        upperBounding.remember(solution.trial().design(), solution.value(), master.recoursesIn(solution, subproblems));
        int revision = master.revision() + tightenings;
        master.addViolatedRows(solution, gapLimit.at(solution.bound()) / 4);
        Optional<Settled> settled = settle(solution, gapLimit);
        if (settled.isPresent()) {
            evaluateAndRefine(settled.get(), solution.bound());
        }
        if (master.revision() + tightenings == revision && stall.isEmpty() && !bounds.areClosedHere()) {
            narrowSlack();
        }
    }

    /** With the master's integers fixed, adds Benders cuts until they give the relaxed cost of the master's design. */
    private Optional<Settled> settle(MasterSolution integer, GapLimit gapLimit) {
        double[] last = new double[0];
        while (true) {
            Optional<MasterSolution> found = master.withIntegersOf(integer, bound -> gapLimit.at(bound) / 4);
            if (found.isEmpty() || found.get().trial().isRay()) {
                return Optional.empty();
            }
            MasterSolution solution = found.get();
            TrialPoint trial = solution.trial();
            Map<Integer, RelaxedRecourse> relaxations =
                    subproblems.relax(trial, s -> !master.isInside(s), gapLimit.at(solution.value()) / 4);
            if (relaxations.values().stream().anyMatch(RelaxedRecourse.Unbounded.class::isInstance)) {
                embedAll();
                return Optional.empty();
            }
            boolean stuck = Arrays.equals(last, trial.design());
            last = trial.design();
            if (problem.cuts().addAll(trial, relaxations)) {
                double value = master.revalue(solution);
                if (stuck || value - solution.value() <= gapLimit.at(value) / 2) {
                    master.addViolatedRows(solution, gapLimit.at(value) / 4);
                    return Optional.of(new Settled(solution, value, relaxations));
                }
            } else if (stuck) {
                embed(relaxations.keySet().stream()
                        .filter(s -> relaxations.get(s) instanceof RelaxedRecourse.Infeasible)
                        .toList());
                return Optional.empty();
            }
        }
    }

    /** Takes the design's upper bound, and acts on the integrality gaps if they, and not missing cuts, keep the gap open. */
    private void evaluateAndRefine(Settled settled, double masterBound) {
        double allowed = bounds.gapLimit().at(settled.value());
        double missingCuts = settled.value() - masterBound;
        if (settled.value() >= bounds.upper() && !master.holdsAll() && missingCuts > allowed) {
            return;
        }
        TrialPoint trial = settled.solution().trial();
        IntegralityGaps gaps =
                upperBounding.evaluate(trial.design(), settled.value(), settled.relaxations(), fraction * allowed / 2);
        if (bounds.areClosedHere()) {
            return;
        }
        if (gaps.worst().isPresent()) {
            master.addWorstCase(gaps.worst().get(), trial);
        } else {
            // Only rounding makes a scenario inside infeasible at the master's own design. Its cut puts that right.
            problem.cuts().addAll(trial, subproblems.relax(trial, master::isInside, allowed));
            master.addViolatedRows(settled.solution(), allowed);
        }
        if (gaps.total() > missingCuts) {
            reduce(gaps, settled, fraction * allowed);
        }
    }

    /** Takes the cheapest step that is left against the gaps: tighter ranges, or entering the master. */
    private void reduce(IntegralityGaps gaps, Settled settled, double slack) {
        List<Integer> largest = gaps.largest(1.5 * slack, s -> true);
        if (gaps.worst().isEmpty()) {
            embed(largest);
        } else if (tighten(largest).isEmpty()) {
            stall = ScenarioStall.of(settled.solution().trial(), settled.relaxations(), gaps, 1.5 * slack);
            if (stall.isEmpty()) {
                embed(largest);
            }
        }
    }

    /** Nothing has changed since the master was solved, so the slack given to the solvers is what keeps the gap open. */
    private void narrowSlack() {
        if (fraction > LEAST_FRACTION) {
            fraction /= 4;
        } else if (!master.holdsAll()) {
            embedAll();
        } else {
            throw Stopped.imprecise();
        }
    }

    /** Takes the master's bound, and passes its solution on unless that closed the gap. */
    private Optional<MasterSolution> proving(Optional<MasterSolution> solution) {
        if (solution.isEmpty() && !subproblems.areConfined()) {
            throw Explanations.infeasible(problem, master);
        }
        bounds.raiseLower(solution.map(MasterSolution::bound).orElse(Double.POSITIVE_INFINITY));
        return solution.filter(open -> !bounds.areClosedHere());
    }
}
