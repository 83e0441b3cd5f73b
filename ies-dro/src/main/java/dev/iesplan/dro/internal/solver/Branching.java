package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import java.util.Optional;

/**
 * Two programs that between them keep every integer solution of one, and neither of which keeps a given point.
 *
 * @param near the side to which the point leans
 */
record Branching(Program near, Program far) {
    /** Branches on the most fractional integer, or else on the pair that is most broken. */
    static Optional<Branching> at(Program program, double[] point) {
        int integer = -1;
        double worst = 0;
        for (int j : program.integrality().integers()) {
            double fraction = Math.abs(point[j] - Math.rint(point[j]));
            if (fraction > worst) {
                worst = fraction;
                integer = j;
            }
        }
        int pair = -1;
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            double both = Math.min(point[pairs[k]], point[pairs[k + 1]]);
            // Below any clear fraction, above a fraction that is only rounding.
            double weight = 0.01 * both / (1 + both);
            if (weight > worst) {
                worst = weight;
                pair = k;
            }
        }
        if (pair >= 0) {
            return Optional.of(onPair(program, pair, point));
        }
        return integer < 0 ? Optional.empty() : Optional.of(onInteger(program, integer, point[integer]));
    }

    /** Branches on the pair that starts at index {@code pair} of the program's pairs. */
    static Branching onPair(Program program, int pair, double[] point) {
        int first = program.integrality().pairs()[pair];
        int second = program.integrality().pairs()[pair + 1];
        return point[first] < point[second]
                ? new Branching(without(program, first), without(program, second))
                : new Branching(without(program, second), without(program, first));
    }

    private static Branching onInteger(Program program, int column, double value) {
        Limits limits = program.columns();
        Program down = program.withColumns(limits.with(column, limits.lower()[column], Math.floor(value)));
        Program up = program.withColumns(limits.with(column, Math.ceil(value), limits.upper()[column]));
        return value - Math.floor(value) < 0.5 ? new Branching(down, up) : new Branching(up, down);
    }

    private static Program without(Program program, int column) {
        return program.withColumns(
                program.columns().with(column, program.columns().lower()[column], 0));
    }
}
