package dev.iesplan.dro.ambiguity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.linear.Expression;
import dev.iesplan.dro.linear.Model;
import dev.iesplan.dro.linear.Variable;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each set's worst case and its dual, against a linear program written from the set's definition. */
class AmbiguityPropertiesTest {
    @Property(seed = "1", tries = 150)
    void normsAgreeWithTheirDefinition(@ForAll long seed) {
        var random = new Random(seed);
        double[] nominal = nominal(random);
        double theta1 = random.nextInt(12) / 5.0;
        double thetaInf = random.nextInt(12) / 10.0 * (random.nextBoolean() ? 1 : 0.1);

        check(Ambiguity.norms(theta1, thetaInf), nominal, random, (model, p) -> {
            model.require(
                    "1-norm",
                    Expression.sum(p.length, s -> {
                                Variable change = model.variable("change", 0, thetaInf);
                                model.require("up", p[s].minus(nominal[s]).atMost(change));
                                model.require("down", p[s].minus(nominal[s]).atLeast(change.negated()));
                                return change;
                            })
                            .atMost(theta1));
        });
    }

    @Property(seed = "2", tries = 100)
    void meanCvarAgreesWithItsDefinition(@ForAll long seed) {
        var random = new Random(seed);
        double[] nominal = nominal(random);
        double weight = random.nextInt(5) / 4.0;
        double confidence = random.nextInt(10) / 10.0;

        check(Ambiguity.meanCvar(weight, confidence), nominal, random, (model, p) -> {
            for (int s = 0; s < p.length; s++) {
                Variable tail = model.variable("tail", 0, nominal[s] / (1 - confidence));
                model.require("mix", p[s].equalTo(tail.times(weight).plus((1 - weight) * nominal[s])));
            }
        });
    }

    @Property(seed = "3", tries = 200)
    void wassersteinAgreesWithTheTransportProblem(@ForAll long seed) {
        var random = new Random(seed);
        double[] nominal = nominal(random);
        int count = nominal.length;
        var distances = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                distances[i][j] = i == j ? 0 : random.nextInt(8);
            }
        }
        double radius = random.nextInt(10) * (random.nextBoolean() ? 0.5 : 0.07);

        check(Ambiguity.wasserstein(radius, distances), nominal, random, (model, p) -> {
            var carried = new Variable[count][count];
            Expression work = Expression.ZERO;
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < count; j++) {
                    carried[i][j] = model.nonNegative("carried");
                    work = work.plus(carried[i][j].times(distances[i][j]));
                }
                model.require("from", Expression.sum(carried[i]).equalTo(nominal[i]));
            }
            IntStream.range(0, count)
                    .forEach(j -> model.require("to", p[j].equalTo(Expression.sum(count, i -> carried[i][j]))));
            model.require("radius", work.atMost(radius));
        });
    }

    @Property(seed = "4", tries = 100)
    void groupsAgreeWithTheirDefinition(@ForAll long seed) {
        var random = new Random(seed);
        double[] nominal = nominal(random);
        int count = 1 + random.nextInt(nominal.length);
        int[] groups = IntStream.range(0, nominal.length).map(s -> s % count).toArray();
        double thetaInf = random.nextInt(6) / 10.0;

        check(Ambiguity.infinityNorm(thetaInf).overGroups(groups), nominal, random, (model, p) -> {
            for (int group = 0; group < count; group++) {
                int[] members = IntStream.iterate(group, s -> s < p.length, s -> s + count)
                        .toArray();
                double total =
                        Arrays.stream(members).mapToDouble(s -> nominal[s]).sum();
                Variable weight = model.variable("weight", total - thetaInf, total + thetaInf);
                for (int s : members) {
                    model.require(
                            "share", p[s].equalTo(weight.times(total > 0 ? nominal[s] / total : 1.0 / members.length)));
                }
            }
        });
    }

    private static double[] nominal(Random random) {
        double[] weights =
                random.ints(1 + random.nextInt(9), 0, 4).asDoubleStream().toArray();
        weights[random.nextInt(weights.length)]++;
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private static void check(Ambiguity set, double[] nominal, Random random, BiConsumer<Model, Variable[]> rows) {
        double[] costs = random.ints(nominal.length, -4, 9).asDoubleStream().toArray();
        double[] worst = set.worstCase(nominal, costs);

        double highest = -search(costs, rows, (model, p) -> {}).solve().cost();
        var atWorst = search(
                costs,
                rows,
                (model, p) -> IntStream.range(0, p.length)
                        .forEach(s -> model.require("at", p[s].between(worst[s] - 1e-9, worst[s] + 1e-9))));
        var dual = LinearProblem.minimize(model -> {
            var constants = Arrays.stream(costs).mapToObj(Expression::constant).toList();
            model.cost(((LinearAmbiguity) set).worstMean(model, nominal, constants));
            return constants;
        });

        assertThat(Arrays.stream(worst).min().orElseThrow()).isNotNegative();
        assertThat(atWorst.solve().isFeasible())
                .as("the worst case is in the set")
                .isTrue();
        assertThat(AmbiguityTest.worstMean(set, nominal, costs)).isCloseTo(highest, within(1e-7));
        assertThat(dual.solve().cost()).isCloseTo(highest, within(1e-7));
    }

    private static LinearProblem<Variable[]> search(
            double[] costs, BiConsumer<Model, Variable[]> rows, BiConsumer<Model, Variable[]> moreRows) {
        return LinearProblem.minimize(model -> {
            var p = new Variable[costs.length];
            Arrays.setAll(p, s -> model.nonNegative("p"));
            model.require("sum", Expression.sum(p).equalTo(1));
            rows.andThen(moreRows).accept(model, p);
            model.cost(Expression.sum(p.length, s -> p[s].times(-costs[s])));
            return p;
        });
    }
}
