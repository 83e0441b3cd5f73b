package dev.iesplan.dro.internal.solver;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.solver.Result.Solved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Looks for a solution in a few linear programs. It rounds the first few of the integers and pairs that the relaxation
 * breaks, solves again so that the others can adapt, and so on. It proves nothing.
 */
final class Dive {

    /** Each step rounds one in so many of those that are broken. */
    private static final int PART = 3;

    private static final int MOST_STEPS = 20;

    private Dive() {}

    /**
     * Limits on one column that mend an integer or a pair.
     *
     * @param doubt from 0 if the point all but meets them, to a half if it is as near to the other side
     */
    private record Rounding(int column, double lower, double upper, double doubt) {}

    /** Returns a point that may be a solution, unless the dive ends in an infeasible program or above a cost. */
    static Optional<double[]> from(Program program, double[] relaxed, double costToBeat, LinearSolver solver) {
        Limits limits = program.columns();
        double[] point = relaxed;
        for (int step = 0; step < MOST_STEPS; step++) {
            List<Rounding[]> broken = broken(program, point);
            if (broken.isEmpty()) {
                return Optional.of(program.rounded(point));
            }
            int count = (broken.size() + PART - 1) / PART;
            Limits next = narrowed(limits, broken, count, 0);
            Result result = solver.solve(program.withColumns(next));
            for (int side = count > 1 ? 0 : 1; side < 2 && !(result instanceof Solved); side++) {
                next = narrowed(limits, broken, 1, side);
                result = solver.solve(program.withColumns(next));
            }
            if (!(result instanceof Solved solved) || solved.cost() >= costToBeat) {
                return Optional.empty();
            }
            limits = next;
            point = solved.values();
        }
        return Optional.empty();
    }

    /** The nearer and the farther rounding of each, in the order of their columns, which is mostly that of time. */
    private static List<Rounding[]> broken(Program program, double[] point) {
        double far = Double.POSITIVE_INFINITY;
        var broken = new ArrayList<Rounding[]>();
        for (int j : program.integrality().integers()) {
            double fraction = point[j] - Math.floor(point[j]);
            if (Math.min(fraction, 1 - fraction) > Tolerances.STRICT) {
                broken.add(new Rounding[] {
                    new Rounding(j, -far, Math.floor(point[j]), fraction),
                    new Rounding(j, Math.ceil(point[j]), far, 1 - fraction)
                });
            }
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            double one = point[pairs[k]];
            double other = point[pairs[k + 1]];
            if (Math.min(one, other) > Tolerances.STRICT) {
                broken.add(new Rounding[] {
                    new Rounding(pairs[k], -far, 0, one / (one + other)),
                    new Rounding(pairs[k + 1], -far, 0, other / (one + other))
                });
            }
        }
        broken.forEach(sides -> Arrays.sort(sides, Comparator.comparingDouble(Rounding::doubt)));

        return broken;
    }

    private static Limits narrowed(Limits limits, List<Rounding[]> broken, int count, int side) {
        Limits narrow = limits.copy();
        for (Rounding[] sides : broken.subList(0, count)) {
            int j = sides[side].column();
            narrow.lower()[j] = Math.max(narrow.lower()[j], sides[side].lower());
            narrow.upper()[j] = Math.min(narrow.upper()[j], sides[side].upper());
        }
        return narrow;
    }
}
