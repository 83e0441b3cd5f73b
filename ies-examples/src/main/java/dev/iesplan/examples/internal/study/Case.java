package dev.iesplan.examples.internal.study;

import dev.iesplan.dro.ambiguity.Radii;
import dev.iesplan.examples.park.ParkParameters;
import dev.iesplan.examples.park.ReferencePark;
import dev.iesplan.model.EnergySystem;
import dev.iesplan.model.Planner;
import dev.iesplan.model.history.ScenarioSet;
import java.util.Map;

/** The plans that the paper compares, and one more. Each differs from {@link #EVERYTHING} in one respect. */
public enum Case {
    /** The paper's case 1: planned for the mean day. */
    DETERMINISTIC("deterministic", Map.of()),
    /** Its case 2: one carbon price for any amount. */
    FLAT_CARBON("flat carbon", Map.of("carbon.scheme", "flat")),
    /** Its case 3: no carbon price. */
    NO_CARBON("no carbon", Map.of("carbon.scheme", "none")),
    /** Its case 4: no demand is shifted or curtailed. */
    NO_RESPONSE(
            "no response",
            Map.of(
                    "curtail.share",
                    "0",
                    "shift.electricity.share",
                    "0",
                    "shift.heat.share",
                    "0",
                    "shift.cold.share",
                    "0")),
    /** Its case 5: distributionally robust, with the carbon ladder and demand response. */
    EVERYTHING("everything", Map.of()),
    /** From its table 6: the nominal weights are trusted. */
    STOCHASTIC("stochastic", Map.of()),
    /** From its table 6: all weight is on the dearest scenario or group. */
    ROBUST("robust", Map.of()),
    /** Beyond the paper: carbon is settled, and stores cycle, over the year whose linked days it is given. */
    YEARLY("yearly", Map.of());

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, String> changes;

    Case(String title, Map<String, String> changes) {
        this.title = title;
        this.changes = changes;
    }

    /** Returns its name in tables. */
    public String title() {
        return title;
    }

    /** Returns its planner. The case sets the carbon scheme, whichever the parameters have. */
    public Planner planner(ParkParameters parameters, ScenarioSet scenarios, Radii radii) {
        EnergySystem park = ReferencePark.of(
                        parameters.with("carbon.scheme", "ladder").with(changes))
                .settledOver(scenarios)
                .system();
        return switch (this) {
            case DETERMINISTIC -> park.plan(scenarios.mean()).stochastic();
            case STOCHASTIC -> park.plan(scenarios).stochastic();
            case ROBUST -> park.plan(scenarios).robust();
            case FLAT_CARBON, NO_CARBON, NO_RESPONSE, EVERYTHING, YEARLY ->
                park.plan(scenarios).radii(radii.theta1(), radii.thetaInf());
        };
    }
}
