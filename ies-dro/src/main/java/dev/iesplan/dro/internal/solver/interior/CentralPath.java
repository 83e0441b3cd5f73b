package dev.iesplan.dro.internal.solver.interior;

import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Vectors;
import java.util.List;

/**
 * Feasible points on the way from the middle of a program to its optimum. Each is close to the analytic centre of all
 * points that cost no more.
 *
 * @param points by falling cost; the last is nearly optimal
 * @param multipliers of the program's rows, at the optimum
 * @param estimate the dual cost within the box, which proves nothing
 */
@SuppressWarnings("ArrayRecordComponent")
public record CentralPath(Program program, List<double[]> points, double[] multipliers, double estimate) {
    public double[] optimum() {
        return points.get(points.size() - 1);
    }

    /** The point of a given cost, or the nearest end of the path. */
    public double[] at(double level) {
        for (int k = points.size() - 1; k > 0; k--) {
            double below = program.objective(points.get(k));
            double above = program.objective(points.get(k - 1));
            if (level <= below || level < above) {
                return level <= below
                        ? points.get(k)
                        : Vectors.between(points.get(k), points.get(k - 1), (level - below) / (above - below));
            }
        }
        return points.get(0);
    }
}
