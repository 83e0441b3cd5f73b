package dev.iesplan.model.internal.diagnosis;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.unit.Carrier;

/**
 * What a carrier lacks in one step.
 *
 * @param step counted from 0
 * @param amount in kW; negative for a surplus
 */
public record Shortage(Carrier carrier, Scenario scenario, int step, double amount) {
    @Override
    public String toString() {
        return carrier + (amount > 0 ? " is short by " : " is in surplus by ") + Terms.rounded(Math.abs(amount)) + " "
                + carrier.rateMeasure() + " in scenario \"" + scenario + "\", step " + (step + 1) + " ("
                + scenario.dateOf(step)
                        .filter(any -> scenario.hours() > 24)
                        .map(date -> date + " ")
                        .orElse("") + scenario.timeOf(step) + ")";
    }
}
