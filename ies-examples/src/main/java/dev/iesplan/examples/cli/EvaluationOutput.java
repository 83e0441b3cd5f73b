package dev.iesplan.examples.cli;

import static dev.iesplan.examples.cli.Figures.fixed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.io.write.StoredPlan;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.history.Scenario;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;

/** What {@code ies evaluate} prints. The park can be operated whatever the days, if need be with a shortfall. */
record EvaluationOutput(StoredPlan plan, Evaluation evaluation, Inputs inputs) {
    private static final double TAIL = 0.95;
    private static final int MOST_NAMED = 10;

    /** A figure per day, under its key in the JSON and its label in the text. */
    private record Figure(String key, String label, double value) {}

    void print(PrintWriter out) {
        Costs daily = evaluation.ledger().perDay().costs();
        var costs = new TextTable();
        daily.byKind().forEach((kind, cost) -> costs.row(kind.name(), fixed(cost, 2)));
        costs.row("total", fixed(daily.total(), 2)).print(out, "Mean costs per day");
        var others = new TextTable();
        figures().forEach(figure -> others.row(figure.label(), fixed(figure.value(), 2)));
        others.print(out, "Per day");
        out.println();
        out.println(verdict());
    }

    ObjectNode json(List<String> warnings) {
        Costs daily = evaluation.ledger().perDay().costs();
        List<Scenario> failed = PerDay.failedDays(evaluation);
        ObjectNode json = JsonOutput.object().put("cost", daily.total());
        figures().forEach(figure -> json.put(figure.key(), figure.value()));
        json.put("failedDays", failed.size());
        failed.stream().map(Scenario::name).forEach(json.putArray("failedDates")::add);
        json.set("capacities", JsonOutput.numbers(evaluation.design().capacities()));
        json.set("costs", PlanJson.byKind(daily));
        warnings.forEach(json.putArray("warnings")::add);
        inputs.origin().addTo(json);
        return json;
    }

    private List<Figure> figures() {
        PerDay perDay = PerDay.in(evaluation.scenarios());
        double planned = new PerDay(plan.scenarioLength().toSeconds() / 86_400.0).of(plan.cost());
        String tail = "cost of the dearest 5 % of " + perDay.noun() + "s";
        return List.of(
                new Figure("plannedCost", "cost when it was planned", planned),
                new Figure("tailCost", tail, perDay.of(evaluation.tailCost(TAIL))),
                new Figure(
                        "emissions",
                        "emissions (kg)",
                        evaluation.ledger().perDay().emissions()),
                new Figure("unserved", "unserved (kWh)", perDay.of(evaluation.unserved())));
    }

    private String verdict() {
        String all = Figures.count(
                PerDay.dayCount(evaluation.scenarios()), inputs.origin().synthetic() ? "synthetic day" : "day");
        List<Scenario> failed = PerDay.failedDays(evaluation);
        if (failed.isEmpty()) {
            return PerDay.in(evaluation.scenarios()).of(evaluation.unserved()) < 0.005
                    ? "The plan serves all of the history's " + all + "."
                    : "Over the history's " + all + ", the plan sheds load at the price of lost load.";
        }
        return "The plan fails " + failed.size() + " of the history's " + all + ": "
                + failed.stream().limit(MOST_NAMED).map(Scenario::name).collect(Collectors.joining(", "))
                + (failed.size() > MOST_NAMED ? " and more" : "") + ". The costs leave out what is not served.";
    }
}
