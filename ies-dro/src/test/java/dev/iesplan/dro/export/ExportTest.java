package dev.iesplan.dro.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.error.InvalidInputException;
import dev.iesplan.dro.export.Export.Format;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.solve.Method;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.textbook.Farmer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExportTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void wholeFarmerHasTheKnownOptimumUnderEveryKindOfSet() {
        double[][] apart = {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}};

        assertOptimum(whole(Ambiguity.nominal()), -108_390);
        assertOptimum(whole(Ambiguity.oneNorm(0.5)), -84_550);
        assertOptimum(whole(Ambiguity.infinityNorm(0.2).overGroups(new int[] {2, 0, 1})), -89_060);
        assertOptimum(whole(Ambiguity.cvar(0.9)), -59_950);
        // At equal distances, a radius of 0.25 moves as much as a 1-norm of 0.5.
        assertOptimum(whole(Ambiguity.wasserstein(0.25, apart)), -84_550);
    }

    @Test
    void averageScenarioAloneIsThePublishedMeanValueProblem() {
        assertOptimum(Export.scenario(Farmer.dro(), 1), -118_600);
        assertThatThrownBy(() -> Export.scenario(Farmer.dro(), 3)).hasMessageContaining("index is 3");
    }

    @ParameterizedTest
    @EnumSource
    void lastMasterProvesTheOptimum(Method method) {
        var solution = Farmer.dro()
                .within(Ambiguity.oneNorm(0.1))
                .solve(SolveOptions.defaults().gap(1e-8).method(method));

        assertOptimum(Export.master(solution), -102_596);
    }

    @Test
    void ownSetIsPointedToTheMaster() {
        assertThatThrownBy(() -> whole((nominal, costs) -> nominal.clone()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("Export.master");
    }

    @Test
    void pairsAndRangesOfEachScenarioSurviveInTheWholeProblem() {
        var problem = TwoStageProblem.firstStage(model -> model.variable("power", 0, 10))
                .<Double>recourse((model, power, reward) -> {
                    Variable in = model.nonNegative("in");
                    Variable out = model.nonNegative("out");
                    model.require("in", in.atMost(power));
                    model.require("out", out.atMost(power.times(reward)));
                    model.requireAtMostOne(in, out);
                    model.cost(in.plus(out).negated().plus(model.range(out).upper() * 100));
                });

        // The better of the two flows earns 10 or 30, and the ranges end at 5 and 30.
        assertOptimum(Export.wholeProblem(Dro.minimize(problem).over(List.of(0.5, 3.0))), -20 + 1750);
    }

    @Test
    void everyKindOfBoundAndRowIsWrittenAsTheFormatSays() {
        Export export = Export.of(LinearProblem.minimize(model -> {
            Variable free = model.variable("level[0]", -INFINITY, INFINITY);
            Variable count = model.integer("count", 0, INFINITY);
            Variable debt = model.variable("debt", -INFINITY, -2);
            Variable on = model.binary("on");
            model.nonNegative("unused");
            model.require("band", free.plus(1).between(-3, 8));
            model.require("enough", count.times(2).minus(on).atLeast(5));
            model.require("trivial", Expression.ZERO.atMost(1));
            model.require("no limit", free.atMost(INFINITY));
            model.cost(Expression.sum(free, count.times(1.5), debt.negated(), on.times(-1e-7))
                    .plus(7));
            return free;
        }));

        assertOptimum(export, -4 + 4.5 + 2 + 7);
        assertThat(export.text(Format.LP)).isEqualTo("""
                Minimize
                 cost: + level(0) + 1.5 count - debt - 1.0E-7 on + 0 unused + 7 constant
                Subject To
                 band.lower: + level(0) >= -4
                 band.upper: + level(0) <= 7
                 enough: + 2 count - on >= 5
                 trivial: + 0 level(0) <= 1
                Bounds
                 level(0) free
                 count >= 0
                 -inf <= debt <= -2
                 0 <= on <= 1
                 unused >= 0
                 constant = 1
                Generals
                 count
                 on
                End
                """);
    }

    @Test
    void pairWithoutBoundsIsASpecialOrderedSet() {
        Export export = Export.of(LinearProblem.minimize(model -> {
            Variable buy = model.nonNegative("buy");
            model.requireAtMostOne(buy, model.nonNegative("sell"));
            return buy;
        }));

        assertThat(export.text(Format.LP)).endsWith("SOS\n buy.alone: S1:: buy:1 sell:2\nEnd\n");
        assertThat(export.text(Format.MPS)).endsWith("SOS\n S1 SOS buy.alone 1\n    buy 1\n    sell 2\nENDATA\n");
    }

    @Test
    void awkwardNamesNeitherBreakTheFileNorMergeVariables() {
        List<String> names = List.of(
                "x",
                "x",
                "x_2",
                "",
                "2 + y >= 9\nEnd",
                "\nENDATA\n",
                "free",
                "inflow",
                "e5",
                "cost",
                "RHS",
                "'MARKER'",
                "\\ note",
                "* note",
                "W\u00e4rme",
                "\u5149\u4f0f",
                "n".repeat(999),
                "n".repeat(998));
        Export export = Export.of(LinearProblem.minimize(model -> {
            for (int k = 0; k < names.size(); k++) {
                Variable variable = model.integer(names.get(k), 0, 99);
                model.require(names.get(k), variable.atLeast(k + 0.5));
                model.cost(variable);
            }
            return names;
        }));

        assertOptimum(export, 18 * 19 / 2.0);
        assertThat(export.text(Format.LP)).contains(" x_2 ", " _free ", " _inflow ", " Warme ", " u5149u4F0F");
        assertThat(export.text(Format.LP).lines()).allMatch(line -> line.length() < 255 && line.matches("[ -~]+"));
    }

    @Test
    void fileIsReplacedAndNothingElseIsLeft(@TempDir Path folder) throws IOException {
        Export export = whole(Ambiguity.nominal());
        Path file = Files.writeString(folder.resolve("farm.lp"), "old");

        export.write(Format.LP, file);

        assertThatThrownBy(() -> export.write(Format.LP, folder)).hasMessageContaining("it is a folder");
        assertThatThrownBy(() -> export.write(Format.LP, folder.resolve("none/farm.lp")))
                .hasMessageContaining("there is no folder");
        assertThat(file).hasContent(export.text(Format.LP)).content().contains("_3.beet_within_quota");
        assertThat(folder.toFile().list()).containsExactly("farm.lp");
    }

    private static Export whole(Ambiguity set) {
        return Export.wholeProblem(Farmer.dro().within(set));
    }

    @Test
    void weighedPartsAreExportedWithTheirSettlementAsObserved() {
        var problem = TwoStageProblem.firstStage(model -> model.nonNegative("unused"))
                .<Integer>recourse((model, unused, any) -> {
                    Variable first = model.inStep(0, model.variable("first", 1, 9));
                    Variable second = model.inStep(1, model.variable("second", 3, 9));
                    Variable settled = model.nonNegative("settled");
                    model.require("sum", settled.atLeast(first.plus(second)));
                    model.cost(first.plus(second).plus(settled.times(10)));
                });

        // Both parts count as the dearer one, and the settlement as it is.
        assertOptimum(
                Export.wholeProblem(
                        Dro.minimize(problem).over(List.of(0)).weighingParts(1).within(Ambiguity.robust())),
                2 * 3 + 40);
    }

    private static void assertOptimum(Export export, double optimum) {
        assertThat(OtherReader.optimumOfMps(export.text(Format.MPS))).isCloseTo(optimum, within(2e-3));
        assertThat(OtherReader.optimumOfLp(export.text(Format.LP))).isCloseTo(optimum, within(2e-3));
    }
}
