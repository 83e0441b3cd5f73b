package dev.iesplan.dro.internal.sensitivity;

import dev.iesplan.dro.internal.decomposition.master.MasterExport;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Which limits a solution meets with nothing to spare, and what easing them would save once the design has followed. */
public final class Sensitivity {
    private static final Log LOG = Log.of(Sensitivity.class);

    private final ScenarioModels<?> models;
    private final Weights weights;
    private final Incumbent solution;
    private final double lowerBound;

    public Sensitivity(ScenarioModels<?> models, Weights weights, Incumbent solution, double lowerBound) {
        this.models = models;
        this.weights = weights;
        this.solution = solution;
        this.lowerBound = lowerBound;
    }

    /** For the name of each limit, without its index, whether it is tight anywhere. */
    public Map<String, Boolean> tightness() {
        var tight = new HashMap<String, Boolean>();
        note(models.first(), solution.design(), tight);
        IntStream.range(0, models.count()).forEach(s -> note(stage(s), point(s), tight));
        return tight;
    }

    /** The saving for each limit, unless no linear program near the solution can be solved. */
    public Optional<double[]> savings(List<String> limits, SolveOptions options) {
        for (Pairs pairs : Pairs.values()) {
            var eased = new EasedProblem(limits, pairs);
            Stage<Decisions> first = eased.firstStage(models.first(), solution.design());
            try {
                // Without some of the pairs, the program may be cheaper than any solution, and its duals say nothing.
                Optional<Solved> optimum = master(eased, first, options)
                        .flatMap(master -> solve(master, options))
                        .filter(found -> pairs == Pairs.ALL
                                || found.cost() >= lowerBound - Tolerances.CONTRADICTION * 10 * solution.magnitude());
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

    private Optional<Program> master(EasedProblem eased, Stage<Decisions> first, SolveOptions options) {
        if (models.count() == 0) {
            return Optional.of(first.program());
        }
        var linear = new ScenarioModels<List<Variable>>(
                first,
                models.count(),
                models::name,
                s -> model -> eased.write(model, stage(s), point(s), first.handles()));
        SearchResult result = Search.solve(linear, weights, options);
        return result.master().filter(any -> result.status() == Status.OPTIMAL).map(MasterExport::program);
    }

    private static Optional<Solved> solve(Program master, SolveOptions options) {
        try (LinearSolver solver = Solvers.start(options).withBases()) {
            return solver.solve(master) instanceof Solved solved ? Optional.of(solved) : Optional.empty();
        }
    }

    private Stage<?> stage(int scenario) {
        return models.rewrite(solution.recourses().get(scenario).version());
    }

    private double[] point(int scenario) {
        return Vectors.joined(
                solution.design(), ((Solved) solution.recourses().get(scenario).result()).values());
    }

    private static void note(Stage<?> stage, double[] point, Map<String, Boolean> tight) {
        BiConsumer<String, Boolean> note =
                (name, isTight) -> tight.merge(EasedProblem.family(name), isTight, Boolean::logicalOr);
        Program program = stage.program();
        for (int i = 0; i < program.rowCount(); i++) {
            double activity = program.matrix().activity(i, point);
            double room = Math.min(
                    activity - program.rows().lower()[i], program.rows().upper()[i] - activity);
            if (program.rows().width(i) > 0) {
                note.accept(
                        stage.rows().get(i).name(),
                        room
                                <= Tolerances.GIVEN_ROW_SHARE
                                        * (1 + program.matrix().magnitude(i, point)));
            }
        }
        int first = program.columnCount() - stage.variables().size();
        for (int j = first; j < program.columnCount(); j++) {
            Variable variable = stage.variables().get(j - first);
            if (Double.isFinite(variable.upper())) {
                note.accept(
                        variable.name(),
                        variable.upper() - point[j] <= Tolerances.GIVEN_ROW_SHARE * (1 + Math.abs(point[j])));
            }
        }
    }
}
