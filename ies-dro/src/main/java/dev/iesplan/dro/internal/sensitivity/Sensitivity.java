package dev.iesplan.dro.internal.sensitivity;

import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Log;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.search.Search;
import dev.iesplan.dro.internal.search.SearchResult;
import dev.iesplan.dro.internal.search.bounds.Incumbent;
import dev.iesplan.dro.internal.sensitivity.EasedProblem.Decisions;
import dev.iesplan.dro.internal.sensitivity.EasedProblem.Pairs;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.internal.solver.Solvers;
import dev.iesplan.dro.internal.worstcase.Weights;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Which limits a solution meets with nothing to spare, and what easing them would save once the design has followed. */
public final class Sensitivity<Y, K> {
    private static final Log LOG = Log.of(Sensitivity.class);

    private final ScenarioModels<Y> models;
    private final Weights weights;
    private final Incumbent solution;
    private final double lowerBound;
    private final StageLimits<K> firstLimits;
    private final Function<Stage<Y>, StageLimits<K>> limitsOf;

    public Sensitivity(
            ScenarioModels<Y> models,
            Weights weights,
            Incumbent solution,
            double lowerBound,
            StageLimits<K> firstLimits,
            Function<Stage<Y>, StageLimits<K>> limitsOf) {
        this.firstLimits = firstLimits;
        this.limitsOf = limitsOf;
        this.models = models;
        this.weights = weights;
        this.solution = solution;
        this.lowerBound = lowerBound;
    }

    /** For each limit, in the order in which they come, whether it is tight anywhere. */
    public Map<K, Boolean> tightness() {
        var tight = new LinkedHashMap<K, Boolean>();
        note(models.first().program(), firstLimits, solution.design(), tight);
        for (int s = 0; s < models.count(); s++) {
            Stage<Y> stage = stage(s);
            note(stage.program(), limitsOf.apply(stage), point(s), tight);
        }
        return tight;
    }

    /** The saving for each limit, unless no linear program near the solution can be solved. */
    public Optional<double[]> savings(List<K> limits, SolveOptions options) {
        for (Pairs pairs : Pairs.values()) {
            var eased = new EasedProblem<>(limits, pairs);
            Stage<Decisions> first = eased.firstStage(models.first(), firstLimits, solution.design());
            try {
                // Without some of the pairs, the program may be cheaper than any solution, and its duals say nothing.
                Optional<Solved> optimum = solveMaster(eased, first, options)
                        .filter(found -> pairs == Pairs.ALL || reaches(found, lowerBound));
                if (optimum.isPresent()) {
                    return Optional.of(Arrays.stream(optimum.get().duals().multipliers(), 0, limits.size())
                            .map(dual -> Math.max(0, -dual))
                            .toArray());
                }
            } catch (Stopped stop) {
                LOG.debug("No shadow prices with {} of the pairs: {}", pairs, stop.getMessage());
            }
        }
        return Optional.empty();
    }

    private Optional<Solved> solveMaster(EasedProblem<K> eased, Stage<Decisions> first, SolveOptions options) {
        if (models.count() == 0) {
            return solve(first.program(), options);
        }
        var linear = new ScenarioModels<List<Variable>>(first, models.count(), models::name, s -> model -> {
            Stage<Y> stage = stage(s);
            return eased.write(model, stage, limitsOf.apply(stage), point(s), first.handles());
        });
        SearchResult result = Search.solve(linear, weights, options);
        // A master that falls short of the search's bound lacks a part of the proof, so its duals are not the
        // problem's.
        return result.master()
                .filter(any -> result.status() == Status.OPTIMAL)
                .flatMap(master -> solve(master.program(), options))
                .filter(found -> reaches(found, result.lowerBound()));
    }

    private boolean reaches(Solved optimum, double bound) {
        return optimum.cost() >= bound - Tolerances.CONTRADICTION * 10 * solution.magnitude();
    }

    private static Optional<Solved> solve(Program master, SolveOptions options) {
        try (LinearSolver solver = Solvers.start(options).withBases()) {
            return solver.solve(master) instanceof Solved solved ? Optional.of(solved) : Optional.empty();
        }
    }

    private Stage<Y> stage(int scenario) {
        return models.rewrite(solution.recourses().get(scenario).version());
    }

    private double[] point(int scenario) {
        return Vectors.joined(
                solution.design(), ((Solved) solution.recourses().get(scenario).result()).values());
    }

    private void note(Program program, StageLimits<K> limits, double[] point, Map<K, Boolean> tight) {
        limits.ofRow().forEach((i, limit) -> {
            double activity = program.matrix().activity(i, point);
            double room = Math.min(
                    activity - program.rows().lower()[i], program.rows().upper()[i] - activity);
            tight.merge(
                    limit,
                    room
                            <= Tolerances.GIVEN_ROW_FRACTION
                                    * (1 + program.matrix().magnitude(i, point)),
                    Boolean::logicalOr);
        });
        limits.ofColumn()
                .forEach((j, limit) -> tight.merge(
                        limit,
                        program.columns().upper()[j] - point[j]
                                <= Tolerances.GIVEN_ROW_FRACTION * (1 + Math.abs(point[j])),
                        Boolean::logicalOr));
    }
}
