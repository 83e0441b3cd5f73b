package dev.iesplan.model;

import dev.iesplan.model.internal.diagnosis.Cause;
import java.util.List;

/** Why a plan is not optimal, or does not exist. Immutable. */
public final class Diagnosis {
    private final String message;
    private final List<Imbalance> imbalances;
    private final List<String> bindingLimits;

    Diagnosis(Cause cause) {
        this.message = cause.message();
        this.imbalances = cause.shortages().stream().map(Imbalance::new).toList();
        this.bindingLimits = List.copyOf(cause.bindingLimits());
    }

    /** Returns the reason, in whole sentences. */
    public String message() {
        return message;
    }

    /** Returns, for an infeasible system, where the capacities that come closest still fail: the largest first. */
    public List<Imbalance> imbalances() {
        return imbalances;
    }

    /**
     * Returns, for an infeasible system, the names of what stands in the way of the largest imbalance: capacities at
     * their limit, and rows such as "grid.purchaseLimit", "budget" or "emission cap".
     */
    public List<String> bindingLimits() {
        return bindingLimits;
    }

    @Override
    public String toString() {
        return message;
    }
}
