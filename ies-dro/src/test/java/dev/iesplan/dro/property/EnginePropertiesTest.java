package dev.iesplan.dro.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class EnginePropertiesTest {
    private static final double GAP = 1e-6;
    private static final SolveOptions OPTIONS = SolveOptions.defaults().gap(GAP).timeLimit(Duration.ofSeconds(20));
    private static final List<Radii> RADII = List.of(
            new Radii(0, 0),
            new Radii(0.1, 1),
            new Radii(0.5, 0.1),
            new Radii(2, 0.25),
            new Radii(1, 1),
            new Radii(2, 1));

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(random -> (long) random.nextInt(1_000_000));
    }

    @Property(seed = "1", tries = 300)
    void everyMethodAgreesWithTheWholeProblemAndKeepsItBetweenItsBounds(@ForAll("seeds") long seed) {
        Statistics.collect(checkAgainstWholeProblem(seed));
        Statistics.coverage(seen -> {
            seen.check(Status.OPTIMAL).percentage(share -> share > 60);
            seen.check(Status.INFEASIBLE).count(count -> count > 0);
            seen.check(Status.UNBOUNDED).count(count -> count > 0);
        });
    }

    @Example
    void aRayOfRoundingSizeAndATightenedFeasibilitySearchDoNotFalsifyTheBound() {
        assertThat(checkAgainstWholeProblem(1480)).isEqualTo(Status.OPTIMAL);
        assertThat(checkAgainstWholeProblem(223)).isEqualTo(Status.UNBOUNDED);
    }

    /** Returns the status that all methods must have, and do. */
    Status checkAgainstWholeProblem(long seed) {
        RandomProblem problem = ProblemGenerator.problem(seed);
        Radii radii = radii(seed);
        OptionalDouble reference = WholeProblem.optimum(problem, radii);
        Assume.that(reference.isPresent());
        double optimum = reference.orElseThrow();
        // The whole problem cannot see an unbounded scenario whose weight is, or can be moved to, 0.
        Assume.that(Double.isInfinite(optimum) || !WholeProblem.hasUnboundedScenario(problem));
        Status expected =
                Double.isFinite(optimum) ? Status.OPTIMAL : optimum > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;

        for (Method method : Method.values()) {
            var solution = problem.dro().within(Ambiguity.norms(radii)).solve(OPTIONS.method(method));

            assertThat(solution.status())
                    .as("%s: %s", method, solution.failure())
                    .isEqualTo(expected);
            if (expected == Status.OPTIMAL) {
                assertOptimum(solution, optimum, problem.costScale());
                assertPartsAddUp(solution, problem.costScale());
            }
        }
        return expected;
    }

    @Property(seed = "2", tries = 60)
    void costNeverFallsAsARadiusGrows(@ForAll("seeds") long seed) {
        RandomProblem problem = ProblemGenerator.problem(seed);
        Assume.that(
                Double.isFinite(WholeProblem.optimum(problem, new Radii(0, 0)).orElse(Double.NaN)));
        Assume.that(!WholeProblem.hasUnboundedScenario(problem));
        SolveOptions options = OPTIONS.method(seed % 2 == 0 ? Method.DECOMPOSED : Method.SHARED_RECOURSE);

        double proven = Double.NEGATIVE_INFINITY;
        for (double[] radii : new double[][] {{0, 0}, {0.2, 0.05}, {0.2, 0.3}, {0.9, 0.3}, {2, 1}}) {
            var solution =
                    problem.dro().within(Ambiguity.norms(radii[0], radii[1])).solve(options);

            assertThat(solution.status()).as("%s", solution.failure()).isEqualTo(Status.OPTIMAL);
            assertThat(solution.cost())
                    .isGreaterThanOrEqualTo(proven - precision(solution.cost(), problem.costScale()));
            proven = Math.max(proven, solution.lowerBound());
        }
    }

    @Property(seed = "3", tries = 80)
    void oneAndTwoThreadsGiveIdenticalResults(@ForAll("seeds") long seed) {
        RandomProblem problem = ProblemGenerator.problem(seed);
        Assume.that(WholeProblem.optimum(problem, radii(seed)).isPresent());
        var dro = problem.dro().within(Ambiguity.norms(radii(seed)));

        for (Method method : List.of(Method.SHARED_RECOURSE, Method.DECOMPOSED)) {
            SolveOptions options = OPTIONS.method(method);

            assertThat(figures(dro.solve(options.threads(2)))).isEqualTo(figures(dro.solve(options.threads(1))));
        }
    }

    private static Radii radii(long seed) {
        return RADII.get((int) (seed % RADII.size()));
    }

    private static void assertOptimum(Solution<?> solution, double optimum, double scale) {
        double precision = precision(optimum, scale);
        assertThat(solution.cost())
                .as("cost by %s", solution.method())
                .isBetween(optimum - precision, optimum + GAP * Math.abs(optimum) + precision);
        assertThat(solution.lowerBound())
                .as("lower bound by %s", solution.method())
                .isBetween(solution.cost() - GAP * Math.abs(optimum) - precision, optimum + precision);
        assertThat(solution.iterations()).isNotEmpty().allSatisfy(iteration -> {
            assertThat(iteration.lowerBound()).isLessThanOrEqualTo(optimum + precision);
            assertThat(iteration.upperBound()).isGreaterThanOrEqualTo(optimum - precision);
        });
    }

    private static void assertPartsAddUp(Solution<?> solution, double scale) {
        double[] worst = solution.worstCase();
        double total = solution.firstStageCost();
        for (int s = 0; s < worst.length; s++) {
            total += worst[s] * solution.outcomes().get(s).cost();
        }
        assertThat(Arrays.stream(worst).sum()).isCloseTo(1, within(1e-9));
        assertThat(total).isCloseTo(solution.cost(), within(precision(total, scale)));
    }

    /** What solvers' tolerances on rows allow, at costs of up to about 50 a unit. */
    private static double precision(double cost, double scale) {
        return 1e-7 * Math.abs(cost) + 5e-6 * scale;
    }

    private static List<Object> figures(Solution<?> solution) {
        var figures = new ArrayList<Object>(List.of(solution.status(), solution.failure()));
        for (Iteration iteration : solution.iterations()) {
            figures.add(List.of(iteration.lowerBound(), iteration.upperBound(), iteration.scenariosInMaster()));
        }
        if (solution.isFeasible()) {
            figures.add(solution.design());
            figures.add(Arrays.toString(solution.worstCase()));
            for (Outcome<?> outcome : solution.outcomes()) {
                figures.add(outcome.variables().stream().map(outcome::value).toList());
            }
        }
        return figures;
    }
}
