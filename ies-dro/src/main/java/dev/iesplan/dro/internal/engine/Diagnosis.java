package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.ProgramBuilder;
import dev.iesplan.dro.internal.program.Tolerance;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.recourse.Authors;
import dev.iesplan.dro.internal.run.Stopped;
import dev.iesplan.dro.internal.solver.LinearSolver;
import dev.iesplan.dro.internal.solver.Result;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Failure;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Words why a problem has no optimum. */
public final class Diagnosis {
    private Diagnosis() {}

    /** Looks for a scenario that no design serves, among those that the master knows of. */
    static Stopped infeasible(Context context, Master master) {
        var suspects = new LinkedHashSet<Integer>();
        List<Cuts.Refusal> refusals = context.cuts().refusals();
        for (int k = refusals.size() - 1; k >= 0; k--) {
            suspects.add(refusals.get(k).scenario());
        }
        IntStream.range(0, context.subproblems().count())
                .filter(master::isInside)
                .forEach(suspects::add);
        Authors<?> authors = context.subproblems().authors();
        try (LinearSolver linear = context.solvers().warm()) {
            if (suspects.isEmpty() || isInfeasible(context.firstStage(), context, linear)) {
                return new Stopped(Status.INFEASIBLE, "The first stage's own rows and bounds cannot all be met.");
            }
            for (int s : suspects) {
                ProgramBuilder alone = ProgramBuilder.from(context.firstStage());
                Program recourse = context.subproblems().program(s);
                alone.addRows(recourse, 0, alone.addColumns(recourse, alone.columnCount()));
                if (isInfeasible(alone.build(), context, linear)) {
                    return infeasible("No first stage can serve scenario \"" + authors.name(s) + "\".", s);
                }
            }
        } catch (Stopped e) {
            return new Stopped(Status.INFEASIBLE, "No first stage can serve every scenario.");
        }
        int last = suspects.iterator().next();
        return infeasible(
                "The scenarios conflict: no one first stage can serve them all. Leaving out \"" + authors.name(last)
                        + "\" may not be enough.",
                last);
    }

    /** Names the variable that moves most along a ray: the scenario's own, or the first stage's if there is none. */
    public static Stopped unbounded(List<Variable> variables, double[] ray, OptionalInt scenario, String where) {
        Optional<String> variable = Optional.of(Vectors.largest(ray, 0))
                .filter(j -> j >= 0)
                .map(j -> variables.get(j).name());
        String message = "The cost falls without end" + where
                + variable.map(name -> " as \"" + name + "\" grows in size. Give it a bound, or check its cost.")
                        .orElse(".");
        return new Stopped(Status.UNBOUNDED, new Failure(message, scenario, variable));
    }

    /** For a ray of a master that holds every scenario. */
    static Stopped unbounded(Context context, MasterLayout master, Proposal ray) {
        int designSize = context.firstStage().columnCount();
        if (Vectors.largest(ray.trial().design(), 0) < 0) {
            for (MasterLayout.Block block : master.blocks()) {
                int s = block.edition().scenario();
                double[] cost = context.subproblems().program(s).cost();
                double[] own = Arrays.copyOfRange(
                        ray.point(), block.firstColumn(), block.firstColumn() + cost.length - designSize);
                if (Vectors.dot(own, Arrays.copyOfRange(cost, designSize, cost.length)) < 0) {
                    return unboundedScenario(context, s, own);
                }
            }
        }
        return unboundedDesign(context, ray.trial().design());
    }

    static Stopped unboundedDesign(Context context, double[] ray) {
        return unbounded(context.subproblems().authors().first().variables(), ray, OptionalInt.empty(), "");
    }

    static Stopped unboundedScenario(Context context, int scenario, double[] ray) {
        Authors<?> authors = context.subproblems().authors();
        // What earns says more than what merely moves with it.
        double[] cost = context.subproblems().program(scenario).cost();
        int designSize = context.firstStage().columnCount();
        double[] earnings = IntStream.range(0, ray.length)
                .mapToDouble(j -> Math.min(0, ray[j] * cost[designSize + j]))
                .toArray();
        return unbounded(
                authors.rewrite(context.subproblems().edition(scenario)).variables(),
                earnings,
                OptionalInt.of(scenario),
                " in scenario \"" + authors.name(scenario) + "\"");
    }

    private static Stopped infeasible(String message, int scenario) {
        return new Stopped(Status.INFEASIBLE, new Failure(message, OptionalInt.of(scenario), Optional.empty()));
    }

    private static boolean isInfeasible(Program program, Context context, LinearSolver linear) {
        return context.solvers().integer(linear).solve(program.withoutCost(), Tolerance.NONE)
                instanceof Result.Infeasible;
    }
}
