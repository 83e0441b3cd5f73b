package dev.iesplan.examples.cli;

import static dev.iesplan.examples.cli.Figures.fixed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.io.write.StoredPlan;
import dev.iesplan.model.Evaluation;
import dev.iesplan.model.history.Scenario;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;

/** What {@code ies evaluate} prints. The park can always be operated, if need be with a shortfall. */
record EvaluationOutput(StoredPlan plan, Evaluation evaluation, Inputs inputs) {
    private static final double TAIL = 0.95;
    private static final int MOST_NAMED = 10;

    void print(PrintWriter out) {
        var costs = new TextTable();
        evaluation.costs().byKind().forEach((kind, cost) -> costs.row(kind.name(), fixed(cost, 2)));
        costs.row("total", fixed(evaluation.cost(), 2)).print(out, "Mean costs per day");
        new TextTable()
                .row("cost when it was planned", fixed(plan.cost(), 2))
                .row("cost of the dearest 5 % of days", fixed(evaluation.tailCost(TAIL), 2))
                .row("emissions (kg)", fixed(evaluation.emissions(), 2))
                .row("unserved (kWh)", fixed(evaluation.unserved(), 2))
                .print(out, "Per day");
        out.println();
        out.println(verdict());
    }

    ObjectNode json(List<String> warnings) {
        ObjectNode json = JsonOutput.object()
                .put("cost", evaluation.cost())
                .put("plannedCost", plan.cost())
                .put("tailCost", evaluation.tailCost(TAIL))
                .put("emissions", evaluation.emissions())
                .put("unserved", evaluation.unserved())
                .put("failedDays", evaluation.failed().size());
        evaluation.failed().stream().map(Scenario::name).forEach(json.putArray("failedDates")::add);
        json.set("capacities", JsonOutput.numbers(evaluation.design().capacities()));
        json.set("costs", PlanJson.byKind(evaluation.costs()));
        warnings.forEach(json.putArray("warnings")::add);
        inputs.addTo(json);
        return json;
    }

    private String verdict() {
        String all = Figures.count(evaluation.scenarios().size(), inputs.synthetic() ? "synthetic day" : "day");
        List<Scenario> failed = evaluation.failed();
        if (failed.isEmpty()) {
            return evaluation.unserved() < 0.005
                    ? "The plan serves all of the history's " + all + "."
                    : "Over the history's " + all + ", the plan sheds load at the price of lost load.";
        }
        return "The plan fails " + failed.size() + " of the history's " + all + ": "
                + failed.stream().limit(MOST_NAMED).map(Scenario::name).collect(Collectors.joining(", "))
                + (failed.size() > MOST_NAMED ? " and more" : "") + ". The costs leave out what is not served.";
    }
}
