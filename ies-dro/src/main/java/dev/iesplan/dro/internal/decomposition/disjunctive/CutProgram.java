package dev.iesplan.dro.internal.decomposition.disjunctive;

import dev.iesplan.dro.internal.problem.check.DualBound;
import dev.iesplan.dro.internal.problem.program.Limits;
import dev.iesplan.dro.internal.problem.program.Matrix;
import dev.iesplan.dro.internal.problem.program.Program;
import dev.iesplan.dro.internal.problem.program.Tolerances;
import dev.iesplan.dro.internal.problem.program.Vectors;
import dev.iesplan.dro.internal.solver.DualRepair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The cut-generating linear program of one disjunction (Balas, Ceria and Cornuéjols 1993), solved as its dual: how nearly
 * can the point be split into λ of one side and 1 − λ of the other? With s a row's room at the point,
 *
 * <pre>minimize t,  with  a·v + λ s + t ≥ 0  on one side,  and  −a·v + (1 − λ) s + t ≥ 0  on the other</pre>
 *
 * <p>Only the multipliers are taken from it. The cut's limit is the lesser of the two sides' checked dual bounds.
 */
final class CutProgram {
    /** In the scaled program, whose rows have unit length. */
    private static final double LEAST_DEPTH = 1e-4;

    /** A scaled coefficient below this is dropped, and charged at its column's bound. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Program program;
    private final Disjunction disjunction;
    private final double[] point;
    private final double[] scale;
    private final Dictionary dictionary;
    private final List<Source> sources = new ArrayList<>();
    private final double fraction;
    private final double depth;

    /** What a row of the dictionary stands for: a multiple of a row, or else of a column's limit, on one side. */
    private record Source(int side, int row, int column, double factor) {}

    CutProgram(Program program, Disjunction disjunction, double[] point) {
        this.program = program;
        this.disjunction = disjunction;
        this.point = point;
        this.scale = scale(program, point);
        this.dictionary = new Dictionary(point.length + 2);
        double one = -disjunction.one().room(point) / scale[disjunction.one().column()];
        double other =
                -disjunction.other().room(point) / scale[disjunction.other().column()];
        this.fraction = other / (one + other);
        this.depth = fraction * one;
    }

    /** Returns the deepest cut's coefficients and then its limit, unless it is shallow or cannot be proven. */
    Optional<double[]> cut(Limits implied) {
        write();
        return dictionary.solve(-depth + LEAST_DEPTH).flatMap(multipliers -> prove(multipliers, implied));
    }

    /** An integer counts in its own unit, as does what a row equates with it. The rest counts in the size of a typical flow. */
    private static double[] scale(Program program, double[] point) {
        var isCount = new boolean[point.length];
        Matrix matrix = program.matrix();
        int[] integers = program.integrality().integers();
        for (int i = 0; i < program.rowCount() && integers.length > 0; i++) {
            double ofInteger = 0;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                if (Arrays.binarySearch(integers, matrix.column()[k]) >= 0) {
                    isCount[matrix.column()[k]] = true;
                    ofInteger = Math.max(ofInteger, Math.abs(matrix.value()[k]));
                }
            }
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                isCount[matrix.column()[k]] |= ofInteger > 0 && Math.abs(matrix.value()[k]) == ofInteger;
            }
        }
        double[] flows = IntStream.range(0, point.length)
                .filter(j -> !isCount[j])
                .mapToDouble(j -> Math.abs(point[j]))
                .filter(size -> size > Tolerances.FEASIBILITY)
                .sorted()
                .toArray();
        double typical = flows.length == 0 ? 1 : flows[flows.length / 2];
        return IntStream.range(0, point.length)
                .mapToDouble(j -> isCount[j] ? 1 : typical)
                .toArray();
    }

    private void write() {
        int n = point.length;
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            var scaled = new double[n];
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                int j = matrix.column()[k];
                scaled[j] = isFixed(j) ? 0 : matrix.value()[k] * scale[j];
            }
            write(scaled, matrix.activity(i, point), program.rows(), i, true);
        }
        for (int j = 0; j < n; j++) {
            if (!isFixed(j)) {
                write(unit(j), point[j], program.columns(), j, false);
            }
        }
        for (int side = 0; side < 2; side++) {
            Disjunction.Side limit = side(side);
            int j = limit.column();
            add(new Source(side, -1, j, limit.sign() / scale[j]), unit(j), limit.room(point) / scale[j]);
        }
    }

    private void write(double[] scaled, double activity, Limits limits, int index, boolean isRow) {
        double length = Math.sqrt(Vectors.dot(scaled, scaled));
        int row = isRow ? index : -1;
        if (length > 0 && limits.lower()[index] == limits.upper()[index]) {
            double[] entries = Arrays.copyOf(scaled, scaled.length + 3);
            Arrays.setAll(entries, j -> entries[j] / length);
            dictionary.add(entries, true);
            sources.add(new Source(0, row, index, 1 / length));
        } else if (length > 0) {
            for (int sign = 1; sign >= -1; sign -= 2) {
                double room = Math.max(0, sign * (activity - limits.heldBy(index, sign))) / length;
                for (int side = 0; side < 2 && Double.isFinite(room); side++) {
                    add(new Source(side, row, index, sign / length), scaled, room);
                }
            }
        }
    }

    /** The variables are v, and how far λ and t lie from where they start. */
    private void add(Source source, double[] scaled, double room) {
        int n = scaled.length;
        int direction = source.side() == 0 ? 1 : -1;
        var entries = new double[n + 3];
        for (int j = 0; j < n; j++) {
            entries[j] = direction * source.factor() * scaled[j];
        }
        entries[n] = direction * room;
        entries[n + 1] = 1;
        entries[n + 2] = (source.side() == 0 ? fraction : 1 - fraction) * room + depth;
        dictionary.add(entries, false);
        sources.add(source);
    }

    private Optional<double[]> prove(double[] multipliers, Limits implied) {
        int n = point.length;
        var duals = new double[2][program.rowCount()];
        var slope = new double[n];
        for (int r = 0; r < multipliers.length; r++) {
            Source source = sources.get(r);
            double dual = Math.abs(multipliers[r]) < Tolerances.PRECISION ? 0 : multipliers[r] * source.factor();
            if (source.row() >= 0) {
                duals[source.side()][source.row()] += dual;
            } else if (source.side() == 1) {
                slope[source.column()] += dual;
            }
        }
        Matrix matrix = program.matrix();
        for (int i = 0; i < program.rowCount(); i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
                slope[matrix.column()[k]] += duals[1][i] * matrix.value()[k];
            }
        }
        double steepest = IntStream.range(0, n)
                .mapToDouble(j -> isFixed(j) ? 0 : Math.abs(slope[j]) * scale[j])
                .max()
                .orElse(0);
        Arrays.setAll(slope, j -> isFixed(j) || Math.abs(slope[j]) * scale[j] < NEGLIGIBLE * steepest ? 0 : slope[j]);
        double least = Double.POSITIVE_INFINITY;
        for (int side = 0; side < 2; side++) {
            Program bounded = program.withCost(slope).withColumns(side(side).imposedOn(implied));
            DualBound bound = DualRepair.of(bounded, DualBound.of(bounded, duals[side]));
            least = Math.min(least, bound.value() - Tolerances.ROW_FRACTION * bound.magnitude());
        }
        if (!(least - Vectors.dot(slope, point) > LEAST_DEPTH / 2) || steepest == 0) {

            return Optional.empty();
        }
        double unit = Math.scalb(
                1.0, -Math.getExponent(steepest / Arrays.stream(scale).max().orElseThrow()));
        return Optional.of(DoubleStream.concat(Arrays.stream(slope), DoubleStream.of(least))
                .map(value -> value * unit)
                .toArray());
    }

    private Disjunction.Side side(int side) {
        return side == 0 ? disjunction.one() : disjunction.other();
    }

    private boolean isFixed(int column) {
        return program.columns().lower()[column] == program.columns().upper()[column];
    }

    private double[] unit(int column) {
        var unit = new double[point.length];
        unit[column] = scale[column];
        return unit;
    }
}
