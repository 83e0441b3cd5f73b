package dev.iesplan.model.internal.diagnosis;

import java.util.List;

/**
 * Why a plan is not optimal.
 *
 * @param message the reason, in whole sentences
 * @param shortages the largest first
 * @param bindingLimits the names of what stands in the way of the largest
 */
public record Cause(String message, List<Shortage> shortages, List<String> bindingLimits) {
    /** A cause that only has a message. */
    public Cause(String message) {
        this(message, List.of(), List.of());
    }
}
