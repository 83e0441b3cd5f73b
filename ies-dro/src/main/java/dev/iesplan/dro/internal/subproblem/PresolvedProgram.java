package dev.iesplan.dro.internal.subproblem;

import dev.iesplan.dro.internal.cut.Cut;
import dev.iesplan.dro.internal.cut.CutSum;
import dev.iesplan.dro.internal.cut.TrialPoint;
import dev.iesplan.dro.internal.program.Limits;
import dev.iesplan.dro.internal.program.Matrix;
import dev.iesplan.dro.internal.program.Program;
import dev.iesplan.dro.internal.program.Vectors;
import dev.iesplan.dro.internal.solver.Duals;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One scenario at one trial, with the design folded into limits. It remembers which written row set each limit. */
final class PresolvedProgram {
    private static final int DECLARED = -1;

    private final Program written;
    private final Presolve presolve;
    private final TrialPoint trial;
    private final double[] lower;
    private final double[] upper;
    private final int[] lowerSource;
    private final int[] upperSource;
    private final Program program;
    private @Nullable Cut conflict;

    PresolvedProgram(Program written, Presolve presolve, TrialPoint trial) {
        this.written = written;
        this.presolve = presolve;
        this.trial = trial;
        int n = presolve.designSize;
        int m = presolve.columnCount;
        int activities = m + presolve.matrix.rowCount();
        lower = new double[activities];
        upper = new double[activities];
        lowerSource = new int[activities];
        upperSource = new int[activities];
        Arrays.fill(lowerSource, DECLARED);
        Arrays.fill(upperSource, DECLARED);
        for (int a = 0; a < activities; a++) {
            lower[a] = a < m ? limit(written.columns().lower()[n + a]) : Double.NEGATIVE_INFINITY;
            upper[a] = a < m ? limit(written.columns().upper()[n + a]) : Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < written.rowCount(); i++) {
            apply(i);
        }
        for (int j : presolve.integrality.integers()) {
            lower[j] = Math.min(lower[j], snapped(lower[j], lowerSource[j]));
            upper[j] = Math.max(upper[j], snapped(upper[j], upperSource[j]));
        }
        for (int a = 0; a < activities; a++) {
            if (lower[a] > upper[a]) {
                resolveCrossing(a);
            }
        }
        program = new Program(
                presolve.matrix,
                new Limits(Arrays.copyOfRange(lower, m, activities), Arrays.copyOfRange(upper, m, activities)),
                new Limits(Arrays.copyOf(lower, m), Arrays.copyOf(upper, m)),
                Arrays.copyOfRange(written.cost(), n, n + m),
                limit(written.offset()) + Vectors.dot(trial.design(), written.cost()),
                presolve.integrality);
    }

    /** Where there is a {@link #conflict()}, its limits are moved so that they do not cross. */
    Program program() {
        return program;
    }

    /** The feasibility cut of two limits that cross, if any do. */
    Optional<Cut> conflict() {
        return Optional.ofNullable(conflict);
    }

    /** By weak duality, any prices give a bound at every design. */
    Cut optimalityCut(Duals duals) {
        CutSum sum = worthOfLimits(duals);
        sum.addConstant(written.offset());
        for (int j = 0; j < presolve.designSize; j++) {
            sum.addSlope(j, written.cost()[j]);
        }
        return sum.cut();
    }

    Cut feasibilityCut(Duals proof) {
        return worthOfLimits(proof).cut();
    }

    /** The written row that sets an activity's lower or upper limit, if one does, gets that limit's price. */
    double[] dualsOfWrittenRows(Duals duals) {
        var result = new double[written.rowCount()];
        for (int a = 0; a < lower.length; a++) {
            double dual = dual(duals, a);
            int row = dual > 0 ? lowerSource[a] : upperSource[a];
            if (dual != 0 && row != DECLARED) {
                result[row] = dual / presolve.factor[row];
            }
        }
        return result;
    }

    private double dual(Duals duals, int activity) {
        int m = presolve.columnCount;
        return activity < m ? duals.columns()[activity] : duals.rows()[activity - m];
    }

    private void apply(int row) {
        Matrix matrix = written.matrix();
        double fixed = 0;
        for (int k = matrix.start()[row]; k < presolve.ownStart[row]; k++) {
            fixed += matrix.value()[k] * trial.design()[matrix.column()[k]];
        }
        double factor = presolve.factor[row];
        double one = (limit(written.rows().lower()[row]) - fixed) / factor;
        double other = (limit(written.rows().upper()[row]) - fixed) / factor;
        double least = Math.min(one, other);
        double most = Math.max(one, other);
        int a = presolve.activity[row];
        if (a == Presolve.NONE) {
            if (least > 0 || most < 0) {
                var excess = new CutSum(presolve.designSize);
                addRowLimit(excess, row, least > 0 ? 1 : -1);
                note(excess.cut(), Program.FEASIBILITY);
            }
            return;
        }
        // On a tie the row is preferred, so that its marginal cost is not lost to a declared bound.
        if (least >= lower[a] && least > Double.NEGATIVE_INFINITY) {
            lower[a] = least;
            lowerSource[a] = row;
        }
        if (most <= upper[a] && most < Double.POSITIVE_INFINITY) {
            upper[a] = most;
            upperSource[a] = row;
        }
    }

    /** A limit of 0.999999999 on an integer means 1, if 1 meets the row that it came from. */
    private double snapped(double limit, int source) {
        double whole = Math.rint(limit);
        double miss = Math.abs(whole - limit) * factorSize(source);
        return source != DECLARED
                        && miss <= Program.FEASIBILITY + Program.ROUNDING * Math.abs(whole) * factorSize(source)
                ? whole
                : limit;
    }

    private void resolveCrossing(int a) {
        var excess = new CutSum(presolve.designSize);
        addLimit(excess, a, 1);
        addLimit(excess, a, -1);
        double rowFactor = Math.max(factorSize(lowerSource[a]), factorSize(upperSource[a]));
        note(excess.cut(), Program.FEASIBILITY * Math.max(1 / rowFactor, Math.abs(lower[a])));
        if (lowerSource[a] == DECLARED) {
            upper[a] = lower[a];
        } else {
            lower[a] = upper[a];
        }
    }

    /** Keeps the cut as the conflict, unless it is missed by rounding alone or another is missed by more. */
    private void note(Cut cut, double slack) {
        double magnitude = Math.abs(limit(cut.constant())) + Vectors.magnitude(cut.slope(), trial.design());
        if (cut.at(trial) > slack + 10 * Program.ROUNDING * magnitude
                && (conflict == null || cut.at(trial) > conflict.at(trial))) {
            conflict = cut;
        }
    }

    private double factorSize(int source) {
        return source == DECLARED ? 0 : Math.abs(presolve.factor[source]);
    }

    /** Along a ray, every constant vanishes. */
    private double limit(double written) {
        return trial.isRay() && Double.isFinite(written) ? 0 : written;
    }

    private CutSum worthOfLimits(Duals duals) {
        var sum = new CutSum(presolve.designSize);
        for (int a = 0; a < lower.length; a++) {
            if (dual(duals, a) != 0) {
                addLimit(sum, a, dual(duals, a));
            }
        }
        return sum;
    }

    /** Adds, as a function of the design, the activity's lower limit if the weight is positive, and else its upper. */
    private void addLimit(CutSum sum, int activity, double weight) {
        int row = weight > 0 ? lowerSource[activity] : upperSource[activity];
        if (row == DECLARED) {
            Limits declared = written.columns();
            sum.addConstant(
                    weight * (weight > 0 ? declared.lower() : declared.upper())[presolve.designSize + activity]);
        } else {
            addRowLimit(sum, row, weight / presolve.factor[row]);
        }
    }

    private void addRowLimit(CutSum sum, int row, double weight) {
        sum.addConstant(
                weight * (weight > 0 ? written.rows().lower() : written.rows().upper())[row]);
        Matrix matrix = written.matrix();
        for (int k = matrix.start()[row]; k < presolve.ownStart[row]; k++) {
            sum.addSlope(matrix.column()[k], -weight * matrix.value()[k]);
        }
    }
}
