package dev.iesplan.model;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.internal.Terms;
import dev.iesplan.model.unit.Carrier;

/** A step in which a carrier cannot be balanced. Immutable. */
public final class Imbalance {
    private final Carrier carrier;
    private final String scenario;
    private final int step;
    private final double amount;
    private final String time;

    Imbalance(Carrier carrier, Scenario scenario, int step, double amount) {
        this.carrier = carrier;
        this.scenario = scenario.name();
        this.step = step;
        this.amount = amount;
        this.time = scenario.timeOf(step).toString();
    }

    /** Returns the carrier. */
    public Carrier carrier() {
        return carrier;
    }

    /** Returns the scenario's name. */
    public String scenario() {
        return scenario;
    }

    /** Returns the step, counted from 0. Messages count from 1. */
    public int step() {
        return step;
    }

    /** Returns what is lacking, in kW: negative for a surplus that nothing can take. */
    public double amount() {
        return amount;
    }

    @Override
    public String toString() {
        return carrier + (amount > 0 ? " is short by " : " is in surplus by ") + Terms.rounded(Math.abs(amount)) + " "
                + carrier.rateMeasure() + " in scenario \"" + scenario + "\", step " + (step + 1) + " (" + time + ")";
    }
}
