package dev.iesplan.dro.internal.decomposition.master;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.Optional;
import java.util.function.BiFunction;

/** Optimization-based bound tightening: how far can each variable of the design go while the master stays below a target? */
public final class BoundTightening {
    private BoundTightening() {}

    /**
     * Returns the box of the designs that may stay below it, unless there is none.
     *
     * @param reach given a variable and a sign, a lower bound on −sign × that variable, or nothing if no design stays below
     */
    public static Optional<Limits> box(Program firstStage, BiFunction<Integer, Integer, Optional<Double>> reach) {
        Limits box = firstStage.columns().copy();
        for (int j = 0; j < box.size(); j++) {
            for (int sign = -1; sign <= 1 && box.width(j) > 0; sign += 2) {
                Optional<Double> farthest = reach.apply(j, sign).map(bound -> -bound);
                if (farthest.isEmpty()) {
                    return Optional.empty();
                }
                (sign < 0 ? box.lower() : box.upper())[j] =
                        box.clamp(j, sign * (farthest.get() + Tolerances.INTEGER_PRECISION * Math.abs(farthest.get())));
            }
        }
        for (int j : firstStage.integrality().integers()) {
            box.lower()[j] = Math.ceil(box.lower()[j]);
            box.upper()[j] = Math.floor(box.upper()[j]);
        }
        return Optional.of(box).filter(any -> !box.isEmpty());
    }
}
