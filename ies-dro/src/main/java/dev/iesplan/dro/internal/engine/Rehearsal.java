package dev.iesplan.dro.internal.engine;

import dev.iesplan.dro.internal.engine.Descent.Centre;
import dev.iesplan.dro.internal.engine.Descent.Round;
import dev.iesplan.dro.internal.program.Tolerance;
import java.util.Optional;

/** Finds where to start, on a few stand-ins for all scenarios. That proves nothing, but the cuts found on the way stay. */
final class Rehearsal {
    private static final int SCENARIOS_PER_STAND_IN = 8;
    private static final int LEAST_STAND_INS = 4;
    private static final double GAP = 2e-3;

    private Rehearsal() {}

    /** The best design for the stand-ins of so many scenarios, itself started from fewer. */
    static Optional<double[]> startFor(int scenarios, Context context) {
        int size = scenarios / SCENARIOS_PER_STAND_IN;
        if (size < LEAST_STAND_INS) {
            return Optional.empty();
        }
        Sample sample = Sample.standIns(context.subproblems().order(), size, context.worstCase());
        try (Master master = context.master(sample)) {
            // Stand-ins that have been through this before have cuts enough to need no start.
            boolean rehearsed = master.isReady();
            var descent =
                    new Descent(context, sample, master, () -> rehearsed ? Optional.empty() : startFor(size, context));
            var tolerance = new Tolerance(GAP, GAP * context.subproblems().costUnit());
            Round round;
            do {
                round = descent.advance(tolerance);
            } while (round instanceof Round.Going);
            return descent.centre().map(Centre::design);
        }
    }
}
