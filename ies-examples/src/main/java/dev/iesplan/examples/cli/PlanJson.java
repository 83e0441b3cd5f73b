package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.model.Costs;
import dev.iesplan.model.Dispatch;
import dev.iesplan.model.Ledger;
import dev.iesplan.model.Plan;
import dev.iesplan.model.PlannedCapacity;
import java.util.Arrays;
import java.util.List;

/** A plan as {@code --json} prints it. */
final class PlanJson {
    private PlanJson() {}

    static ObjectNode of(Plan plan) {
        PerDay perDay = PerDay.in(plan.scenarios());
        ObjectNode json =
                JsonOutput.solve(plan.status(), perDay.of(plan.lowerBound()), perDay.of(plan.upperBound()), plan.gap());
        plan.diagnosis().ifPresent(diagnosis -> json.put("message", diagnosis.message()));
        json.put("method", Words.of(plan.method()));
        json.put("iterations", plan.iterations().size());
        if (plan.isFeasible()) {
            addValues(plan, perDay, json);
        }
        plan.warnings().forEach(json.putArray("warnings")::add);
        return json;
    }

    static ObjectNode byKind(Costs costs) {
        ObjectNode json = JsonOutput.object();
        costs.byKind().forEach((kind, cost) -> json.set(kind.name(), JsonOutput.number(cost)));
        return json;
    }

    private static void addValues(Plan plan, PerDay perDay, ObjectNode json) {
        json.set("capacities", JsonOutput.numbers(plan.design().capacities()));
        plan.capacities().stream()
                .filter(PlannedCapacity::isAtLimit)
                .map(PlannedCapacity::name)
                .forEach(json.putArray("atLimit")::add);
        Ledger worstCase = plan.worstCase().ledger().perDay();
        Ledger nominal = plan.nominal().ledger().perDay();
        json.set("costs", byKind(worstCase.costs()));
        json.set("costsByUnit", JsonOutput.numbers(worstCase.costs().byUnit()));
        if (plan.pricesDeviations()) {
            // The cost is a bound on all deviations, and the parts are those of the worst that were found.
            double rest = perDay.of(plan.cost()) - worstCase.costs().total();
            List.of("costs", "costsByUnit")
                    .forEach(parts -> json.withObjectProperty(parts).put("deviations not found", rest));
        }
        json.put("emissions", worstCase.emissions());
        json.put("quota", perDay.of(plan.quota()));
        json.put("unserved", perDay.of(plan.worstCase().unserved()));
        json.put("nominalCost", nominal.costs().total());
        json.put("nominalEmissions", nominal.emissions());
        Arrays.stream(plan.nominal().groupProbabilities()).forEach(json.putArray("nominalWeights")::add);
        Arrays.stream(plan.worstCase().groupProbabilities()).forEach(json.putArray("worstWeights")::add);
        plan.worstDeviations().stream().findFirst().map(Dispatch::scenario).ifPresent(worst -> {
            ObjectNode series = json.putObject("worstDeviation")
                    .put("scenario", worst.name())
                    .putObject("series");
            plan.deviations()
                    .forEach(deviation -> Arrays.stream(worst.series(deviation.series()))
                            .forEach(series.putArray(deviation.series())::add));
        });
        PlanText.onObservedDays(plan).map(PerDay::failedDays).ifPresent(failed -> {
            json.put("failedDays", failed.size());
            var dates = json.putArray("failedDates");
            failed.forEach(day -> dates.add(day.name()));
        });
    }
}
