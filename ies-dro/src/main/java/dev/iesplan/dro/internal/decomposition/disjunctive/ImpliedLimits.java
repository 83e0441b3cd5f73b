package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.ProgramBuilder;
import dev.iesplan.dro.internal.problem.program.Propagation;
import dev.iesplan.dro.internal.problem.program.SparseRow;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Limits the earning side of a pair by the balance that it stands in. A market that pays more for an export than it
 * asks for a purchase would otherwise do both in the relaxation, without end if it has no limit.
 *
 * <p>Measure every other column of the balance from its bound, so that it either gives or takes:
 *
 * <pre>sale − purchase = given − taken − need,  with given and taken of 0 or more</pre>
 *
 * Where there is a sale there is no purchase, so sale ≤ given − need. If no more than M can be given, that is at most
 * given × (1 − need / M). Where there is no sale, the same holds as long as the factor is not negative. So
 *
 * <pre>sale ≤ given × max(0, 1 − need / M)</pre>
 *
 * keeps every solution, and takes no big number. A negative need is a surplus, and then sale ≤ given + surplus.
 */
public final class ImpliedLimits {

    /** A factor above this is taken as 1. That loses little, and lets the scenarios share their matrix. */
    private static final double NEARLY_ONE = 0.95;

    /** A smaller factor is raised to this, since the solvers cannot scale it. */
    private static final double LEAST = 1e-3;

    private static final int NONE = -1;

    private ImpliedLimits() {}

    /** The program with those rows after its own, if the relaxation would gain by doing both sides of any pair. */
    public static Program addedTo(Program program, int designSize) {
        Program limited = withSalesLimited(program);
        if (limited.rowCount() == program.rowCount()) {
            return program;
        }
        ProgramBuilder builder = ProgramBuilder.from(limited);
        addSharedLimits(program, designSize, new SparseRow(), builder);
        return builder.build();
    }

    /** The program with the limits on its sales alone. They are the tighter, the narrower its columns' limits are. */
    static Program withSalesLimited(Program program) {
        int[] pairs = program.integrality().pairs();
        var partner = new int[program.columnCount()];
        Arrays.fill(partner, NONE);
        for (int k = 0; k < pairs.length; k++) {
            int other = pairs[k ^ 1];
            if (program.cost()[pairs[k]] < 0) {
                partner[pairs[k]] = other;
            }
        }
        Matrix matrix = program.matrix();
        var sales = new ArrayList<int[]>();
        boolean pays = false;
        for (int i = 0; i < program.rowCount(); i++) {
            int from = matrix.start()[i];
            int to = matrix.start()[i + 1];
            for (int k = from; k < to && program.rows().width(i) == 0; k++) {
                int sale = matrix.column()[k];
                int purchase =
                        partner[sale] == NONE ? NONE : Arrays.binarySearch(matrix.column(), from, to, partner[sale]);
                if (purchase >= 0 && matrix.value()[k] * matrix.value()[purchase] < 0) {
                    sales.add(new int[] {i, k, purchase});
                    pays |= program.cost()[sale] / Math.abs(matrix.value()[k])
                                    + program.cost()[partner[sale]] / Math.abs(matrix.value()[purchase])
                            < 0;
                }
            }
        }
        if (!pays) {
            return program;
        }
        ProgramBuilder builder = ProgramBuilder.from(program);
        Limits implied = Propagation.implied(program, program.columns());
        var row = new SparseRow();
        sales.forEach(at -> addLimit(program, at[0], at[1], at[2], implied, row, builder));

        return builder.build();
    }

    /** Where the design limits both sides of a pair alike, a ≤ u × size and b ≤ v × size, adds a / u + b / v ≤ size. */
    private static void addSharedLimits(Program program, int designSize, SparseRow row, ProgramBuilder builder) {
        Matrix matrix = program.matrix();
        var limitsOf = new HashMap<Integer, List<Integer>>();
        for (int i = 0; i < program.rowCount(); i++) {
            int last = matrix.start()[i + 1] - 1;
            boolean hasOneOwn =
                    last == matrix.start()[i] || (last > matrix.start()[i] && matrix.column()[last - 1] < designSize);
            if (hasOneOwn
                    && Double.isFinite(program.rows().heldBy(i, -matrix.value()[last]))
                    && matrix.value()[last] != 0) {
                limitsOf.computeIfAbsent(matrix.column()[last], any -> new ArrayList<>())
                        .add(i);
            }
        }
        int[] pairs = program.integrality().pairs();
        for (int k = 0; k < pairs.length; k += 2) {
            for (int one : limitsOf.getOrDefault(pairs[k], List.of())) {
                for (int other : limitsOf.getOrDefault(pairs[k + 1], List.of())) {
                    double ratio = ratio(ceiling(program, one), ceiling(program, other));
                    if (ratio > 0 && Double.isFinite(ratio)) {
                        double own = matrix.value()[matrix.start()[one + 1] - 1];
                        double limit = program.rows().heldBy(one, -own);
                        row.addRow(matrix, one, 0, 0).add(pairs[k + 1], own * ratio);
                        builder.addRow(
                                row,
                                own > 0 ? Double.NEGATIVE_INFINITY : limit,
                                own > 0 ? limit : Double.POSITIVE_INFINITY);
                    }
                }
            }
        }
    }

    /** What a row allows its last column, as a factor for each of the design's columns and a constant. */
    private static Map<Integer, Double> ceiling(Program program, int row) {
        Matrix matrix = program.matrix();
        int last = matrix.start()[row + 1] - 1;
        var terms = new TreeMap<Integer, Double>();
        terms.put(NONE, program.rows().heldBy(row, -matrix.value()[last]) / matrix.value()[last]);
        for (int k = matrix.start()[row]; k < last; k++) {
            terms.put(matrix.column()[k], -matrix.value()[k] / matrix.value()[last]);
        }
        terms.values().removeIf(factor -> factor == 0);
        return terms;
    }

    /** The number that turns the other's terms into the one's, or NaN if there is none. */
    private static double ratio(Map<Integer, Double> one, Map<Integer, Double> other) {
        if (one.isEmpty() || !one.keySet().equals(other.keySet())) {
            return Double.NaN;
        }
        var ratios = one.entrySet().stream()
                .mapToDouble(term -> term.getValue() / other.getOrDefault(term.getKey(), 0.0))
                .summaryStatistics();
        return ratios.getMax() - ratios.getMin() <= Tolerances.ROUNDING * ratios.getMin()
                ? ratios.getMin()
                : Double.NaN;
    }

    /** Adds the row for the entries of a sale and a purchase in a balance, unless one of its other columns has no bound. */
    private static void addLimit(
            Program program,
            int balance,
            int sale,
            int purchase,
            Limits implied,
            SparseRow row,
            ProgramBuilder builder) {
        Matrix matrix = program.matrix();
        double sign = Math.signum(matrix.value()[sale]);
        double need = -sign * program.rows().lower()[balance];
        double most = 0;
        double givenAtBounds = 0;
        var givers = new ArrayList<Integer>();
        for (int k = matrix.start()[balance]; k < matrix.start()[balance + 1]; k++) {
            int j = matrix.column()[k];
            double gives = -sign * matrix.value()[k];
            if (k == sale || k == purchase || gives == 0) {
                continue;
            }
            int away = Double.isFinite(program.columns().lower()[j]) ? 1 : -1;
            double bound = program.columns().heldBy(j, away);
            need -= gives * bound;
            if (gives * away > 0) {
                givers.add(k);
                givenAtBounds += gives * bound;
                most += gives * (implied.heldBy(j, -away) - bound);
            }
        }
        if (Double.isFinite(need)) {
            double exact = need > 0 ? Math.max(0, 1 - need / most) : 1;
            double factor = exact > NEARLY_ONE ? 1 : exact == 0 ? 0 : Math.max(exact, LEAST);
            row.add(matrix.column()[sale], Math.abs(matrix.value()[sale]));
            givers.forEach(k -> row.add(matrix.column()[k], factor * sign * matrix.value()[k]));
            builder.addRow(row, Double.NEGATIVE_INFINITY, Math.max(0, -need) - factor * givenAtBounds);
        }
    }
}
