package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.decomposition.Cut;
import dev.iesplan.dro.internal.decomposition.TrialPoint;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.master.Master;
import dev.iesplan.dro.internal.decomposition.master.MasterExport;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition.Centre;
import dev.iesplan.dro.internal.decomposition.scenarios.BendersDecomposition.Round;
import dev.iesplan.dro.internal.decomposition.scenarios.ColumnAndConstraintGeneration;
import dev.iesplan.dro.internal.decomposition.scenarios.LagrangianCuts;
import dev.iesplan.dro.internal.decomposition.scenarios.ScenarioReduction;
import dev.iesplan.dro.internal.decomposition.scenarios.ScenarioStall;
import dev.iesplan.dro.internal.decomposition.subproblem.RelaxedRecourse;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.bounds.Bounds;
import dev.iesplan.dro.internal.search.bounds.IntegralityGaps;
import dev.iesplan.dro.internal.search.bounds.UpperBounding;
import dev.iesplan.dro.internal.search.failure.Explanations;
import dev.iesplan.dro.internal.search.failure.Obstacles;
import dev.iesplan.dro.internal.search.tree.DesignNode;
import dev.iesplan.dro.internal.search.tree.StrongBranching;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The search of one box of designs, from the cheapest method to the dearest: Benders decomposition of the relaxation,
 * the integer recourse for an upper bound, tighter ranges, and only then column-and-constraint generation.
 */
final class ScenarioNode implements DesignNode {
    /** In a confined box, the relaxation is solved to this fraction of what the box lacks to be closed. */
    private static final double ACCURACY = 0.25;

    /** So many scenarios are written again to name what holds the search up. */
    private static final int EXAMINED = 20;

    /** Lagrangian cuts that close this fraction of the integrality gaps need no narrower box. */
    private static final double NEARLY_ALL = 0.75;

    private final Decomposition problem;
    private final Master master;
    private final Bounds bounds;
    private final Run run;
    private final UpperBounding upperBounding;
    private final BendersDecomposition benders;
    private final ColumnAndConstraintGeneration ccg;

    private final List<Integer> inside;
    private Optional<ScenarioStall> stall = Optional.empty();

    /** @param inside the scenarios that enter the master at once */
    ScenarioNode(Decomposition problem, List<Integer> inside, Bounds bounds, Run run) {
        this.inside = inside;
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
        this.ccg = new ColumnAndConstraintGeneration(problem, master, bounds, upperBounding, this::isStuck);
    }

    @Override
    public Program firstStage() {
        return problem.firstStage();
    }

    @Override
    public int[] branchingColumns() {
        return IntStream.range(0, problem.box().size())
                .filter(j -> problem.box().width(j) > 0)
                .toArray();
    }

    @Override
    public Optional<Stall> explore() {
        explore(inside);
        return stall.map(
                found -> new Stall(found.trial().design(), found.largest().size()));
    }

    @Override
    public void closeByEntering() {
        while (stall.isPresent()) {
            explore(stall.get().largest());
        }
    }

    @Override
    public Optional<Limits> boxBelow(double target) {
        return master.boxBelow(target, bounds.gapLimit().at(target) / 10);
    }

    @Override
    public DesignNode within(Limits box) {
        var node =
                new ScenarioNode(problem.within(box), master.insideCount() > 0 ? master.inside() : inside, bounds, run);
        node.stall = stall;
        return node;
    }

    /** Tries lift-and-project cuts, and where no box would make those pay, Lagrangian ones. */
    @Override
    public StrongBranching.Choice probe() {
        ScenarioStall at = stall.orElseThrow();
        IntegralityGaps gaps = at.gaps();
        double slack = Math.max(bounds.gapLimit().at(bounds.upper()) / 8, gaps.total() / 20);
        var branching = new StrongBranching(
                this,
                at.trial().design(),
                problem.subproblems().order(),
                s -> gaps.weighted().getOrDefault(s, 0.0));
        TrialPoint trial = TrialPoint.at(branching.design());
        Function<Map<Integer, Cut>, Map<Integer, Double>> closed = cuts -> cuts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey,
                        cut -> (cut.getValue().at(trial)
                                        - problem.cuts()
                                                .best(cut.getKey(), trial)
                                                .at(trial))
                                / gaps.of(cut.getKey())));
        StrongBranching.Choice choice = branching.choose(box -> closed.apply(RelaxedRecourse.optimalityCuts(
                problem.subproblems().within(box).relax(trial, branching.drawn()::contains, slack / 4), s -> true)));
        if (choice.cutsPay() || choice.narrowingPays()) {
            return choice;
        }
        if (LagrangianCuts.lift(problem, at, slack) > NEARLY_ALL * gaps.total()) {
            return new StrongBranching.Choice(true, true, OptionalInt.empty());
        }
        Map<Integer, Cut> benders = RelaxedRecourse.optimalityCuts(at.relaxations(), branching.drawn()::contains);
        OptionalInt column = branching
                .choose(box -> closed.apply(problem.subproblems().within(box).lift(benders, new GapLimit(0, slack))))
                .column();
        return new StrongBranching.Choice(false, true, column);
    }

    @Override
    public void finishAfterStop() {
        upperBounding.evaluateAfterStop();
    }

    @Override
    public void solveNeglected() {
        upperBounding.solveNeglected();
    }

    @Override
    public String obstacles() {
        return benders.centre().map(this::obstaclesAt).orElseGet(() -> Obstacles.ofFeasibility(problem));
    }

    @Override
    public int insideCount() {
        return master.insideCount();
    }

    @Override
    public MasterExport master() {
        return master.export();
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

    private void explore(List<Integer> entering) {
        try {
            if (!entering.isEmpty()) {
                ccg.embed(entering);
            }
            stall = entering.isEmpty() ? relax().or(ccg::closeGap) : ccg.closeGap();
        } catch (Stopped stop) {
            throw master.explain(stop, problem.subproblems().models());
        }
    }

    /** Does all that can be done with every scenario outside. */
    private Optional<ScenarioStall> relax() {
        // With integers, a fraction of the gap is left for what they add.
        double fraction = problem.subproblems().haveIntegers() ? 0.5 : 1;
        while (true) {
            if (!runBenders(fraction)) {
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
            } else if (fraction > 0.1 && gaps.total() < allowed) {
                fraction = 0.1;
            } else {
                return ScenarioStall.of(TrialPoint.at(centre.design()), centre.relaxations(), gaps, 0.6 * allowed);
            }
        }
    }

    /** Returns false if the relaxation bounds nothing, or if it makes no progress. */
    private boolean runBenders(double fraction) {
        while (!bounds.areClosedHere()) {
            if (isStuck()) {
                return false;
            }

            Round round;
            try {
                round = benders.advance(accuracy(fraction));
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

    /** A narrower box is never stuck, since the tree judges its progress. */
    private boolean isStuck() {
        Subproblems subproblems = problem.subproblems();
        return !subproblems.areConfined()
                && bounds.haveStalledFor(MethodChoice.patience(run.options(), subproblems.count()));
    }

    private GapLimit accuracy(double fraction) {
        GapLimit asked = bounds.gapLimit().times(fraction);
        if (!problem.subproblems().areConfined()) {
            return asked;
        }
        double value = benders.centre().map(Centre::value).orElse(bounds.lowerHere());
        return new GapLimit(0, Math.max(asked.at(bounds.upper()) / 4, ACCURACY * (bounds.aimAtTarget() - value)));
    }
}
