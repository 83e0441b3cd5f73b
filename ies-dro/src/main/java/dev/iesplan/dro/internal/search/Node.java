package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.master.Master;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition.Centre;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition.Round;
import dev.iesplan.dro.internal.decomposition.scenarios.ColumnAndConstraintGeneration;
import dev.iesplan.dro.internal.decomposition.scenarios.ScenarioReduction;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.IntegralityGaps;
import dev.iesplan.dro.internal.search.bounds.Stall;
import dev.iesplan.dro.internal.search.bounds.UpperBounding;
import dev.iesplan.dro.internal.search.failure.Explanations;
import dev.iesplan.dro.internal.search.failure.Obstacles;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The search of one box of designs, from the cheapest method to the dearest: Benders decomposition of the relaxation,
 * the integer recourse for an upper bound, tighter ranges, and only then column-and-constraint generation.
 */
final class Node implements AutoCloseable {
    /** In a confined box, the relaxation is solved to this share of what the box lacks to be closed. */
    private static final double ACCURACY = 0.25;

    /** So many scenarios are written again to name what holds the search up. */
    private static final int EXAMINED = 20;

    private final Decomposition problem;
    private final Master master;
    private final Bounds bounds;
    private final Run run;
    private final UpperBounding upperBounding;
    private final BendersDecomposition benders;
    private final ColumnAndConstraintGeneration ccg;

    Node(Decomposition problem, Bounds bounds, Run run) {
        this.run = run;
        this.problem = problem;
        this.master = problem.master(problem.everyScenario());
        this.bounds = bounds;
        this.upperBounding = new UpperBounding(problem, bounds);
        this.benders = new BendersDecomposition(
                problem,
                problem.everyScenario(),
                master,
                // A narrower box has inherited cuts enough to start from.
                () -> problem.subproblems().areConfined()
                        ? Optional.empty()
                        : ScenarioReduction.startFor(problem.subproblems().count(), problem));
        this.ccg = new ColumnAndConstraintGeneration(problem, master, bounds, upperBounding);
    }

    void solveNeglected() {
        upperBounding.solveNeglected();
    }

    /** What stands between this search and its first solution. */
    String obstacles() {
        return benders.centre().map(this::obstaclesAt).orElseGet(() -> Obstacles.ofFeasibility(problem));
    }

    Master master() {
        return master;
    }

    /**
     * Returns once the box is closed, or with what stalls it.
     *
     * @param inside the scenarios that enter the master at once
     */
    Optional<Stall> explore(List<Integer> inside) {
        return guarded(() -> {
            if (!inside.isEmpty()) {
                ccg.embed(inside);
                return ccg.closeGap();
            }
            return relax().or(ccg::closeGap);
        });
    }

    /** Closes the box, by letting as many scenarios enter as that takes. */
    void closeByEntering(Stall first) {
        Optional<Stall> stall = Optional.of(first);
        while (stall.isPresent()) {
            stall = explore(stall.get().largest());
        }
    }

    @Override
    public void close() {
        master.close();
    }

    private String obstaclesAt(Centre centre) {
        Subproblems subproblems = problem.subproblems();
        var obstacles = new Obstacles();
        List<Integer> broken = centre.relaxations().keySet().stream()
                .filter(s -> centre.relaxations().get(s) instanceof RelaxedRecourse.Optimal optimal
                        && optimal.whole().isEmpty())
                .toList();
        for (int s : broken.subList(0, Math.min(EXAMINED, broken.size()))) {
            double[] point = Vectors.joined(
                    centre.design(),
                    ((RelaxedRecourse.Optimal)
                                    Objects.requireNonNull(centre.relaxations().get(s)))
                            .relaxed()
                            .values());
            if (point.length == subproblems.program(s).columnCount()) {
                obstacles.count(subproblems.models().rewrite(subproblems.version(s)), point);
            }
        }
        return obstacles.describe(
                "the relaxation is not whole in " + broken.size() + " of " + subproblems.count() + " scenarios, and");
    }

    private Optional<Stall> guarded(Supplier<Optional<Stall>> work) {
        try {
            return work.get();
        } catch (Stopped stop) {
            if (stop.status() != Status.INFEASIBLE && stop.status() != Status.UNBOUNDED) {
                upperBounding.evaluateAfterStop();
            }
            throw master.explain(stop, problem.subproblems().models());
        }
    }

    /** Does all that can be done with every scenario outside. */
    private Optional<Stall> relax() {
        // With integers, a share of the gap is left for what they add.
        double share = problem.subproblems().haveIntegers() ? 0.5 : 1;
        while (true) {
            if (!runBenders(share)) {
                ccg.embedAll();
                return Optional.empty();
            }
            Optional<Centre> whole =
                    benders.centre().filter(centre -> upperBounding.isFirstStageSolution(centre.design()));
            if (bounds.areClosedHere() || whole.isEmpty()) {
                return Optional.empty();
            }
            Centre centre = whole.get();
            double allowed = bounds.gapLimit().at(centre.value());
            IntegralityGaps gaps =
                    upperBounding.evaluate(centre.design(), centre.value(), centre.relaxations(), allowed / 4);
            bounds.endIteration(0);
            if (bounds.areClosedHere()) {
                return Optional.empty();
            }
            if (gaps.total() == Double.POSITIVE_INFINITY) {
                ccg.embed(gaps.largest(0, s -> true));
                return Optional.empty();
            }
            Set<Integer> tightened = ccg.tighten(gaps.largest(allowed / 4, problem.subproblems()::canTighten));
            if (!tightened.isEmpty()) {
                benders.resolve(tightened);
            } else if (share > 0.1 && gaps.total() < allowed) {
                share = 0.1;
            } else {
                return Stall.of(TrialPoint.at(centre.design()), centre.relaxations(), gaps, 0.6 * allowed);
            }
        }
    }

    /** Returns false if the relaxation bounds nothing. */
    private boolean runBenders(double share) {
        while (!bounds.areClosedHere()) {
            Round round;
            try {
                round = benders.advance(accuracy(share));
            } finally {
                bounds.raiseLower(benders.bound());
            }
            if (round instanceof Round.Infeasible) {
                if (!problem.subproblems().areConfined()) {
                    throw Explanations.infeasible(problem, master);
                }
                bounds.raiseLower(Double.POSITIVE_INFINITY);
            } else if (round instanceof Round.Unbounded unbounded) {
                Optional<Stopped> result = Unboundedness.settle(problem, unbounded, run);
                if (result.isPresent()) {
                    throw result.get();
                }
                return false;
            } else if (round instanceof Round.Converged) {
                break;
            }
            benders.centre()
                    .ifPresent(centre -> upperBounding.consider(centre.design(), centre.value(), centre.relaxations()));
            bounds.endIteration(0);
        }
        return true;
    }

    private GapLimit accuracy(double share) {
        GapLimit asked = bounds.gapLimit().times(share);
        if (!problem.subproblems().areConfined()) {
            return asked;
        }
        double value = benders.centre().map(Centre::value).orElse(bounds.lowerHere());
        return new GapLimit(0, Math.max(asked.at(bounds.upper()) / 4, ACCURACY * (bounds.aimAtTarget() - value)));
    }
}
