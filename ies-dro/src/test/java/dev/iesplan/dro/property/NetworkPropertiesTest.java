package dev.iesplan.dro.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** A design with many variables, each of which a scenario can lack by itself: the arcs of a random tree that carries demands. */
@PropertyDefaults(tries = 4, shrinking = ShrinkingMode.OFF)
class NetworkPropertiesTest {
    private static final int ARCS = 45;
    private static final int STEPS = 4;

    @Property(seed = "21")
    void theDecompositionFindsEveryArcsPeakInAFewRounds(@ForAll long seed) {
        var tree = new Tree(seed, 20);

        Solution<?> solution = tree.dro().solve(SolveOptions.defaults().iterationLimit(12));

        assertThat(solution.method()).isEqualTo(Method.DECOMPOSED);
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.cost()).isCloseTo(tree.optimum(), withinPercentage(2e-4));
    }

    @Property(seed = "22")
    void withFewScenariosForItsSizeItIsSolvedWhole(@ForAll long seed) {
        var tree = new Tree(seed, 10);

        Solution<?> solution = tree.dro().solve();

        assertThat(solution.method()).isEqualTo(Method.SHARED_RECOURSE);
        assertThat(solution.cost()).isCloseTo(tree.optimum(), withinPercentage(2e-4));
    }

    /** Arc k leads to node k, from an earlier node or from the source. */
    private static final class Tree {
        private final int[] parent = new int[ARCS];
        private final double[] price = new double[ARCS];
        private final double[][] demand;

        Tree(long seed, int scenarios) {
            var random = new SplittableRandom(seed);
            demand = new double[scenarios * STEPS][];
            for (int k = 0; k < ARCS; k++) {
                parent[k] = random.nextInt(-1, k);
                price[k] = random.nextDouble(1, 5);
            }
            for (int t = 0; t < demand.length; t++) {
                demand[t] = random.doubles(ARCS, 0, 10).toArray();
            }
        }

        /** Each arc needs the peak of all that hangs on it. */
        double optimum() {
            return IntStream.range(0, ARCS)
                    .mapToDouble(k -> price[k]
                            * IntStream.range(0, demand.length)
                                    .mapToDouble(t -> behind(k, t))
                                    .max()
                                    .orElseThrow())
                    .sum();
        }

        Dro<?, ?, ?> dro() {
            return Dro.minimize(TwoStageProblem.firstStage(this::size).recourse(this::carry))
                    .over(IntStream.range(0, demand.length / STEPS).boxed().toList());
        }

        private double behind(int arc, int step) {
            return demand[step][arc]
                    + children(arc).mapToDouble(k -> behind(k, step)).sum();
        }

        private IntStream children(int arc) {
            return IntStream.range(0, ARCS).filter(k -> parent[k] == arc);
        }

        private List<Variable> size(Model model) {
            List<Variable> sizes = IntStream.range(0, ARCS)
                    .mapToObj(k -> model.nonNegative("size"))
                    .toList();
            model.cost(Expression.sum(ARCS, k -> sizes.get(k).times(price[k])));
            return sizes;
        }

        private void carry(Model model, List<Variable> sizes, int scenario) {
            for (int t = scenario * STEPS; t < (scenario + 1) * STEPS; t++) {
                List<Variable> flows = IntStream.range(0, ARCS)
                        .mapToObj(k -> model.nonNegative("flow"))
                        .toList();
                for (int k = 0; k < ARCS; k++) {
                    Expression onward =
                            Expression.sum(children(k).mapToObj(flows::get).toList());
                    model.require("size", flows.get(k).atMost(sizes.get(k)));
                    model.require("balance", flows.get(k).minus(onward).atLeast(demand[t][k]));
                }
            }
        }
    }
}
