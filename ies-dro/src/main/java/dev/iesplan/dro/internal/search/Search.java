package dev.iesplan.dro.internal.search;

import dev.iesplan.dro.internal.benders.BendersDecomposition;
import dev.iesplan.dro.internal.benders.BendersDecomposition.Centre;
import dev.iesplan.dro.internal.benders.BendersDecomposition.Round;
import dev.iesplan.dro.internal.benders.ScenarioReduction;
import dev.iesplan.dro.internal.bounds.Bounds;
import dev.iesplan.dro.internal.bounds.IntegralityGaps;
import dev.iesplan.dro.internal.bounds.UpperBounding;
import dev.iesplan.dro.internal.ccg.ColumnAndConstraintGeneration;
import dev.iesplan.dro.internal.failure.Explanations;
import dev.iesplan.dro.internal.master.Decomposition;
import dev.iesplan.dro.internal.master.Master;
import dev.iesplan.dro.internal.model.ScenarioModels;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.run.Workers;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.subproblem.Subproblems;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.internal.worstcase.WorstCaseOracle;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.Optional;
import java.util.Set;

/**
 * One solve, from the cheapest method to the dearest: scenario reduction for a start, Benders decomposition of the
 * relaxation, the integer recourse for an upper bound, tighter ranges, and only then column-and-constraint generation.
 */
public final class Search {
    private static final double CONTINUOUS_GAP = 1e-6;
    private static final double INTEGER_GAP = 1e-3;

    /** With more scenarios than this, the decomposed method is the faster. */
    static final int FEW_SCENARIOS = 3;

    private final Decomposition problem;
    private final Master master;
    private final Bounds bounds;
    private final UpperBounding upperBounding;
    private final BendersDecomposition benders;

    private Search(Decomposition problem, Master master, Bounds bounds) {
        this.problem = problem;
        this.master = master;
        this.bounds = bounds;
        this.upperBounding = new UpperBounding(problem, bounds);
        this.benders = new BendersDecomposition(
                problem,
                problem.everyScenario(),
                master,
                () -> ScenarioReduction.startFor(problem.subproblems().count(), problem));
    }

    public static SearchResult solve(ScenarioModels<?> models, Weights weights, SolveOptions options) {
        try (var workers = new Workers(options)) {
            Solvers solvers = Solvers.start(options);
            try (Subproblems subproblems = Subproblems.write(models, solvers, workers)) {
                var longScenarios = new LongScenarios(subproblems, solvers, workers, options);
                if (longScenarios.areCut(weights)) {
                    return longScenarios.solve(weights);
                }
                WorstCaseOracle worstCase = WorstCaseOracle.of(weights.ambiguity(), weights.probabilities());
                return run(new Decomposition(models.first().program(), subproblems, worstCase, solvers), options);
            }
        } catch (Stopped stop) {
            return SearchResult.of(stop, method(options, models.count()));
        }
    }

    /** The gap that was asked for, or else the default. */
    public static double gap(SolveOptions options, boolean integerRecourse) {
        return options.gap().orElse(integerRecourse ? INTEGER_GAP : CONTINUOUS_GAP);
    }

    static SearchResult run(Decomposition problem, SolveOptions options) {
        Subproblems subproblems = problem.subproblems();
        Method method = method(options, subproblems.count());
        Bounds bounds = bounds(problem.firstStage(), subproblems, options, problem.solvers());
        try (Master master = problem.master(problem.everyScenario())) {
            var search = new Search(problem, master, bounds);
            Optional<Stopped> stop = Optional.empty();
            try {
                search.close(method);
            } catch (Stopped stopped) {
                stop = Optional.of(master.explain(stopped, subproblems.models()));
                if (stopped.status() != Status.INFEASIBLE && stopped.status() != Status.UNBOUNDED) {
                    search.upperBounding.evaluateAfterStop();
                }
            }
            bounds.finish(master.insideCount());
            return SearchResult.of(bounds, stop, method, Optional.of(master.layout()));
        }
    }

    static Bounds bounds(Program firstStage, Subproblems subproblems, SolveOptions options, Solvers solvers) {
        boolean integerRecourse = subproblems.haveIntegers();
        return new Bounds(
                gap(options, integerRecourse),
                subproblems.costScale(),
                integerRecourse || !firstStage.integrality().isNone(),
                options,
                solvers.deadline());
    }

    private static Method method(SolveOptions options, int scenarios) {
        if (options.method() != Method.AUTOMATIC) {
            return options.method();
        }
        return scenarios <= FEW_SCENARIOS ? Method.SHARED_RECOURSE : Method.DECOMPOSED;
    }

    /** Returns once the bounds are closed. */
    private void close(Method method) {
        var ccg = new ColumnAndConstraintGeneration(problem, master, bounds, upperBounding);
        if (method == Method.SHARED_RECOURSE || !relax(ccg)) {
            ccg.embedAll();
        }
        ccg.closeGap();
    }

    /** Does all that can be done with every scenario outside. Returns false if the relaxation bounds nothing. */
    private boolean relax(ColumnAndConstraintGeneration ccg) {
        // With integers, a share of the gap is left for what they add.
        double share = problem.subproblems().haveIntegers() ? 0.5 : 1;
        while (true) {
            if (!runBenders(share)) {
                return false;
            }
            Optional<Centre> whole =
                    benders.centre().filter(centre -> upperBounding.isFirstStageSolution(centre.design()));
            if (bounds.areClosed() || whole.isEmpty()) {
                return true;
            }
            Centre centre = whole.get();
            double allowed = bounds.gapLimit().at(centre.value());
            IntegralityGaps gaps =
                    upperBounding.evaluate(centre.design(), centre.value(), centre.relaxations(), allowed, allowed / 4);
            bounds.endIteration(0);
            if (bounds.areClosed()) {
                return true;
            }
            if (gaps.total() == Double.POSITIVE_INFINITY) {
                ccg.embed(gaps.largest(0, s -> true));
                return true;
            }
            Set<Integer> tightened = ccg.tighten(gaps.largest(allowed / 4, problem.subproblems()::canTighten));
            if (!tightened.isEmpty()) {
                benders.resolve(tightened);
            } else if (share > 0.1 && gaps.total() < allowed) {
                share = 0.1;
            } else {
                return true;
            }
        }
    }

    private boolean runBenders(double share) {
        while (!bounds.areClosed()) {
            Round round;
            try {
                round = benders.advance(bounds.gapLimit().times(share));
            } finally {
                bounds.raiseLower(benders.bound());
            }
            if (round instanceof Round.Infeasible) {
                throw Explanations.infeasible(problem, master);
            } else if (round instanceof Round.Unbounded unbounded) {
                Optional<Stopped> result = Unboundedness.settle(problem, unbounded);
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
}
