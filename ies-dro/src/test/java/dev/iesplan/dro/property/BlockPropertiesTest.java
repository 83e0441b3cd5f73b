package dev.iesplan.dro.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.ambiguity.LinearAmbiguity;
import dev.iesplan.dro.export.Export;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalInt;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** However a random problem in time is cut into blocks, it has the optimum of the whole. */
class BlockPropertiesTest {
    private static final double GAP = 1e-5;
    private static final SolveOptions OPTIONS = SolveOptions.defaults().gap(GAP).timeLimit(Duration.ofSeconds(60));
    private static final LinearAmbiguity SET = (LinearAmbiguity) Ambiguity.norms(0.4, 0.15);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(random -> (long) random.nextInt(1_000_000));
    }

    @Property(seed = "1", tries = 40)
    void anyCuttingHasTheOptimumOfTheWhole(@ForAll("seeds") long seed) {
        checkCutting(seed);
    }

    @Property(seed = "5", tries = 25, shrinking = ShrinkingMode.OFF)
    void borrowedCutsAndSparedAllowancesKeepThatOptimum(@ForAll("seeds") long seed) {
        var chain = new RandomChain(seed, 24);

        EngineLog.requireReached(
                () -> assertSameAsWhole(
                        chain.dro().within(SET).solve(OPTIONS.blockSteps(1)), chain.whole(SET, OptionalInt.empty())),
                "The samples end",
                "Some blocks spare");
    }

    @Property(seed = "2", tries = 25)
    void weighedPartsHaveTheOptimumOfTheWhole(@ForAll("seeds") long seed) {
        checkParts(seed);
    }

    @Property(seed = "3", tries = 8)
    void theThreadsChangeNothing(@ForAll("seeds") long seed) {
        var dro = new RandomChain(seed).dro().within(SET);

        Solution<?> alone = dro.solve(OPTIONS.blockSteps(2).threads(1));
        Solution<?> together = dro.solve(OPTIONS.blockSteps(2).threads(3));

        assertThat(together.lowerBound()).isEqualTo(alone.lowerBound());
        assertThat(together.upperBound()).isEqualTo(alone.upperBound());
    }

    @Property(seed = "4", tries = 12)
    void aDesignCostsTheSameInBlocksAsWhole(@ForAll("seeds") long seed) {
        checkEvaluation(seed);
    }

    @Example
    void aSetThatIsKnownOnlyByItsWorstCasesWeighsPartsToo() {
        var chain = new RandomChain(5);
        Ambiguity opaque = (nominal, costs) -> SET.worstCase(nominal, costs);

        assertSameAsWhole(
                chain.dro().weighingParts(3).within(opaque).solve(OPTIONS), chain.whole(SET, OptionalInt.of(3)));
    }

    @Example
    void aLimitLeavesAValidBoundAndAMasterToExport() {
        var chain = new RandomChain(5);

        Solution<?> stopped =
                chain.dro().within(SET).solve(OPTIONS.blockSteps(2).iterationLimit(4));

        assertThat(stopped.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(stopped.lowerBound())
                .isLessThan(chain.whole(SET, OptionalInt.empty()).solve().cost());
        assertThat(Export.master(stopped).text(Export.Format.LP)).contains("cost_of_block_1");
    }

    @Example
    void aStoreThatPaysWithoutEndIsUnbounded() {
        var problem = TwoStageProblem.firstStage(model -> model.nonNegative("size"))
                .<Integer>recourse((model, size, any) -> {
                    Expression before = Expression.ZERO;
                    for (int t = 0; t < 4; t++) {
                        Variable level = model.inStep(t, model.nonNegative("level"));
                        Variable bought = model.inStep(
                                t, model.variable("bought", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
                        model.require("size", level.atMost(size));
                        model.require("level", level.equalTo(before.plus(bought)));
                        model.cost(bought.times(t + 1));
                        before = level;
                    }
                });

        assertThat(Dro.minimize(problem)
                        .over(List.of(0))
                        .solve(OPTIONS.blockSteps(2))
                        .status())
                .isEqualTo(Status.UNBOUNDED);
    }

    Status checkCutting(long seed) {
        var chain = new RandomChain(seed);
        Solution<?> solution = chain.dro().within(SET).solve(OPTIONS.blockSteps(1 + (int) (seed % 7)));
        return assertSameAsWhole(solution, chain.whole(SET, OptionalInt.empty()));
    }

    Status checkParts(long seed) {
        var chain = new RandomChain(seed);
        int steps = 1 + (int) (seed % 3);
        Solution<RandomChain.Costs> solution =
                chain.dro().weighingParts(steps).within(SET).solve(OPTIONS);
        if (solution.isFeasible()) {
            Outcome<RandomChain.Costs> outcome = solution.outcomes().get(0);
            RandomChain.Costs costs = outcome.decisions();
            assertThat(solution.worstCase()).hasSize(solution.outcomes().size() * chain.steps() / steps);
            assertThat(outcome.valueByPart(Expression.sum(costs.byStep()).plus(costs.settled()), steps)[1])
                    .isCloseTo(outcome.value(Expression.sum(costs.byStep().subList(steps, 2 * steps))), within(1e-9));
        }
        return assertSameAsWhole(solution, chain.whole(SET, OptionalInt.of(steps)));
    }

    Status checkEvaluation(long seed) {
        var dro = new RandomChain(seed).dro();
        var design = new HashMap<Variable, Double>();
        dro.problem().decisions().forEach(size -> design.put(size, Math.min(size.upper(), 9)));

        Outcome<?> whole = dro.evaluate(design, OPTIONS).get(0);
        Outcome<?> cut = dro.evaluate(design, OPTIONS.blockSteps(3)).get(0);

        assertThat(cut.status()).isEqualTo(whole.status());
        if (whole.isFeasible()) {
            assertThat(cut.cost()).isCloseTo(whole.cost(), within(2 * GAP * Math.abs(whole.cost())));
        }
        return cut.status();
    }

    private static Status assertSameAsWhole(Solution<?> solution, LinearProblem<?> whole) {
        var expected = whole.solve(SolveOptions.defaults().gap(1e-7));
        assertThat(solution.status()).as("%s", solution.failure()).isEqualTo(expected.status());
        if (expected.isFeasible()) {
            double rounding = 1e-6 * Math.abs(expected.cost());
            assertThat(solution.cost()).isBetween(expected.cost() - rounding, expected.cost() + 11 * rounding);
            assertThat(solution.iterations())
                    .allSatisfy(round -> assertThat(round.lowerBound()).isLessThan(expected.cost() + rounding));
        }
        return solution.status();
    }
}
