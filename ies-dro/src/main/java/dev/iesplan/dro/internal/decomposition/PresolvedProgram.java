package dev.iesplan.dro.internal.decomposition;

import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.check.Violation;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.run.Stopped;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One scenario at one trial, with the design moved into the limits. It remembers which written row set each limit. */
public final class PresolvedProgram {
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

    public PresolvedProgram(Program written, Presolve presolve, TrialPoint trial) {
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
    public Program program() {
        return program;
    }

    /** The feasibility cut of two limits that cross, if any do. */
    public Optional<Cut> conflict() {
        return Optional.ofNullable(conflict);
    }

    /** The Benders optimality cut. It is worked out on the rows as written, so the presolve cannot make it false. */
    public Cut optimalityCut(DualBound duals) {
        return cut(written, dualsOfWrittenRows(duals));
    }

    /** The Benders feasibility cut of a Farkas proof, likewise. */
    public Cut feasibilityCut(DualBound proof) {
        return cut(written.withoutCost(), dualsOfWrittenRows(proof));
    }

    /**
     * The cuts of a proof's independent parts, and of those with the same variables only the deepest. A scenario often fails for
     * many reasons at once, and their sum would take a round for each to be told apart.
     */
    public List<Cut> feasibilityCuts(DualBound proof) {
        Program costless = program.withoutCost();
        var cuts = new LinkedHashMap<BitSet, Cut>();
        presolve.matrix.independentParts(proof.multipliers()).stream()
                .map(part -> DualBound.of(costless, part))
                .filter(part -> part.value() > Tolerances.INTEGER_PRECISION * (proof.value() + part.magnitude()))
                .sorted(Comparator.comparingDouble(part -> -part.value()))
                .limit(2L * presolve.designSize)
                .map(this::feasibilityCut)
                .forEach(cut -> cuts.putIfAbsent(cut.support(), cut));
        return cuts.isEmpty() ? List.of(feasibilityCut(proof)) : List.copyOf(cuts.values());
    }

    /** The written row that sets an activity's lower or upper limit, if one does, gets that limit's dual. */
    public double[] dualsOfWrittenRows(DualBound duals) {
        var result = new double[written.rowCount()];
        int m = presolve.columnCount;
        for (int a = 0; a < lower.length; a++) {
            assign(a < m ? duals.reducedCosts()[a] : duals.multipliers()[a - m], a, result);
        }
        return result;
    }

    /** The same violation, by the index of a written row or column. */
    public Violation asWritten(Violation violation) {
        if (!violation.isOfRow()) {
            return violation.at(presolve.designSize + violation.index());
        }
        int a = presolve.columnCount + violation.index();
        return violation.at(IntStream.range(0, written.rowCount())
                .filter(row -> presolve.activity[row] == a)
                .findFirst()
                .orElse(written.rowCount()));
    }

    private void assign(double dual, int activity, double[] rowDuals) {
        int row = dual > 0 ? lowerSource[activity] : upperSource[activity];
        if (dual != 0 && row != DECLARED) {
            rowDuals[row] += dual / presolve.factor[row];
        }
    }

    private Cut cut(Program costed, double[] rowDuals) {
        DualBound bound = DualBound.of(costed, rowDuals, presolve.designSize);
        if (!Double.isFinite(bound.value())) {
            throw new Stopped(bound.weakest(costed, new double[costed.columnCount()]));
        }
        return new Cut(bound.value(), Arrays.copyOf(bound.reducedCosts(), presolve.designSize));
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
                var proof = new double[written.rowCount()];
                proof[row] = least > 0 ? 1 : -1;
                note(proof, Tolerances.FEASIBILITY * matrix.scale(row));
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
                        && miss
                                <= Tolerances.FEASIBILITY * written.matrix().scale(source)
                                        + Tolerances.ROUNDING * Math.abs(whole) * factorSize(source)
                ? whole
                : limit;
    }

    private void resolveCrossing(int a) {
        var proof = new double[written.rowCount()];
        assign(1, a, proof);
        assign(-1, a, proof);
        int yielding = lowerSource[a] == DECLARED ? upperSource[a] : lowerSource[a];
        double slack = Tolerances.FEASIBILITY * written.matrix().scale(yielding) / factorSize(yielding);
        note(proof, Math.max(slack, Tolerances.ROW_FRACTION * Math.abs(lower[a]) / 10));
        if (lowerSource[a] == DECLARED) {
            upper[a] = lower[a];
        } else {
            lower[a] = upper[a];
        }
    }

    /** Keeps the cut as the conflict, unless it is missed by rounding alone or another is missed by more. */
    private void note(double[] proof, double slack) {
        Cut cut = cut(written.withoutCost(), proof);
        double magnitude = Math.abs(limit(cut.constant())) + Vectors.magnitude(cut.slope(), trial.design());
        if (cut.at(trial) > slack + 10 * Tolerances.ROUNDING * magnitude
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
}
