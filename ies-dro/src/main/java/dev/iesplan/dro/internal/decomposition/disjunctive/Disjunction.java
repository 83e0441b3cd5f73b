package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Two limits, each on one column, of which every solution meets at least one.
 *
 * @param one the first is always an upper limit
 */
record Disjunction(Side one, Side other) {

    /** {@code sign × column ≥ sign × limit}. */
    record Side(int column, int sign, double limit) {
        Limits imposedOn(Limits columns) {
            return sign > 0
                    ? columns.with(column, limit, columns.upper()[column])
                    : columns.with(column, columns.lower()[column], limit);
        }

        /** Negative where the point misses it. */
        double room(double[] point) {
            return sign * (point[column] - limit);
        }
    }

    /** Those of a program's integers and pairs that a point clearly breaks. */
    static List<Disjunction> brokenBy(Program program, double[] point, double least) {
        var broken = new ArrayList<Disjunction>();
        for (int j : program.integrality().integers()) {
            if (Math.abs(point[j] - Math.rint(point[j])) > least) {
                broken.add(new Disjunction(new Side(j, -1, Math.floor(point[j])), new Side(j, 1, Math.ceil(point[j]))));
            }
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            double one = point[pairs[k]];
            double other = point[pairs[k + 1]];
            if (Math.min(one, other) > Math.max(Tolerances.FEASIBILITY, least * Math.max(one, other))) {
                broken.add(new Disjunction(new Side(pairs[k], -1, 0), new Side(pairs[k + 1], -1, 0)));
            }
        }
        return broken;
    }

    /** The same, where the columns are those of a sorted selection. */
    Disjunction among(int[] columns) {
        UnaryOperator<Side> moved = side -> new Side(Arrays.binarySearch(columns, side.column), side.sign, side.limit);
        return new Disjunction(moved.apply(one), moved.apply(other));
    }
}
