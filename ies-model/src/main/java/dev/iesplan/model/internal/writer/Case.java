package dev.iesplan.model.internal.writer;

import dev.iesplan.model.history.Scenario;
import dev.iesplan.model.unit.Outage;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * All that the writer knows of a scenario besides its series.
 *
 * @param billedAs the scenario of the history whose billing periods it has
 * @param counting what counts in it
 * @param hardShares for each unit, the share of its needs that must be served, at any price. Without them, needs are as
 *     the units declare them
 * @param startLevel the share of its range at which every level starts. It then need not return there, and nothing wraps
 *     around. Without one, each unit decides how it starts and ends
 * @param absent the units that give and take nothing
 * @param outage for the units that ask
 * @param remark is added to a unit's error, since that may not arise in the history itself
 */
public record Case(
        Scenario billedAs,
        Counting counting,
        Optional<ToDoubleFunction<String>> hardShares,
        OptionalDouble startLevel,
        Set<String> absent,
        Optional<Outage> outage,
        String remark) {

    /** What counts in a case. */
    public enum Counting {
        /** Its costs, and all settlements. */
        ALL,
        /** No cost, but the limits of the billing periods that are its own. */
        OWN_LIMITS,
        /** No cost, and no settlement. */
        NOTHING
    }

    /** Returns the case of a scenario of the history. */
    public static Case ordinary(Scenario scenario) {
        return new Case(
                scenario, Counting.ALL, Optional.empty(), OptionalDouble.empty(), Set.of(), Optional.empty(), "");
    }
}
