package dev.iesplan.examples.cli;

import static dev.iesplan.examples.internal.study.Policies.BASELINE;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.io.report.BarChart;
import dev.iesplan.io.report.Section;
import dev.iesplan.model.analysis.BacktestResult;
import dev.iesplan.model.analysis.Score;
import dev.iesplan.model.analysis.Split;
import dev.iesplan.model.analysis.Trial;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A backtest's policies side by side.
 *
 * @param example the scenarios and radii of the first split
 */
record BacktestComparison(BacktestResult result, Uncertainty example) implements Comparison {
    @Override
    public String title() {
        return "Backtest of the reference park";
    }

    @Override
    public String explanation() {
        return "Each policy is planned on " + Figures.count(result.splits().size(), "split") + ", and tested on "
                + Figures.count(result.splits().get(0).test().size(), "other day") + " in each."
                + " The first split trains on " + example.describe()
                + " The tail is the dearest 5 % of the test days, and a day is short if any demand goes unserved."
                + " Unserved demand costs only lostLoad.price, if that is set: without it, failing looks cheap."
                + " \"Cheaper\" counts the splits with a lower mean cost than \"" + BASELINE + "\"."
                + " \"As planned\" counts those with a mean cost no higher than the plan's own.";
    }

    @Override
    public Lineup lineup() {
        return new Lineup(
                result.policies().stream()
                        .flatMap(policy -> splitNames().stream().map(split -> policy + ", " + split))
                        .toList(),
                result.policies().stream()
                        .flatMap(policy -> result.trials(policy).stream())
                        .toList());
    }

    @Override
    public List<Sheet> sheets() {
        return List.of(bySplit(), summary());
    }

    @Override
    public List<Section> sections() {
        BarChart costs = BarChart.named("Cost on the test days")
                .categories(result.policies())
                .axis("Cost per day")
                .series("mean", means(Score::cost))
                .series("dearest 5 % of days", means(BacktestComparison::tailCost))
                .build();
        BarChart shortDays = BarChart.named("Test days with unserved demand")
                .categories(result.policies())
                .axis("Days (%)")
                .series("days short", means(BacktestComparison::percentShort))
                .build();
        return List.of(
                Section.named("The policies")
                        .table(summary().forReport())
                        .chart(costs)
                        .chart(shortDays)
                        .build(),
                Section.named("The splits")
                        .table(new Sheet("Training days")
                                .text("split", splitNumbers())
                                .text("trained on", splitNames())
                                .forReport())
                        .table(bySplit().forReport())
                        .build());
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = JsonOutput.object();
        ArrayNode splits = json.putArray("splits");
        for (Split split : result.splits()) {
            splits.addObject()
                    .put("name", split.name())
                    .put("trainingDays", split.training().size())
                    .put("testDays", split.test().size());
        }
        ObjectNode policies = json.putObject("policies");
        for (String name : result.policies()) {
            ObjectNode policy = policies.putObject(name);
            policy.set("meanCost", JsonOutput.number(mean(name, Score::cost)));
            policy.set("tailCost", JsonOutput.number(mean(name, BacktestComparison::tailCost)));
            policy.set("shortDays", JsonOutput.number(mean(name, Score::sheddingCount)));
            policy.set("unserved", JsonOutput.number(mean(name, Score::unserved)));
            policy.set("emissions", JsonOutput.number(mean(name, Score::emissions)));
            result.trials(name).stream().map(Lineup::json).forEach(policy.putArray("trials")::add);
        }
        return json;
    }

    private Sheet summary() {
        return new Sheet("On the test days: means over the splits, per day")
                .text("policy", result.policies())
                .numbers("investment", means(Score::sizingCost), 0)
                .numbers("mean cost", means(Score::cost), 0)
                .numbers("tail cost", means(BacktestComparison::tailCost), 0)
                .numbers("days short (%)", means(BacktestComparison::percentShort), 1)
                .numbers("unserved (kWh)", means(Score::unserved), 1)
                .numbers("emissions (kg)", means(Score::emissions), 0)
                .numbers("cheaper", byPolicy(this::timesCheaper), 0)
                .numbers("as planned", byPolicy(this::timesAsPlanned), 0);
    }

    private Sheet bySplit() {
        var sheet = new Sheet("Mean cost per test day, by split").text("policy", result.policies());
        IntStream.range(0, result.splits().size())
                .forEach(s -> sheet.numbers(splitNumbers().get(s), byPolicy(policy -> cost(policy, s)), 0));
        return sheet;
    }

    private double timesCheaper(String policy) {
        return policy.equals(BASELINE) || !result.isScored(BASELINE)
                ? Double.NaN
                : count(policy, s -> cost(policy, s) < cost(BASELINE, s));
    }

    private double timesAsPlanned(String policy) {
        List<Trial> trials = result.trials(policy);
        return count(policy, s -> cost(policy, s) <= trials.get(s).plannedCost());
    }

    private double count(String policy, IntPredicate onSplit) {
        return result.isScored(policy)
                ? (double) IntStream.range(0, result.splits().size())
                        .filter(onSplit)
                        .count()
                : Double.NaN;
    }

    private double cost(String policy, int split) {
        return result.trials(policy).get(split).score().map(Score::cost).orElse(Double.NaN);
    }

    private double[] means(ToDoubleFunction<Score> figure) {
        return byPolicy(policy -> mean(policy, figure));
    }

    private double mean(String policy, ToDoubleFunction<Score> figure) {
        return result.isScored(policy) ? result.mean(policy, figure) : Double.NaN;
    }

    private double[] byPolicy(ToDoubleFunction<String> figure) {
        return result.policies().stream().mapToDouble(figure).toArray();
    }

    private List<String> splitNames() {
        return result.splits().stream().map(Split::name).toList();
    }

    private List<String> splitNumbers() {
        return IntStream.rangeClosed(1, result.splits().size())
                .mapToObj(Integer::toString)
                .toList();
    }

    private static double tailCost(Score score) {
        return score.tailCost(Lineup.TAIL_CONFIDENCE);
    }

    private static double percentShort(Score score) {
        return 100.0 * score.sheddingCount() / score.scenarioCount();
    }
}
