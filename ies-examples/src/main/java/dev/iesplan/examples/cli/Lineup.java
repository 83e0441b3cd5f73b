package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.io.report.BarChart;
import dev.iesplan.model.analysis.Score;
import dev.iesplan.model.analysis.Trial;
import dev.iesplan.model.unit.CostKind;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trials side by side, each under a name, and the views of them that several commands show. */
record Lineup(List<String> names, List<Trial> trials) {
    /** The tail is the dearest 5 % of the days. */
    static final double TAIL_CONFIDENCE = 0.95;

    /** Returns a figure of each score, and NaN where there is none. */
    double[] scores(ToDoubleFunction<Score> figure) {
        return trials.stream().mapToDouble(trial -> figureOf(trial, figure)).toArray();
    }

    Sheet summary(String title, String nameHeading) {
        return new Sheet(title)
                .text(nameHeading, names)
                .numbers(
                        "planned cost",
                        trials.stream().mapToDouble(Trial::plannedCost).toArray(),
                        1)
                .numbers(
                        "gap (%)",
                        trials.stream().mapToDouble(trial -> 100 * trial.gap()).toArray(), 4)
                .numbers("mean cost", scores(Score::cost), 1)
                .numbers("investment", scores(Score::sizingCost), 1)
                .numbers("operation", scores(score -> score.cost() - score.sizingCost()), 1)
                .numbers("emissions (kg)", scores(Score::emissions), 1)
                .numbers("days short", scores(Score::sheddingCount), 0);
    }

    Sheet capacities() {
        List<String> units = all(score -> score.design().capacities().keySet().stream());
        return byTrial(
                new Sheet("Capacities, in kW (stores in kWh)").text("unit", units),
                score -> units.stream().mapToDouble(score.design()::capacity).toArray(),
                units.size());
    }

    Sheet costs() {
        List<CostKind> kinds = costKinds();
        return byTrial(
                new Sheet("Mean costs per day")
                        .text("kind", kinds.stream().map(CostKind::name).toList()),
                score -> kinds.stream().mapToDouble(score.costs()::of).toArray(),
                kinds.size());
    }

    BarChart costChart() {
        var chart = BarChart.named("Mean costs by kind")
                .categories(names)
                .axis("Cost per day")
                .stacked();
        costKinds()
                .forEach(kind ->
                        chart.series(kind.name(), scores(score -> score.costs().of(kind))));
        return chart.build();
    }

    boolean hasScore() {
        return trials.stream().anyMatch(trial -> trial.score().isPresent());
    }

    /** Returns a sentence for each trial that is not optimal or has no score. */
    List<String> problems() {
        return IntStream.range(0, trials.size())
                .boxed()
                .flatMap(i -> trials.get(i).diagnosis().map(problem -> names.get(i) + ": " + problem).stream())
                .toList();
    }

    /** A comparison has a result as soon as one of its trials has. */
    int exitCode() {
        return hasScore() ? ExitCode.OK : ExitCode.of(trials.get(0).status(), false);
    }

    static ObjectNode json(Trial trial) {
        ObjectNode json = JsonOutput.solve(trial.status(), trial.lowerBound(), trial.plannedCost(), trial.gap());
        trial.diagnosis().ifPresent(problem -> json.put("message", problem));
        trial.score().ifPresent(score -> {
            json.set("capacities", JsonOutput.numbers(score.design().capacities()));
            json.putObject("score")
                    .put("days", score.scenarioCount())
                    .put("meanCost", score.cost())
                    .put("tailCost", score.tailCost(TAIL_CONFIDENCE))
                    .put("emissions", score.emissions())
                    .put("unserved", score.unserved())
                    .put("shortDays", score.sheddingCount())
                    .put("failedDays", score.failedCount())
                    .set("costs", PlanJson.byKind(score.costs()));
        });
        return json;
    }

    private Sheet byTrial(Sheet sheet, Function<Score, double[]> column, int rows) {
        double[] missing =
                IntStream.range(0, rows).mapToDouble(row -> Double.NaN).toArray();
        for (int i = 0; i < trials.size(); i++) {
            sheet.numbers(names.get(i), trials.get(i).score().map(column).orElse(missing), 1);
        }
        return sheet;
    }

    private List<CostKind> costKinds() {
        return all(score -> score.costs().byKind().keySet().stream());
    }

    private <T> List<T> all(Function<Score, Stream<T>> parts) {
        return trials.stream()
                .flatMap(trial -> trial.score().stream())
                .flatMap(parts)
                .distinct()
                .toList();
    }

    private static double figureOf(Trial trial, ToDoubleFunction<Score> figure) {
        return trial.score().map(figure::applyAsDouble).orElse(Double.NaN);
    }
}
