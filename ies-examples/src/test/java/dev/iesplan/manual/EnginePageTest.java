package dev.iesplan.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.iesplan.dro.Dro;
import dev.iesplan.dro.LinearProblem;
import dev.iesplan.dro.Outcome;
import dev.iesplan.dro.Scenarios;
import dev.iesplan.dro.Solution;
import dev.iesplan.dro.TimeLimit;
import dev.iesplan.dro.TwoStageProblem;
import dev.iesplan.dro.ambiguity.Ambiguity;
import dev.iesplan.dro.analysis.ValueOfInformation;
import dev.iesplan.dro.export.Export;
import dev.iesplan.dro.linear.Row;
import dev.iesplan.dro.linear.Variable;
import dev.iesplan.dro.smps.Smps;
import dev.iesplan.dro.solve.Iteration;
import dev.iesplan.dro.solve.SolveOptions;
import dev.iesplan.dro.solve.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnginePageTest {
    @TempDir
    Path folder;

    @Test
    void bakeryRunsAsThePageSays() throws IOException {
        record Sales(Variable sold, Row stock) {}

        var bakery = TwoStageProblem.firstStage(model -> {
                    Variable baked = model.integer("baked", 0, 500);
                    model.cost(baked.times(1.0));
                    return baked;
                })
                .<Double, Sales>recourseReturning((model, baked, demand) -> {
                    Variable sold = model.variable("sold", 0, demand);
                    Row stock = model.require("stock", sold.atMost(baked));
                    model.cost(sold.times(-3.0));
                    return new Sales(sold, stock);
                });
        var demands = Scenarios.weighted(List.of(100.0, 200.0, 300.0), 0.2, 0.4, 0.4);
        var dro = Dro.minimize(bakery).over(demands).within(Ambiguity.oneNorm(0.2));
        Solution<Sales> solution = dro.solve();

        double cost = solution.cost(); // -310
        double loaves = solution.value(bakery.decisions()); // 200
        double[] worst = solution.worstCase(); // 0.3 on the quiet day

        Outcome<Sales> busy = solution.outcomes().get(2);
        Sales sales = busy.decisions();
        double sold = busy.value(sales.sold()); // 200
        double oneMore = busy.marginalCost(sales.stock()); // -3

        List<Outcome<Sales>> with150 = dro.evaluate(Map.of(bakery.decisions(), 150.0));

        var progress = new ArrayList<Iteration>();
        var options = SolveOptions.defaults()
                .gap(1e-4)
                .timeLimit(Duration.ofMinutes(5))
                .listener(progress::add);
        Status status = dro.solve(options).status();

        var inTime = TimeLimit.within(Duration.ofSeconds(30), () -> dro.solve());
        assertThat(inTime.cost()).isEqualTo(cost);

        // Two experts disagree, and the one who expects the higher cost counts.
        double[] gloomy = {0.7, 0.2, 0.1};
        Ambiguity eitherExpert = (nominal, costs) -> {
            double difference = 0;
            for (int s = 0; s < costs.length; s++) {
                difference += (gloomy[s] - nominal[s]) * costs[s];
            }
            return (difference > 0 ? gloomy : nominal).clone();
        };
        double cautious = dro.within(eitherExpert).solve().cost(); // -200

        var value = ValueOfInformation.of(dro.within(Ambiguity.nominal()), 220.0);
        double ofPlanning = value.stochasticSolution(); // 16
        double ofForecast = value.perfectInformation(); // 80

        Export.wholeProblem(dro).write(Export.Format.LP, folder.resolve("bakery.lp"));

        assertThat(new double[] {cost, loaves, worst[0], sold, oneMore, cautious, ofPlanning, ofForecast})
                .containsExactly(new double[] {-310, 200, 0.3, 200, -3, -200, 16, 80}, within(1e-6));
        assertThat(with150.get(1).cost()).isCloseTo(-450, within(1e-6));
        assertThat(status).isEqualTo(Status.OPTIMAL);
        assertThat(progress).isNotEmpty();
        assertThat(folder.resolve("bakery.lp")).content().contains("_3.stock: - baked + _3.sold <= 0");
    }

    @Test
    void singleStageProblemIsSolved() {
        var crates = LinearProblem.minimize(model -> {
            Variable count = model.integer("crates", 0, Double.POSITIVE_INFINITY);
            model.require("room for all", count.times(24).atLeast(200));
            model.cost(count);
            return count;
        });
        double needed = crates.solve().value(crates.decisions()); // 9

        assertThat(needed).isEqualTo(9);
    }

    @Test
    void smpsFilesAreSolved() throws IOException {
        Path core = Files.writeString(
                folder.resolve("a.cor"), "ROWS\n N C\n G D\nCOLUMNS\n X C 1 D 1\n Y C 3 D 1\nENDATA\n");
        Path time = Files.writeString(folder.resolve("a.tim"), "PERIODS\n X C A\n Y D B\nENDATA\n");
        Path stoch = Files.writeString(folder.resolve("a.sto"), "INDEP DISCRETE\n RHS D 1 .8\n RHS D 2 .2\nENDATA\n");

        Smps smps = Smps.read(core, time, stoch);
        var all = Dro.minimize(smps.problem()).over(smps.scenarios()).solve();
        var sampled = Dro.minimize(smps.problem()).over(smps.sample(1000, 1)).solve();

        assertThat(all.cost()).isCloseTo(1.6, within(1e-6));
        assertThat(sampled.cost()).isCloseTo(1.6, within(0.15));
    }
}
