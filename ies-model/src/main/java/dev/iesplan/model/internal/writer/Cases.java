package dev.iesplan.model.internal.writer;

import dev.iesplan.model.history.Scenario;
import java.util.Map;
import java.util.function.Function;

/**
 * Gives each scenario its case.
 *
 * @param added scenarios beyond the history, in order, which must be served but have no weight
 * @param others gives the case of any other scenario
 */
public record Cases(Map<Scenario, Case> added, Function<Scenario, Case> others) {
    public static final Cases ORDINARY = new Cases(Map.of(), Case::ordinary);

    public Case of(Scenario scenario) {
        Case known = added.get(scenario);
        return known != null ? known : others.apply(scenario);
    }
}
