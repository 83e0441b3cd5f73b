package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.dro.error.Validation;
import dev.iesplan.io.report.Section;
import dev.iesplan.io.report.XyChart;
import dev.iesplan.model.analysis.Sweep;
import dev.iesplan.model.analysis.Sweep.Point;
import java.util.List;

/** A sweep's plans, and its frontier. */
record SweepComparison(String key, Sweep sweep, Uncertainty uncertainty) implements Comparison {
    @Override
    public String title() {
        return "The reference park by " + key;
    }

    @Override
    public String explanation() {
        return "Scenarios: " + uncertainty.describe()
                + " The planned cost is under each plan's worst weights, and all other figures are means over the observed days."
                + " A plan is on the frontier if no other has both lower emissions and a lower cost without carbon trading.";
    }

    @Override
    public Lineup lineup() {
        return new Lineup(
                sweep.points().stream()
                        .map(point -> Validation.text(point.value()))
                        .toList(),
                sweep.points().stream().map(Point::trial).toList());
    }

    @Override
    public List<Sheet> sheets() {
        return List.of(lineup().capacities(), summary());
    }

    @Override
    public List<Section> sections() {
        var chart = XyChart.named("Cost against emissions")
                .xAxis("Emissions (kg per day)")
                .yAxis("Cost per day, without carbon trading")
                .points("every plan", emissions(sweep.points()), costs(sweep.points()));
        if (!sweep.frontier().isEmpty()) {
            chart.line("frontier", emissions(sweep.frontier()), costs(sweep.frontier()));
        }
        return List.of(
                Section.named("Cost and emissions")
                        .chart(chart.build())
                        .table(summary().forReport())
                        .build(),
                Section.named("Capacities")
                        .table(lineup().capacities().forReport())
                        .build(),
                Section.named("Costs").chart(lineup().costChart()).build());
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = JsonOutput.object().put("key", key);
        ArrayNode points = json.putArray("points");
        List<Point> frontier = sweep.frontier();
        for (Point point : sweep.points()) {
            points.addObject()
                    .put("value", point.value())
                    .put("frontier", frontier.contains(point))
                    .setAll(Lineup.json(point.trial()));
        }
        uncertainty.addTo(json);
        return json;
    }

    private Sheet summary() {
        List<Point> frontier = sweep.frontier();
        return lineup().summary("The plans, per day", key)
                .numbers("without carbon", costs(sweep.points()), 1)
                .text(
                        "frontier",
                        sweep.points().stream()
                                .map(point -> frontier.contains(point) ? "yes" : "no")
                                .toList());
    }

    private static double[] emissions(List<Point> points) {
        return points.stream().mapToDouble(Point::emissions).toArray();
    }

    private static double[] costs(List<Point> points) {
        return points.stream().mapToDouble(Point::costWithoutCarbon).toArray();
    }
}
