package dev.iesplan.dro.internal.search.failure;

import dev.iesplan.dro.internal.decomposition.master.CutPool;
import dev.iesplan.dro.internal.decomposition.master.Decomposition;
import dev.iesplan.dro.internal.decomposition.master.Master;
import dev.iesplan.dro.internal.decomposition.subproblem.Subproblems;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.program.GapLimit;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Status;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Words why a problem has no optimum. */
public final class Explanations {
    private Explanations() {}

    /** Looks for a scenario that no design serves, among those that the master knows of. */
    public static Stopped infeasible(Decomposition problem, Master master) {
        var suspects = new LinkedHashSet<Integer>();
        List<CutPool.FeasibilityCut> feasibilityCuts = problem.cuts().feasibilityCuts();
        for (int k = feasibilityCuts.size() - 1; k >= 0; k--) {
            suspects.add(feasibilityCuts.get(k).scenario());
        }
        IntStream.range(0, problem.subproblems().count())
                .filter(master::isInside)
                .forEach(suspects::add);
        ScenarioModels<?> models = problem.subproblems().models();
        try (LinearSolver linear = problem.solvers().warm()) {
            if (suspects.isEmpty() || isInfeasible(problem.firstStage(), problem, linear)) {
                return new Stopped(Status.INFEASIBLE, "The first stage's own rows and bounds cannot all be met.");
            }
            for (int s : suspects) {
                ProgramBuilder alone = ProgramBuilder.from(problem.firstStage());
                Program recourse = problem.subproblems().program(s);
                alone.addRows(recourse, 0, alone.addColumns(recourse, alone.columnCount()));
                if (isInfeasible(alone.build(), problem, linear)) {
                    return unserved(models, s);
                }
            }
        } catch (Stopped e) {
            return new Stopped(Status.INFEASIBLE, "No first stage can serve every scenario.");
        }
        int last = suspects.iterator().next();
        return infeasible(
                "The scenarios conflict: no one first stage can serve them all. Leaving out \"" + models.name(last)
                        + "\" may not be enough.",
                last);
    }

    public static Stopped unserved(ScenarioModels<?> models, int scenario) {
        return infeasible("No first stage can serve scenario \"" + models.name(scenario) + "\".", scenario);
    }

    /** Names the variable that moves most along a ray. */
    public static Stopped unbounded(List<Variable> variables, double[] ray) {
        Optional<String> variable = fastest(variables, ray);
        return new Stopped(
                Status.UNBOUNDED,
                new Failure("The cost falls without end" + as(variable), OptionalInt.empty(), variable));
    }

    /** For a ray of the whole problem, given as its part in the design and in each scenario's own variables. */
    public static Stopped unbounded(Subproblems subproblems, double[] design, Map<Integer, double[]> own) {
        for (Map.Entry<Integer, double[]> ray : own.entrySet()) {
            double[] cost = subproblems.program(ray.getKey()).cost();
            if (Vectors.largest(design, 0) < 0 && Vectors.dot(cost, Vectors.joined(design, ray.getValue())) < 0) {
                return unboundedScenario(subproblems, ray.getKey(), ray.getValue());
            }
        }
        return unbounded(subproblems.models().first().variables(), design);
    }

    public static Stopped unboundedScenario(Subproblems subproblems, int scenario, double[] ray) {
        ScenarioModels<?> models = subproblems.models();
        // What earns says more than what merely moves with it.
        double[] cost = subproblems.program(scenario).cost();
        int designSize = models.first().program().columnCount();
        double[] earnings = IntStream.range(0, ray.length)
                .mapToDouble(j -> Math.min(0, ray[j] * cost[designSize + j]))
                .toArray();
        Optional<String> variable =
                fastest(models.rewrite(subproblems.version(scenario)).variables(), earnings);
        // The worst case may give this scenario no weight, so nothing is said of the total.
        String message = "Scenario \"" + models.name(scenario) + "\" alone is unbounded, and every scenario needs a"
                + " cheapest recourse, whatever its weight. Its own cost has no lower limit" + as(variable);
        return new Stopped(Status.UNBOUNDED, new Failure(message, OptionalInt.of(scenario), variable));
    }

    private static Optional<String> fastest(List<Variable> variables, double[] ray) {
        return Optional.of(Vectors.largest(ray, 0))
                .filter(j -> j >= 0)
                .map(j -> variables.get(j).name());
    }

    private static String as(Optional<String> variable) {
        return variable.map(name -> " as \"" + name + "\" grows in size. Give it a bound, or check its cost.")
                .orElse(".");
    }

    private static Stopped infeasible(String message, int scenario) {
        return new Stopped(Status.INFEASIBLE, new Failure(message, OptionalInt.of(scenario), Optional.empty()));
    }

    private static boolean isInfeasible(Program program, Decomposition problem, LinearSolver linear) {
        return problem.solvers().integer(linear).solve(program.withoutCost(), GapLimit.NONE)
                instanceof Result.Infeasible;
    }
}
