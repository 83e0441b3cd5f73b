package dev.iesplan.dro.property;

import static org.assertj.core.api.Assertions.assertThat;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** Holds the steps against integrality gaps to optima found by enumeration. The log shows that each is reached. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SwitchingPropertiesTest {
    private static final String BOX = "The designs below";
    private static final String SPLIT = "The box is split";
    private static final String LIFTED = "Lifting ";
    private static final String TURNED_BACK = "The boxes do not pay";

    private static final List<Double> GAPS = List.of(1e-2, 1e-3, 1e-6);

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(random -> (long) random.nextInt(1_000_000));
    }

    @Tag("slow")
    @Property(seed = "12", tries = 30)
    void boxesAndTheirCutsProveNoMoreThanTheOptimum(@ForAll("seeds") long seed) {
        EngineLog.requireReached(
                () -> check(seed, SolveOptions.defaults().gap(GAPS.get((int) (seed % GAPS.size())))),
                BOX,
                SPLIT,
                LIFTED,
                TURNED_BACK);
    }

    @Property(seed = "13", tries = 5)
    void neitherDoTheCutsOfBlocks(@ForAll("seeds") long seed) {
        EngineLog.requireReached(
                () -> check(seed, SolveOptions.defaults().blockSteps(3).gap(0.1).timeLimit(Duration.ofSeconds(2))),
                BOX);
    }

    @Property(seed = "14", tries = 2)
    void theNumberOfThreadsChangesNothing(@ForAll("seeds") long seed) {
        Dro<?, ?, ?> dro = new SwitchingSite(seed).dro();
        Solution<?> one = dro.solve(SolveOptions.defaults().threads(1));
        Solution<?> three = dro.solve(SolveOptions.defaults().threads(3));

        assertThat(three.design()).isEqualTo(one.design());
        assertThat(three.iterations())
                .map(Iteration::lowerBound)
                .isEqualTo(one.iterations().stream().map(Iteration::lowerBound).toList());
    }

    @Example
    void aLimitBeforeAnySolutionSaysWhatHoldsItUp() {
        var dro = Dro.minimize(TwoStageProblem.firstStage(model -> {
                            Variable size = model.nonNegative("boiler");
                            model.cost(size);
                            return size;
                        })
                        .recourse((Model model, Variable size, Double demand) -> {
                            // The rows fix neither of the two by itself, so the relaxation stays fractional.
                            Expression on =
                                    model.integer("boiler.on[1]", 0, 9).plus(model.integer("boiler.on[2]", 0, 9));
                            model.require("size", on.atMost(size));
                            model.require("demand", on.atLeast(demand));
                        }))
                .over(List.of(1.5, 2.5, 3.5, 1.5));
        List<String> reasons = IntStream.rangeClosed(1, 3)
                .mapToObj(limit -> dro.solve(SolveOptions.defaults().iterationLimit(limit)))
                .filter(solution -> !solution.isFeasible())
                .map(solution -> solution.failure().orElseThrow().message())
                .toList();

        assertThat(reasons).isNotEmpty().allMatch(reason -> reason.contains("there is no solution"));
        assertThat(reasons.get(0)).contains("needs more of \"boiler\"");
        assertThat(reasons)
                .anyMatch(reason -> reason.contains("none costs less than 3.5") && reason.contains("\"boiler.on\""));
    }

    static void check(long seed, SolveOptions options) {
        var site = new SwitchingSite(seed);
        double optimum = site.optimum();
        double gap = options.gap().orElseThrow();
        double rounding = 1e-6 * (Math.abs(optimum) + 100);

        var solution = site.dro().solve(options);
        double[] design =
                solution.design().values().stream().mapToDouble(value -> value).toArray();
        var master = LinearProblem.minimize(model -> {
            solution.writeMaster(model);
            return model;
        });

        assertThat(solution.status())
                .isIn(Status.OPTIMAL, options.timeLimit().isPresent() ? Status.TIME_LIMIT : Status.OPTIMAL);
        assertThat(solution.gap() <= gap).isEqualTo(solution.status() == Status.OPTIMAL);
        assertThat(solution.iterations()).allMatch(iteration -> iteration.lowerBound() <= optimum + rounding);
        assertThat(solution.iterations()).map(Iteration::upperBound).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(solution.cost()).isGreaterThanOrEqualTo(site.cost(design[0], design[1]) - rounding);
        assertThat(master.solve(SolveOptions.defaults().gap(0.5)).lowerBound()).isLessThanOrEqualTo(optimum + rounding);
    }
}
