package dev.iesplan.model;

import dev.iesplan.model.internal.diagnosis.Shortage;
import dev.iesplan.model.unit.Carrier;

/** A step in which a carrier cannot be balanced. Immutable. */
public final class Imbalance {
    private final Shortage shortage;

    Imbalance(Shortage shortage) {
        this.shortage = shortage;
    }

    /** Returns the carrier. */
    public Carrier carrier() {
        return shortage.carrier();
    }

    /** Returns the scenario's name. */
    public String scenario() {
        return shortage.scenario().name();
    }

    /** Returns the step, counted from 0. Messages count from 1. */
    public int step() {
        return shortage.step();
    }

    /** Returns what is lacking, in kW: negative for a surplus that nothing can take. */
    public double amount() {
        return shortage.amount();
    }

    @Override
    public String toString() {
        return shortage.toString();
    }
}
