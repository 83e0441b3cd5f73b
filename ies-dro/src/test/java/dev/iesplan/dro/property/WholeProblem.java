package dev.iesplan.dro.property;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.property.RandomProblem.Column;
import dev.iesplan.dro.property.RandomProblem.Row;
import dev.iesplan.dro.property.RandomProblem.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** The reference: a problem under a norm ball as one MILP, written straight onto OR-Tools with unscaled costs. */
final class WholeProblem {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    static {
        Loader.loadNativeLibraries();
    }

    private final MPSolver solver;

    /** Whether this describes the directions of at most unit length in which the relaxation has no end. */
    private final boolean directions;

    private WholeProblem(boolean directions) {
        this.solver = MPSolver.createSolver(directions ? "GLOP" : "SCIP");
        this.directions = directions;
    }

    /** Returns the optimum: +∞ if infeasible, −∞ if unbounded, and nothing where the solver does not decide it. */
    static OptionalDouble optimum(RandomProblem problem, Radii radii) {
        boolean hasRay = solve(true, whole -> whole.write(problem, radii)) < -1e-7;
        double optimum = solve(false, whole -> {
            whole.write(problem, radii);
            if (hasRay) {
                whole.solver.objective().clear();
            }
        });
        if (Double.isNaN(optimum)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(hasRay && optimum < INFINITY ? -INFINITY : optimum * problem.costScale());
    }

    /** Returns whether some scenario's cost can fall without end while the first stage stands still. */
    static boolean hasUnboundedScenario(RandomProblem problem) {
        int designSize = problem.first().columns().size();
        return problem.scenarios().stream()
                .anyMatch(scenario -> solve(true, whole -> {
                            var still = List.of(whole.solver.makeNumVarArray(designSize, 0, 0));
                            whole.solver.objective().setCoefficient(whole.stage(scenario, new ArrayList<>(still)), 1);
                        })
                        < -1e-7);
    }

    private static double solve(boolean directions, Consumer<WholeProblem> writer) {
        var whole = new WholeProblem(directions);
        var parameters = new MPSolverParameters();
        try {
            writer.accept(whole);
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-8);
            if (!directions) {
                whole.solver.setSolverSpecificParametersAsString("limits/totalnodes = 5000");
            }
            return switch (whole.solver.solve(parameters)) {
                case OPTIMAL -> whole.solver.objective().value();
                case INFEASIBLE -> INFINITY;
                default -> Double.NaN;
            };
        } finally {
            parameters.delete();
            whole.solver.delete();
        }
    }

    /** With p = p⁰ + d, the dual of: Σ d = 0, Σ |d| ≤ θ1, |d| ≤ θ∞, p ≥ 0. */
    private void write(RandomProblem problem, Radii radii) {
        var design = new ArrayList<MPVariable>();
        solver.objective().setCoefficient(stage(problem.first(), design), 1);
        MPVariable ofSum = solver.makeNumVar(-INFINITY, INFINITY, "");
        MPVariable ofOneNorm = priced(radii.theta1());
        for (int s = 0; s < problem.scenarios().size(); s++) {
            MPVariable cost = stage(problem.scenarios().get(s), new ArrayList<>(design));
            solver.objective().setCoefficient(cost, problem.probabilities().get(s));
            MPVariable ofSign = priced(problem.probabilities().get(s));
            MPVariable ofInfinityNorm = priced(radii.thetaInf());
            for (int sign = -1; sign <= 1; sign += 2) {
                MPConstraint row = solver.makeConstraint(0, INFINITY);
                row.setCoefficient(ofOneNorm, 1);
                row.setCoefficient(ofInfinityNorm, 1);
                row.setCoefficient(cost, sign);
                row.setCoefficient(ofSign, sign);
                row.setCoefficient(ofSum, -sign);
            }
        }
    }

    private MPVariable priced(double price) {
        MPVariable variable = solver.makeNumVar(0, INFINITY, "");
        solver.objective().setCoefficient(variable, price);
        return variable;
    }

    /** Adds a stage's variables to the earlier ones, and returns a variable that equals its cost. */
    private MPVariable stage(Stage stage, List<MPVariable> variables) {
        int own = variables.size();
        MPVariable cost = solver.makeNumVar(-INFINITY, INFINITY, "");
        MPConstraint total = solver.makeConstraint(limit(stage.fixedCost()), limit(stage.fixedCost()));
        total.setCoefficient(cost, 1);
        for (Column column : stage.columns()) {
            MPVariable variable = directions
                    ? solver.makeNumVar(Math.max(-1, limit(column.lower())), Math.min(1, limit(column.upper())), "")
                    : solver.makeVar(column.lower(), column.upper(), column.integer(), "");
            total.setCoefficient(variable, -column.cost());
            variables.add(variable);
        }
        for (Row row : stage.rows()) {
            MPConstraint constraint = solver.makeConstraint(limit(row.lower()), limit(row.upper()));
            for (int j = 0; j < variables.size(); j++) {
                constraint.setCoefficient(variables.get(j), row.coefficients().get(j));
            }
        }
        if (stage.paired() && !directions) {
            MPConstraint atMostOne = solver.makeConstraint(0, 1);
            for (MPVariable variable : variables.subList(own, own + 2)) {
                MPVariable on = solver.makeBoolVar("");
                atMostOne.setCoefficient(on, 1);
                requireZeroUnless(on, variable);
            }
        }
        if (stage.openingCost() > 0 && !directions) {
            MPVariable open = solver.makeBoolVar("");
            total.setCoefficient(open, -stage.openingCost());
            requireZeroUnless(open, variables.get(own));
        }
        return cost;
    }

    private void requireZeroUnless(MPVariable on, MPVariable variable) {
        MPConstraint row = solver.makeConstraint(-INFINITY, 0);
        row.setCoefficient(variable, 1);
        row.setCoefficient(on, -variable.ub());
    }

    private double limit(double value) {
        return directions && Double.isFinite(value) ? 0 : value;
    }
}
