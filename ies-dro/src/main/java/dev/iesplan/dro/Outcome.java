package dev.iesplan.dro;

import dev.iesplan.dro.error.NoSolutionException;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.dro.internal.decomposition.subproblem.IntegerRecourse;
import dev.iesplan.dro.internal.problem.ModelVersion;
import dev.iesplan.dro.internal.problem.ScenarioModels;
import dev.iesplan.dro.internal.problem.Scope;
import dev.iesplan.dro.internal.problem.Stage;
import dev.iesplan.dro.internal.problem.blocks.Cutting;
import dev.iesplan.dro.internal.problem.blocks.Steps;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.search.MarginalCosts;
import dev.iesplan.dro.internal.search.ScenarioResult;
import dev.iesplan.dro.internal.sensitivity.JointProgram;
import dev.iesplan.dro.internal.solver.Result.Solved;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Values;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's recourse to one design, with its integers whole. Costs are in the problem's unit.
 *
 * <p>Where it is not {@linkplain #isFeasible() feasible}, every figure throws a {@link NoSolutionException}.
 *
 * @param <Y> the user's own type for one scenario's variables
 */
public final class Outcome<Y> implements Values {
    private final ScenarioModels<Y> models;
    private final double[] design;
    private final ScenarioResult result;
    private final boolean isWeighed;
    private volatile double @Nullable [] marginalCosts;
    private volatile @Nullable Parts parts;

    private record Parts(int steps, Cutting cutting) {}

    /** @param isWeighed whether its parts had weights of their own, so that it need not be the cheapest as a whole */
    Outcome(ScenarioModels<Y> models, double[] design, ScenarioResult result, boolean isWeighed) {
        this.isWeighed = isWeighed;
        this.models = models;
        this.design = design;
        this.result = result;
    }

    /** Returns the scenario's name. */
    public String name() {
        return models.name(result.scenario());
    }

    /** Returns how its solve ended. In a solution that has values, that is the solution's status. */
    public Status status() {
        return result.status();
    }

    /** Returns whether it has values. */
    public boolean isFeasible() {
        return found().isPresent();
    }

    /** Returns the recourse's cost, without the first stage's. */
    public double cost() {
        return solved().cost();
    }

    /** Returns a proven lower bound on the cost of any recourse to this design. It may be −∞ in a solution that a limit cut
     * short, and in one whose scenarios were cut into blocks, since only the total was bounded. */
    public double lowerBound() {
        return solved().bound();
    }

    /**
     * Returns what the recourse returns for this scenario. To keep memory small the recourse is called again, so keep
     * the result rather than asking twice.
     */
    public Y decisions() {
        return rewritten().handles();
    }

    /** Returns the recourse's own variables, in the order in which they were added. It too calls the recourse again. */
    public List<Variable> variables() {
        return rewritten().variables();
    }

    /** Returns the value of an expression in this scenario's and the first stage's variables. */
    @Override
    public double value(Expression expression) {
        return scope().value(expression, design, solved().values());
    }

    /**
     * Returns how much of an expression's value falls in each part of the scenario, as {@link Dro#weighingParts} counts it.
     * Constants, the first stage and variables over several parts are in none.
     *
     * @param steps in each part
     */
    public double[] valueByPart(Expression expression, int steps) {
        Validation.of("Parts").positive("the number of steps", steps).throwIfInvalid();
        Parts known = parts;
        if (known == null || known.steps() != steps) {
            Stage<Y> stage = rewritten();
            known = new Parts(steps, Cutting.every(steps, stage.program(), design.length, stage.steps()));
            parts = known;
        }
        Cutting cutting = known.cutting();
        Scope scope = scope();
        double[] values = solved().values();
        var sums = new double[cutting.blockCount()];
        expression.forEachTerm((variable, coefficient) -> {
            int column = scope.indexOf(variable);
            if (cutting.blockOf(column) != Steps.NONE) {
                sums[cutting.blockOf(column)] += coefficient * values[column - design.length];
            }
        });
        return sums;
    }

    /**
     * Returns the rate at which this scenario's cost rises as a row's limits do, per unit of the row, with the design
     * and the integers fixed. It is not weighted by any probability. Where the cost has a kink, it is one of the rates
     * between the two sides'.
     */
    public double marginalCost(Row row) {
        int index = scope().indexOf(row);
        double[] known = marginalCosts;
        if (known == null) {
            Stage<Y> stage = rewritten();
            known = MarginalCosts.of(
                    stage.program(),
                    stage.steps(),
                    version(),
                    design,
                    Vectors.joined(design, solved().values()),
                    !isWeighed);
            marginalCosts = known;
        }
        return known[index];
    }

    /**
     * Returns each outcome's {@linkplain #marginalCost marginal costs} where the scenarios share decisions that follow, such
     * as a budget's split. That takes one linear program over all of them, with the integers fixed.
     *
     * @param outcomes of one first stage
     * @param probabilities one for each, above 0. Each marginal cost is divided by its own again
     * @param held the first stage's variables that do not follow
     */
    public static <Y> List<ToDoubleFunction<Row>> jointMarginalCosts(
            List<Outcome<Y>> outcomes, double[] probabilities, Collection<Variable> held) {
        Validation.of("Joint marginal costs")
                .positive("the number of outcomes", outcomes.size())
                .require(
                        probabilities.length == outcomes.size(),
                        "the number of probabilities",
                        probabilities.length,
                        "one for each outcome")
                .positive(
                        "the least probability",
                        Arrays.stream(probabilities).min().orElse(0))
                .throwIfInvalid();
        Outcome<Y> any = outcomes.get(0);
        Stage<?> first = any.models.first();
        var columns = new BitSet();
        held.forEach(variable -> columns.set(first.scope().indexOf(variable)));
        // Costs keep about the size that they have in a scenario, for the solvers' tolerances.
        int count = outcomes.size();
        var joint = new JointProgram(first.program(), any.design, columns, count);
        var firstRows = new int[count];
        Arrays.setAll(
                firstRows,
                s -> joint.add(
                        outcomes.get(s).rewritten(), outcomes.get(s).solved().values(), count * probabilities[s]));
        double[] duals = joint.duals(any.version());
        return IntStream.range(0, count)
                .<ToDoubleFunction<Row>>mapToObj(s -> {
                    Scope scope = outcomes.get(s).scope();
                    double weight = count * probabilities[s];
                    return row -> duals[firstRows[s] + scope.indexOf(row)] / weight;
                })
                .toList();
    }

    private Stage<Y> rewritten() {
        return models.rewrite(version());
    }

    private Scope scope() {
        return new Scope(
                models.first().scope().own(),
                models.owner(result.scenario(), version().tight()));
    }

    private ModelVersion version() {
        return result.recourse()
                .filter(any -> isFeasible())
                .orElseThrow(this::noValues)
                .version();
    }

    private Solved solved() {
        return found().orElseThrow(this::noValues);
    }

    private Optional<Solved> found() {
        return result.recourse()
                .map(IntegerRecourse::result)
                .filter(Solved.class::isInstance)
                .map(Solved.class::cast);
    }

    private NoSolutionException noValues() {
        return new NoSolutionException(
                "Scenario \"" + name() + "\" has no values: its status is " + status() + ". Ask isFeasible() first.");
    }
}
