package dev.iesplan.dro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.error.SolverException;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Solver;
import dev.iesplan.dro.solve.Status;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each test meets one way in which OR-Tools misleads its caller. */
class SolverTrapsTest {
    private static final int[] WEIGHTS = new Random(3).ints(40, 1000, 2000).toArray();
    private static final int ROOM = IntStream.of(WEIGHTS).sum() / 2;

    @ParameterizedTest
    @EnumSource(names = {"GLOP", "CLP", "SCIP", "HIGHS"})
    void cutsAreValidAlsoWhenTheChosenSolverHasNoTrueDuals(Solver solver) {
        var solution = Dro.minimize(Samples.stock())
                .over(Samples.DEMANDS)
                .solve(using(solver).method(Method.DECOMPOSED));

        assertThat(solution.cost()).isCloseTo(Samples.STOCK_COST, within(1e-4));
        assertThat(solution.iterations()).allMatch(iteration -> iteration.lowerBound() <= Samples.STOCK_COST + 1e-9);
    }

    @ParameterizedTest
    @EnumSource(names = {"SCIP", "HIGHS"})
    void anIncumbentIsNeverTakenForTheBound(Solver solver) {
        var solution = knapsack().solve(using(solver).gap(0.2));

        assertThat(solution.lowerBound()).isLessThanOrEqualTo(knapsackOptimum());
    }

    @ParameterizedTest
    @EnumSource(names = {"SCIP", "HIGHS"})
    void aGapBelowTheSolversDefaultIsReached(Solver solver) {
        var solution = knapsack().solve(using(solver).gap(1e-9));

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(knapsackOptimum(), within(0.01));
    }

    @ParameterizedTest
    @EnumSource(names = {"SCIP", "HIGHS"})
    void aTimeLimitIsAStatusAndNotAnException(Solver solver) {
        var solution =
                LinearProblem.minimize(Samples::marketSplit).solve(using(solver).timeLimit(Duration.ofMillis(300)));

        assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(solution.lowerBound()).isLessThan(solution.upperBound());
    }

    @ParameterizedTest
    @EnumSource(names = {"GLOP", "CLP", "SCIP", "HIGHS"})
    void aLinearProgramHasAFiniteBoundAndValuesThatOutliveTheSolver(Solver solver) {
        var problem = LinearProblem.minimize(model -> {
            Variable stock = Samples.stockAtOne(model);
            model.require("enough", stock.atLeast(7));
            return stock;
        });

        var solution = problem.solve(using(solver));
        System.gc();

        assertThat(solution.lowerBound()).isCloseTo(7, within(1e-9));
        assertThat(solution.value(problem.decisions())).isCloseTo(7, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource(names = {"GLOP", "CLP", "SCIP", "HIGHS"})
    void unboundedIsNotMistakenForInfeasibleNorTheReverse(Solver solver) {
        assertThat(runaway(1).solve(using(solver)).status()).isEqualTo(Status.UNBOUNDED);
        assertThat(runaway(3).solve(using(solver)).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aSubproblemThatGlopRefusesIsSolvedByAnotherSolver() {
        // GLOP takes no finite number beyond 1e30.
        var problem = Samples.stockWith((model, stock, demand) -> {
            Variable spare = model.variable("spare", 0, 1e35);
            model.require("any", spare.plus(model.nonNegative("free")).atLeast(1));
            model.cost(spare);
        });

        var solution = Dro.minimize(problem).over(Samples.DEMANDS).solve(using(Solver.GLOP));

        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(Samples.STOCK_COST, within(1e-4));
    }

    @Test
    void aSolverThatIsNotThereIsNamedWithTheAlternatives() {
        assertThatThrownBy(() -> knapsack().solve(using(Solver.CPLEX)))
                .isInstanceOf(SolverException.class)
                .hasMessageContainingAll("CPLEX is not available", "SCIP");
    }

    @Test
    void noBundledSolverPrints() throws Exception {
        assertThat(Jvm.run(Jvm.command(AnotherJvm.class, Jvm.classPath()))).isEqualTo("done");
    }

    /** Native code writes past System.out, so only another process shows what it prints. */
    static final class AnotherJvm {
        public static void main(String[] arguments) {
            // A range is the first thing that needs a solver in many programs.
            LinearProblem.minimize(model -> model.range(model.nonNegative("x")));
            for (Solver solver : List.of(Solver.GLOP, Solver.CLP, Solver.SCIP, Solver.HIGHS)) {
                knapsack().solve(using(solver).gap(0.01));
                runaway(1).solve(using(solver));
                runaway(3).solve(using(solver));
                Dro.minimize(Samples.stock()).over(Samples.DEMANDS).solve(using(solver));
                LinearProblem.minimize(Samples::marketSplit).solve(using(solver).timeLimit(Duration.ofMillis(100)));
            }
            System.out.print("done");
        }

        private AnotherJvm() {}
    }

    private static SolveOptions using(Solver solver) {
        return SolveOptions.defaults().solver(solver);
    }

    /** x earns without limit; y is at most 2 and at least {@code need}. */
    private static LinearProblem<Variable> runaway(double need) {
        return LinearProblem.minimize(model -> {
            Variable x = model.nonNegative("x");
            Variable y = model.nonNegative("y");
            Variable z = model.nonNegative("z");
            model.require("ahead", x.atLeast(y));
            model.require("need", y.minus(z).atLeast(need));
            model.require("room", y.plus(z).atMost(2));
            model.cost(x.negated());
            return x;
        });
    }

    /** Values nearly proportional to weights leave many solutions within 1e-4 of the best. */
    private static int value(int item) {
        return 1000 * WEIGHTS[item] + item * item;
    }

    private static LinearProblem<List<Variable>> knapsack() {
        return LinearProblem.minimize(model -> {
            List<Variable> taken = IntStream.range(0, WEIGHTS.length)
                    .mapToObj(i -> model.binary("item " + i))
                    .toList();
            model.require(
                    "room",
                    Expression.sum(WEIGHTS.length, i -> taken.get(i).times(WEIGHTS[i]))
                            .atMost(ROOM));
            model.cost(Expression.sum(WEIGHTS.length, i -> taken.get(i).times(-value(i))));
            return taken;
        });
    }

    /** By dynamic programming. */
    private static double knapsackOptimum() {
        var best = new long[ROOM + 1];
        for (int i = 0; i < WEIGHTS.length; i++) {
            for (int room = ROOM; room >= WEIGHTS[i]; room--) {
                best[room] = Math.max(best[room], best[room - WEIGHTS[i]] + value(i));
            }
        }
        return (double) -best[ROOM];
    }
}
