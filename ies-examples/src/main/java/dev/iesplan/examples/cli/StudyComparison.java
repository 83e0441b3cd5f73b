package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.examples.internal.study.Case;
import dev.iesplan.examples.internal.study.Finding;
import dev.iesplan.io.report.BarChart;
import dev.iesplan.io.report.Section;
import dev.iesplan.model.analysis.Score;
import dev.iesplan.model.analysis.Trial;
import java.util.List;
import java.util.Map;

/** The study's counterparts of the paper's tables 4 to 6 and figures 4 and 5. */
record StudyComparison(Map<Case, Trial> trials, Uncertainty uncertainty) implements Comparison {
    @Override
    public String title() {
        return "The study of Dai, Zhang and Zou (2024) on the reference park";
    }

    @Override
    public String explanation() {
        return "Scenarios: " + uncertainty.describe()
                + " The planned cost is each plan's own objective, under its worst weights."
                + " All other figures are means over the observed days, equally weighted in every case."
                + " Demand that goes unserved costs only lostLoad.price, if that is set.";
    }

    @Override
    public Lineup lineup() {
        return new Lineup(trials.keySet().stream().map(Case::title).toList(), List.copyOf(trials.values()));
    }

    @Override
    public List<Sheet> sheets() {
        return List.of(lineup().capacities(), lineup().costs(), summary(), findings());
    }

    @Override
    public List<Section> sections() {
        Lineup cases = lineup();
        BarChart emissions = BarChart.named("Mean emissions")
                .categories(cases.names())
                .axis("CO2 (kg per day)")
                .series("emissions", cases.scores(Score::emissions))
                .build();
        return List.of(
                Section.named("The paper's directions")
                        .text("A change smaller than the plans' gaps is undecided. Only the planned cost has a proven "
                                + "bound: other figures can differ more between plans of nearly the same cost.")
                        .table(findings().forReport())
                        .build(),
                Section.named("The cases")
                        .text("The counterparts of the paper's table 6 and figure 5.")
                        .table(summary().forReport())
                        .chart(emissions)
                        .build(),
                Section.named("Capacities")
                        .text("The counterpart of its table 4.")
                        .table(cases.capacities().forReport())
                        .build(),
                Section.named("Costs")
                        .text("The counterparts of its table 5 and figure 4.")
                        .table(cases.costs().forReport())
                        .chart(cases.costChart())
                        .build());
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = JsonOutput.object();
        ObjectNode cases = json.putObject("cases");
        trials.forEach((each, trial) -> cases.set(Words.of(each), Lineup.json(trial)));
        ArrayNode findings = json.putArray("findings");
        for (Finding finding : Finding.from(trials)) {
            ObjectNode row = findings.addObject()
                    .put("against", Words.of(finding.against()))
                    .put("figure", finding.figure())
                    .put("paper", finding.paper());
            row.set("other", JsonOutput.number(finding.other()));
            row.set("everything", JsonOutput.number(finding.everything()));
            row.put("verdict", Words.of(finding.verdict()));
        }
        uncertainty.addTo(json);
        return json;
    }

    private Sheet summary() {
        return lineup().summary("The cases, per day", "case");
    }

    private Sheet findings() {
        List<Finding> rows = Finding.from(trials);
        return new Sheet("From each case to \"everything\"")
                .text(
                        "case: figure",
                        rows.stream()
                                .map(row -> row.against().title() + ": " + row.figure())
                                .toList())
                .numbers(
                        "in that case",
                        rows.stream().mapToDouble(Finding::other).toArray(),
                        1)
                .numbers(
                        "everything",
                        rows.stream().mapToDouble(Finding::everything).toArray(),
                        1)
                .numbers(
                        "change (%)",
                        rows.stream().mapToDouble(row -> 100 * row.change()).toArray(), 2)
                .text("the paper", rows.stream().map(Finding::paper).toList())
                .text(
                        "direction",
                        rows.stream()
                                .map(row -> Words.of(row.verdict()).replace('-', ' '))
                                .toList());
    }
}
