package dev.iesplan.examples.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.ScenarioSet;

/** The scenarios that a command plans over, and how far their weights may move. */
record Uncertainty(ScenarioSet scenarios, Radii radii) {
    Planner planner(EnergySystem system) {
        return system.plan(scenarios).radii(radii.theta1(), radii.thetaInf());
    }

    String describe() {
        String noun = PerDay.in(scenarios).noun();
        String days = Figures.count(scenarios.observed().size(), noun)
                + scenarios
                        .periods()
                        .map(periods -> " linked in " + Figures.count(periods.size(), "period"))
                        .orElse("");
        String way = switch (scenarios.kind()) {
            case EACH -> days + ", each on its own";
            case GROUPED -> days + ", grouped into " + Figures.count(scenarios.groupCount(), "cluster");
            case TYPICAL -> Figures.count(scenarios.size(), "typical " + noun) + " for " + days;
        };
        return radii.theta1() == 0 || radii.thetaInf() == 0
                ? way + "; the weights are fixed, so the plan is stochastic."
                : way + "; theta1 " + Figures.fixed(radii.theta1(), 6) + ", theta-inf "
                        + Figures.fixed(radii.thetaInf(), 6) + ".";
    }

    void addTo(ObjectNode json) {
        json.put("scenarios", Words.of(scenarios.kind()));
        json.put("periodDays", scenarios.periods().orElse(scenarios).meanHours() / 24);
        json.put("weigh", scenarios.periods().isPresent() ? "days" : "periods");
        json.put("clusters", scenarios.groupCount());
        json.put("theta1", radii.theta1());
        json.put("thetaInf", radii.thetaInf());
    }
}
